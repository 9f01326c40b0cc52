// scripts/test-dbt.js runs this file on the oldest dbt that is supported too.
import { describeScenarios } from '../support/scenarios.js'
import { coldCache, dbtProject, given, gives, run } from './projects.js'

const ORDERS = "{{ source('raw', 'orders') }}"
const files = dbtProject(
  'shop',
  {
    'seeds/rates.csv': 'rate\n2\n',
    'models/schema.yml': `
sources: [{ name: raw, tables: [{ name: orders }] }]
models:
  - name: stg
    config: { materialized: table, contract: { enforced: true } }
    columns:
      - { name: id, data_type: int, tests: [unique] }
      - { name: n, data_type: int, constraints: [{ type: not_null }] }`,
    'models/stg.sql': `select id, twice(n) * rate as n from ${ORDERS}, {{ ref('rates') }}`,
    'models/latest.sql': `{{ config(materialized='incremental', unique_key='id') }} select * from {{ ref('stg') }}
      {% if is_incremental() %} where id > {{ var('floor', 0) }} {% endif %}`,
    'models/width.sql': `select {{ adapter.get_columns_in_relation(${ORDERS.slice(2, -2)}) | length }} as n`,
    'snapshots/history.sql': `{% snapshot history %}
      {{ config(target_schema='past', unique_key='id', strategy='check', check_cols='all') }} select * from ${ORDERS}
      {% endsnapshot %}`,
  },
  'on-run-start: ["create macro twice(n) as n * 2"]',
)
const orders = (text: string) => given('raw.orders', `id,n; ${text}`)
const snapshot = 'When I run the dbt snapshot "history"\n'

describeScenarios('On any dbt', { files, env: { ...coldCache(), FRAMES_DBT: 'shop' } }, ({ passes, fails }) => {
  passes('a model has its seed and its hook', orders('1,1') + run('stg') + gives('id,n; 1,4'))
  passes(
    'an incremental model goes on',
    given('latest', 'id,n; 1,0; 2,0') + orders('2,1') + run('latest') + gives('id,n; 1,0; 2,4'),
  )
  passes('a macro looks up columns', orders('1,1') + run('width') + gives('n; 2'))
  passes(
    'a snapshot keeps the past',
    orders('1,1') + snapshot + orders('1,2') + snapshot + 'Then the result has 2 rows',
  )
  fails('a contract holds', orders('1,1; 2,') + run('stg'), 'not_null constraint')
  fails('a data test fails', orders('1,1; 1,2') + 'Then the dbt model "stg" passes its data tests', 'unique_stg_id')
})
