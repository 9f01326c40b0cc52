import { describeScenarios } from '../support/scenarios.js'
import { rows, sql } from '../support/steps.js'
import { coldCache, dbtProject, given, gives, profile, run } from './projects.js'

const BALES = "{{ source('barn', 'bales') }}"
const table = (config: string, select = `select id, kilos from ${BALES}`) =>
  `{{ config(materialized='table', ${config}) }} ${select}`
const MODELS = {
  'models/schema.yml': `
sources: [{ name: barn, tables: [{ name: bales }, { name: sheds }, { name: keys, columns: [{ name: k, data_type: binary }] }] }]
models: [{ name: stg, columns: [{ name: id, data_tests: [unique, { not_null: { config: { severity: warn } } }] }] }]`,
  'models/sound.sql': table(`post_hook=["grant select on {{ this }} to x", "delete from {{ this }} where kilos < 0"]`),
  'models/total.sql': "select sum(kilos) as kilos from {{ ref('sound') }}",
  'models/by_macro.sql': table(`post_hook="{{ drop_orphan_keys() }}"`),
  'macros/keys.sql':
    "{% macro drop_orphan_keys() %}{% if execute %}{% do run_query('delete from ' ~ this ~ ' where id = 2') %}{% endif %}{% endmacro %}",
  'models/logged.sql': table(`post_hook="insert into audit.runs select count(*) from {{ this }}"`),
  'models/pruned.sql': `{{ config(materialized='incremental', pre_hook="{% if is_incremental() %} delete from {{ this }} where id = 1 {% endif %}") }}
    select id, kilos from ${BALES}`,
  'models/tallies.sql': `{{ config(materialized='incremental') }} with tallies as (select id from ${BALES}
    {% if is_incremental() %} where id > (select max(id) from {{ this }}) {% endif %}) select * from tallies`,
  'models/stg.sql': `with cast_once as (select id, cast(kilos as numeric(10, 2)) as kilos, cast(bin as text) as bin from ${BALES}) select * from cast_once`,
  'models/passed_on.sql': "select id, bin as shelf from {{ ref('stg') }}",
  'models/last_shelf.sql': "select max(shelf) as shelf from {{ ref('passed_on') }}",
  'models/halves.sql': "select round(kilos / 2, 2) as half from {{ ref('stg') }}",
  'models/last_shed.sql': "select max(code) as code from {{ source('barn', 'sheds') }}",
  'models/housed.sql': `select s.id, count(h.code) as n from {{ ref('stg') }} s left join {{ source('barn', 'sheds') }} h on h.id = s.id group by 1`,
  'models/numbers.sql': `select cast(bin as integer) as n from ${BALES}`,
  'models/limited.sql': `select {{ var('most') + 1 }} as n`,
  'models/stamped.sql': "select '{{ invocation_id }}' as id",
  'models/placed.sql': `select '{{ target.database }}' as target, '{{ this.database }}' as own, count(*) as n from {{ target.database }}.barn.bales`,
  'models/listed.sql': `{% if execute %}
    {% set columns = run_query("select column_name from information_schema.columns where table_name = 'bales' order by ordinal_position") %}
    {% set counted = run_query("select row_count from information_schema.tables where table_name = 'bales'") %}
    select '{{ columns.columns[0].values() | join(" ") }}' as names, {{ counted.rows[0][0] }} as n {% endif %}`,
  'target/catalog.json': JSON.stringify({
    nodes: {},
    sources: { 'source.farm.barn.sheds': { columns: { CODE: { type: 'text' } } } },
  }),
}
const setup = (output: string, more = {}, settings = '', env = {}) => ({
  files: {
    ...dbtProject('farm', { ...MODELS, ...more, 'profiles.yml': profile('farm', output) }, settings),
    'cucumber.json': JSON.stringify({ default: { worldParameters: { frames: { dbt: { vars: { most: 4 } } } } } }),
  },
  env: { ...coldCache(), FRAMES_DBT: 'farm', FRAMES_STRICT: '2', ...env },
})
const bales = given('barn.bales', 'id,kilos; 1,30; 2,-5')

