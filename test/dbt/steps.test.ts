import { describeScenarios } from '../support/scenarios.js'
import { coldCache, dbtProject, given, gives, rows, run } from './projects.js'

const RAW = `{{ source('raw', 'orders') }}`

const files = {
  ...dbtProject('shop', {
    'models/schema.yml': `
sources: [{ name: raw, tables: [{ name: orders }] }]
models: [{ name: stg, columns: [{ name: id, data_tests: [unique, not_null] }] }]`,
    'models/stg.sql': `select id, amount, status from ${RAW}`,
    'models/total.sql': `with paid as (select * from {{ ref('stg') }} where status = 'paid'),
        summed as (select sum(amount) as total from paid) select * from summed`,
    'models/rated.sql': `select id, amount * rate as amount from {{ ref('stg') }}, {{ ref('rates') }}`,
    'models/above.sql': `select id from {{ ref('stg') }} where amount > {{ var('floor', 10) }}`,
    'models/listed.sql': `select '{{ var('names', []) | join('+') }}' as names, {{ 1 if var('flag') else 2 }} as flag`,
    'models/optional.sql': `{{ config(enabled=var('wanted', false)) }} select 1 as n`,
    'models/stamped.sql': `select '{{ run_started_at.strftime("%Y-%m-%d %H:%M") }}' as started,
        '{{ modules.datetime.date.today() }}' as jinja, cast(current_date as text) as sql`,
    'models/started.sql': `select '{{ run_started_at }}' as started`,
    'models/greeting.sql': `select {{ word() }} as word, {{ 1 if is_incremental() else 0 }} as n`,
    'models/merged.sql': `{{ config(materialized='incremental', incremental_strategy='merge', unique_key='id') }}
        select id, amount from {{ ref('stg') }}`,
    'models/batched.sql': `{{ config(materialized='incremental', incremental_strategy='insert_overwrite') }} select 1 as n`,
    'models/broken.sql': `select\n  {{ 'no' ~ 'where' }}(id)\nfrom {{ ref('stg') }}`,
    'models/of_broken.sql': `select * from {{ ref('broken') }}`,
    'models/raises.sql': `{% if execute %} {{ exceptions.raise_compiler_error('No rate is set') }} {% endif %} select 1`,
    'models/writes.sql': `{% do run_query('drop table anything') %} select 1 as n`,
    'models/asks.sql': `{% if execute %} {% do adapter.add_query('select 1') %} {% endif %} select 1 as n`,
    'models/learnt.py': 'def model(dbt, session):\n    return dbt.ref("stg")\n',
    'models/of_learnt.sql': `select id from {{ ref('learnt') }}`,
    'models/of_history.sql': `select id from {{ ref('history') }}`,
    'snapshots/history.sql': `{% snapshot history %} {{ config(unique_key='id', strategy='check', check_cols='all') }}
        select * from ${RAW} {% endsnapshot %}`,
    'seeds/rates.csv': 'rate\n2\n',
    'macros/word.sql': `{% macro word() %} 'hello' {% endmacro %}`,
  }),
  'features/shop/notes.txt': 'A folder beside the feature does not hide the project.',
  ...dbtProject('bare', { 'packages.yml': 'packages: [{ local: ../lib }]', 'models/m.sql': 'select 1 as n' }),
  ...dbtProject('needy', { 'models/m.sql': `select {{ var('n') + 1 }} as n` }),
  ...dbtProject('dangling', { 'models/m.sql': `select * from {{ ref('gone') }}` }),
}

const ORDERS = 'id,amount,status; 1,5,paid; 2,20,paid; 3,40,open'
const STG = given('stg', ORDERS)
const parameters = (text: string) => `Given the parameters:${rows(text)}\n`
const macro = (name: string, text: string) => `Given the dbt macro "${name}" returns "${text}"\n`
const passesTests = (model: string) => `Then the dbt model "${model}" passes its data tests`
const anyOrders = (ids: string) =>
  `Given any table "raw.orders":${rows(`column,type,values; id,int,${ids}; amount,int,between 0 and 20`)}\n`

const setup = { files, env: coldCache(), background: 'Given the dbt project "shop"' }

