import { describeScenarios } from '../support/scenarios.js'

/** What published packages do: they look relations up, quote columns, and call dbt's macros for any warehouse. */
const project = (adapter) => ({
  'crm/dbt_project.yml': `name: crm\nprofile: crm\nvars: { accounts: "{{ source('app', 'accounts') }}" }`,
  'crm/profiles.yml': `crm: { target: dev, outputs: { dev: { type: ${adapter} } } }`,
  'crm/models/crm.yml': `
sources:
  - { name: app, schema: landing, tables: [{ name: accounts, identifier: ACCOUNTS_V2 }] }
  - { name: web-shop, tables: [{ name: carts }] }
models:
  - name: rounded
    config: { materialized: table, contract: { enforced: true } }
    columns: [{ name: share, data_type: "numeric(10, 2)" }]
  - name: broken
    config: { materialized: table, contract: { enforced: true } }
    columns: [{ name: id, data_type: int }]`,
  'crm/models/rounded.sql': 'select 1.236 as share',
  'crm/models/broken.sql': 'select 1 as id, 2 as extra',
  'crm/models/carts.sql': "select id from {{ source('web-shop', 'carts') }} where id > {{ var('least_id', 0) }}",
  'crm/models/outright.sql': 'select id from app.accounts',
  'crm/models/looked_up.sql': `
    {% set found = adapter.get_relation(database='raw', schema='landing', identifier='accounts_v2') %}
    {% set again = adapter.get_relation('raw', source('app', 'accounts').schema, 'accounts_v2') %}
    {% if found and again %} select id from {{ found }} {% else %} select 0 as id {% endif %}`,
  'crm/models/copied.sql': "select * from {{ var('accounts') }}",
  'crm/models/quoted.sql': `
    select {% for column in adapter.get_columns_in_relation(ref('copied')) -%}
      cast({{ column.quoted }} as {{ column.data_type }}) as {{ column.quoted }}{{ ',' if not loop.last }}
    {% endfor %} from {{ ref('copied') }}`,
  'crm/models/listed.sql': `
    {% set tables = run_query('select routine_name from information_schema.routines') %} select 1 as id`,
  'crm/models/days.sql': `
    with spine as ({{ dbt.date_spine('day', dbt.date(2024, 2, 28), dbt.date(2024, 3, 1)) }})
    select cast(date_day as date) as d from spine`,
  'crm/models/portable.sql': `
    select cast({{ dbt.dateadd('month', 1, 'opened') }} as date) as later,
      {{ dbt.datediff('opened', "'2024-03-01'", 'month') }} as months,
      {{ dbt.last_day('opened', 'month') }} as closing,
      {{ dbt.split_part('name', "'-'", 2) }} as tail,
      {{ dbt.hash('name') }} as digest
    from {{ ref('copied') }}`,
})

const background = `
  Given the dbt project "crm"
  And the table "app.accounts":
    | id | name | opened     |
    | 7  | a-b  | 2024-01-31 |`
const run = (model) => `When I run the dbt model "${model}"\n`
const gives = (model, ...rows) => `${run(model)}Then the result is:\n${rows.map((row) => `| ${row} |`).join('\n')}`
const CARTS = 'Given the table "web-shop.carts":\n| id |\n| 1 |\n'

for (const adapter of ['duckdb', 'postgres', 'snowflake', 'bigquery']) {
  describeScenarios(`the habits of packages, on ${adapter}`, { files: project(adapter), background }, (it) => {
    it.passes('a source is found by its name in the warehouse', gives('looked_up', 'id', '7'))
    it.passes('a table is named outright', gives('outright', 'id', '7'))
    it.passes('a source has a hyphen', CARTS + gives('carts', 'id', '1'))
    it.passes('columns are quoted and cast', gives('quoted', 'id | name | opened', '7 | a-b | 2024-01-31'))
    it.passes('a date spine', gives('days', 'd', '2024-02-28', '2024-02-29'))
    it.passes(
      "dbt's macros for any warehouse",
      gives(
        'portable',
        'later | months | closing | tail | digest',
        '2024-02-29 | 2 | 2024-01-31 | b | 8ca2ed590cf2ea2404f2e67641bcdf50',
      ),
    )
    it.passes('a contract rounds', gives('rounded', 'share', '1.24'))
    it.fails('a contract lacks a column', run('broken'), 'broken.sql', 'only one of them has "extra"')
    it.fails('a macro lists the warehouse’s routines', run('listed'), 'information_schema', 'Given the dbt macro')
  })
}

const strict = { files: project('duckdb'), background: 'Given the dbt project "crm"', env: { FRAMES_STRICT: 'true' } }

describeScenarios('a parameter that is no var', strict, (it) => {
  const given = (name) => `Given the parameters:\n| ${name} |\n| 0 |\n${CARTS}${gives('carts', 'id', '1')}`
  it.fails('is a doubt if it is near one', given('leest_id'), 'has no var "leest_id", so "least_id" keeps its default')
  it.passes('may be for another step', given('region'))
})