for (const [title, output, env] of [
  ['DuckDB', 'type: duckdb, path: granary.duckdb', {}],
  ['a translation', 'type: postgres, schema: public, dbname: granary', {}],
  ['PostgreSQL', 'type: postgres, schema: public, dbname: granary', { FRAMES_ENGINE: 'postgres' }],
] as const) {
  describeScenarios(`Around a model, on ${title},`, setup(output, {}, '', env), ({ passes, fails }) => {
    passes('a post-hook changes its rows', bales + run('sound') + gives('id,kilos; 1,30'))
    passes("a parent's post-hook runs first", bales + run('total') + gives('kilos; 30'))
    passes('a hook runs a query of its own', bales + run('by_macro') + gives('id,kilos; 1,30'))
    passes(
      'a hook writes to another table',
      bales + given('audit.runs', 'n; 0') + run('logged') + `Then the table "audit.runs" is:${rows('n; 0; 2')}`,
    )
    fails(
      'a hook that cannot run is a doubt',
      bales + run('logged') + gives('id,kilos; 1,30; 2,-5'),
      'post_hook of "logged" may change rows',
    )
    passes(
      'a pre-hook runs before the new rows',
      given('pruned', 'id,kilos; 1,1; 3,3') + bales + run('pruned') + gives('id,kilos; 3,3; 1,30; 2,-5'),
    )
    passes('a CTE has the name of its model', bales + run('tallies') + gives('id; 1; 2'))

    passes('a given model has the types of its casts', given('stg', 'kilos; 5') + run('halves') + gives('half; 2.50'))
    passes(
      "and those of its parents' casts",
      given('passed_on', 'shelf; 9; 10') + run('last_shelf') + gives('shelf; 9'),
    )
    passes('a header comes first', given('passed_on', 'shelf: int; 9; 10') + run('last_shelf') + gives('shelf; 10'))
    passes('the catalog types a source', given('barn.sheds', 'code; 9; 10') + run('last_shed') + gives('code; 9'))

    passes("the database is the target's", bales + run('placed') + gives('target,own,n; granary,granary,2'))
    passes('columns and rows are listed', bales + run('listed') + gives('names,n; id kilos,2'))
    passes(
      'the invocation has an id',
      'Given the dbt macro "invocation_id" returns "x"\n' + run('stamped') + gives('id; x'),
    )

    const others = 'Given the other parents are empty\n'
    passes('the other parents are empty', others + given('stg', 'id; 1') + run('housed') + gives('id,n; 1,0'))
    fails('they are not unless it is said', given('stg', 'id; 1') + run('housed'), '"barn.sheds", which is not given')
    passes('the setting gives vars', run('limited') + gives('n; 5'))
    passes('a parameter comes before it', `Given the parameters:${rows('most; 7')}\n` + run('limited') + gives('n; 8'))

    const failsWith = (text: string) => `Then the dbt model "numbers" fails with "${text}"`
    passes('a failure is expected', given('barn.bales', 'bin; high') + failsWith('high'))
    fails(
      'and does not come',
      given('barn.bales', 'bin; 1') + failsWith('high'),
      'The model "numbers" should fail with "high", but it succeeded',
    )
    fails('a missing parent is no such failure', failsWith('not given'), 'Add: Given the table "barn.bales"')

    const failsTest = (name: string) => `Then the dbt model "stg" fails its data test "${name}"`
    passes('a data test is expected to fail', given('stg', 'id; 1; 1') + failsTest('unique_stg_id'))
    fails('and passes', given('stg', 'id; 1; 2') + failsTest('unique_stg_id'), 'but it passes')
    fails('or only warns', given('stg', 'id,bin; ,a') + failsTest('not_null_stg_id'), 'only warns')
    fails('or is not there', given('stg', 'id; 1') + failsTest('uniqe_stg_id'), '"unique_stg_id"')
  })
}

const functions = {
  'models/weeks.sql': table(`sql_header='create temp macro weeks(n) as n * 7;'`, 'select weeks(2) as n'),
  'models/sacks.sql': 'select sacks(50) as n',
}
describeScenarios(
  'A function',
  setup('type: duckdb', functions, 'on-run-start: ["create macro sacks(kilos) as kilos // 25"]'),
  ({ passes }) => {
    passes('of the header', run('weeks') + gives('n; 14'))
    passes('of on-run-start', run('sacks') + gives('n; 2'))
    passes('of the scenario stands in for it', sql('create macro weeks(n) as n * 5') + run('weeks') + gives('n; 10'))
  },
)

const SACKS = `on-run-start: ["create or replace function {{ target.schema }}.sacks(kilos integer) returns integer language sql as 'select kilos / 25'"]`
const sacks = { 'models/sacks.sql': 'select {{ target.schema }}.sacks(60) as n' }
for (const engine of ['duckdb', 'postgres']) {
  const own = setup('type: postgres, schema: analytics', sacks, SACKS, {
    FRAMES_ENGINE: engine,
    FRAMES_DIALECT: 'postgres',
  })
  describeScenarios(`A function of PostgreSQL's, on ${engine},`, own, ({ passes, fails }) => {
    const made = (signature: string, body: string) =>
      sql(`create function ${signature} language sql as $$ select ${body} $$`)
    passes('runs from a hook', run('sacks') + gives('n; 2'))
    passes(
      'calls another, and takes its arguments by place',
      made('twice(n int) returns int', '$1 * 2') +
        made('half(n int) returns int', 'twice(n + 1) / 4') +
        sql('select half(half(9)) as n') +
        gives('n; 3'),
    )
    passes(
      'may be strict',
      made('one(n int) returns int strict', '1') + sql('select one(null) as a, one(2) as b') + gives('a,b; ,1'),
    )
    if (engine === 'postgres') return
    fails('cannot read a table', made('most() returns int', 'max(n) from t'), 'reads no table')
    fails(
      'has one list of parameters',
      made('f(n int) returns int', '1') + made('f(n text) returns int', '2'),
      'two functions f()',
    )
  })
}

const outside = {
  'models/exported.sql': table(`post_hook="copy {{ this }} to 'cucumber.json'"`),
  'models/attached.sql': table(`pre_hook="attach 'real.duckdb'"`),
}
describeScenarios(
  'A hook',
  setup('type: duckdb', outside, `on-run-start: ["create or replace table barn.bales as from 'bales.csv'"]`),
  ({ passes, fails }) => {
    const all = gives('id,kilos; 1,30; 2,-5')
    passes(
      'replaces no given table, and writes no file',
      bales + run('exported') + all + sql("select content[1] as c from read_text('cucumber.json')") + gives('c; {'),
    )
    fails('attaches nothing', bales + run('attached') + all, "beyond the scenario's tables, with: attach")
  },
)