describeScenarios('the dbt steps', setup, ({ passes, fails }) => {
  passes('builds the parents', given('raw.orders', ORDERS) + run('total') + gives('total; 25'))
  fails('shows a wrong result', STG + run('total') + gives('total; 26'), '25')
  passes('prefers a given parent', given('raw.orders', 'id; 9') + STG + run('total') + gives('total; 25'))
  passes('loads a seed', given('stg', 'id,amount; 1,5') + run('rated') + gives('id,amount; 1,10'))
  passes(
    'prefers a given seed',
    given('stg', 'id,amount; 1,5') + given('rates', 'rate; 3') + run('rated') + gives('id,amount; 1,15'),
  )
  passes(
    'takes columns that are left out for null',
    given('raw.orders', 'id; 1') + run('stg') + gives('id,amount,status; 1,,'),
  )
  passes('names its output', `${STG}${run('total', ' as "out"')}Then the table "out" has 1 row`)
  passes(
    'computes a view anew',
    given('raw.orders', ORDERS) +
      run('stg') +
      given('raw.orders', 'amount,status; 7,paid') +
      run('total') +
      gives('total; 7'),
  )

  fails(
    'a missing source',
    run('total'),
    '"stg" reads the source "raw.orders", which is not given',
    'Given the table "raw.orders":',
  )
  fails('a source under its bare name', given('orders', ORDERS) + run('total'), 'Is "orders" meant for it?')
  fails(
    'a stray column of a model',
    given('stg', 'id,amuont; 1,2') + run('total'),
    'does not fit',
    '"amuont"',
    '"amount"',
  )
  fails(
    'a stray column of a seed',
    STG + given('rates', 'rate,day; 1,2') + run('rated'),
    '"rates" does not fit',
    '"day"',
  )
  fails('an unknown model', run('totl'), '"totl"', '"total"')
  fails('a seed as a model', run('rates'), '"rates" is a seed')

  passes('up to a CTE', STG + run('total', ' up to "paid"') + gives('id,amount,status; 1,5,paid; 2,20,paid'))
  fails('up to an unknown CTE', STG + run('total', ' up to "payed"'), 'total.sql', '"payed"', '"paid"')

  passes('a var', parameters('floor; 30') + STG + run('above') + gives('id; 3'))
  passes('a var lasts for one scenario', STG + run('above') + gives('id; 2; 3'))
  passes(
    'vars keep their types',
    `Given the parameters:\n| names | flag |\n| array<string> | boolean |\n| *** | *** |\n| ["a", "b"] | false |\n${run('listed')}${gives('names,flag; a+b,2')}`,
  )
  fails('a var that is not set', run('listed'), 'listed.sql', 'flag')
  passes('a var that parsing needs', `Given the dbt project "needy"\n${parameters('n; 1')}${run('m')}${gives('n; 2')}`)
  fails('a disabled model', run('optional'), '"optional" is disabled', 'Given the parameters:')
  passes('a var that enables a model', parameters('wanted; true') + run('optional') + gives('n; 1'))

  for (const day of ['2024-03-01', '2031-12-31']) {
    passes(
      `the clock on ${day}`,
      `Given the current time is "${day} 23:30"\n${run('stamped')}${gives(`started,jinja,sql; ${day} 23:30,${day},${day}`)}`,
    )
  }
  passes(
    'the real clock is not remembered',
    `${run('started', ' as "a"')}${run('started', ' as "b"')}Then the table "a" differs from the table "b"`,
  )

  passes('a macro is replaced', macro('word', "'bye'") + run('greeting') + gives('word,n; bye,0'))
  passes('for one scenario', run('greeting') + gives('word,n; hello,0'))
  passes("a macro of dbt's is replaced", macro('is_incremental', 'true') + run('greeting') + gives('word,n; hello,1'))
  passes('false is false', macro('is_incremental', 'false') + run('greeting') + gives('word,n; hello,0'))
  fails('an unknown macro', macro('wordd', '1') + run('greeting'), '"wordd"', '"word"')

  passes('a property that holds', `${anyOrders('sequence')}${run('stg')}${passesTests('stg')}`)
  fails('a property that does not', `${anyOrders('sequence')}${run('above')}Then the result is empty`, /\| 11 +\|/)
  fails('data tests on any table', `${anyOrders('between 1 and 2')}${passesTests('stg')}`, 'unique_stg_id')

  passes('data tests that pass', STG + passesTests('stg'))
  fails(
    'data tests that fail',
    given('raw.orders', 'id,amount; 7,1; 7,2; ,3') + passesTests('stg'),
    'fails 2 of 2 data tests',
    /unique_stg_id \(shop.models.schema\.yml\)/,
    /\| 7 +\| 2 +\|/,
  )
  fails('a model with no data tests', STG + passesTests('total'), '"total" has no data tests')

  fails(
    'a merge with a repeated key',
    given('merged', 'id,amount; 1,1') + given('stg', 'id,amount; 1,2; 1,3') + run('merged'),
    'several new rows for one existing row',
  )
  fails(
    'another strategy',
    given('batched', 'n; 1') + run('batched'),
    "'insert_overwrite' is not valid for this adapter",
  )
  passes(
    'another strategy, refreshed',
    given('batched', 'n; 5') + run('batched', ' with a full refresh') + gives('n; 1'),
  )
  fails('a snapshot', run('history'), '"history" is a snapshot')
  passes('a snapshot as a parent', given('raw.orders', 'id; 1') + run('of_history') + gives('id; 1'))
  passes('a snapshot that is given', given('history', 'id; 1') + run('of_history') + gives('id; 1'))
  fails('a Python model', STG + run('learnt'), '"learnt" is a Python model')
  fails('a Python model as a parent', STG + run('of_learnt'), '"learnt" is a Python model')
  passes('a Python model that is given', given('learnt', 'id; 1') + run('of_learnt') + gives('id; 1'))

  fails('an error in SQL', STG + run('broken'), /models.broken\.sql: /, 'as dbt rendered it', /> +2 +nowhere\(id\)/)
  fails("an error in a parent's SQL", STG + run('of_broken'), /models.broken\.sql: /)
  fails('an error in Jinja', run('raises'), /models.raises\.sql: /, 'No rate is set')
  fails('a macro that writes', run('writes'), 'writes.sql', 'runs "drop"')
  fails('a macro that needs a warehouse', run('asks'), 'asks.sql', 'Given the dbt macro')

  fails('a folder with no project', 'Given the dbt project "features"', /no "features.dbt_project\.yml"/)
  fails('a misspelt folder', 'Given the dbt project "shoop"', 'Did you mean "shop"?')
  fails('a package that is not installed', `Given the dbt project "bare"\n${run('m')}`, 'dbt deps')
  fails('a project that dbt cannot read', `Given the dbt project "dangling"\n${run('m')}`, 'dbt cannot read', 'gone')
})
