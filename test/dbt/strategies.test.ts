// The warehouses that cannot run here. Each answer follows from the SQL that its adapter's macros give.
import { describeScenarios } from '../support/scenarios.js'
import { sql } from '../support/steps.js'
import { coldCache, dbtProject, given, gives, profile, run } from './projects.js'

const TRIPS = "{{ source('raw', 'trips') }}"
const incremental = (config: string) =>
  `{{ config(materialized='incremental', ${config}) }} select id, day, n from ${TRIPS}`
const BATCHED = "incremental_strategy='microbatch', event_time='day', batch_size='day', begin='2024-03-01'"
const BY_DAY = "partition_by={'field': 'day', 'data_type': 'date', 'granularity': 'day'}"
const setup = (adapter: string, models: Record<string, string>) => ({
  files: dbtProject('ferry', {
    'profiles.yml': profile('ferry', `type: ${adapter}`),
    'models/schema.yml': `sources: [{ name: raw, tables: [{ name: trips, config: { event_time: day } }] }]
models: [{ name: keyed, config: { materialized: table, contract: { enforced: true } }, columns: [
  { name: id, data_type: int, constraints: [{ type: unique }] }, { name: n, data_type: int, constraints: [{ type: not_null }] }] }]`,
    'models/keyed.sql': `select id, n from ${TRIPS}`,
    'snapshots/history.yml': `snapshots: [{ name: history, relation: "source('raw', 'trips')",
      config: { strategy: check, check_cols: [n], unique_key: id, hard_deletes: invalidate } }]`,
    'seeds/rooms.csv': 'seats,is_open\n10.0,Y\n7.0,n\n',
    'seeds/rooms.yml': 'seeds: [{ name: rooms, config: { column_types: { is_open: boolean } } }]',
    'models/labels.sql': "select cast(seats as string) as label, is_open from {{ ref('rooms') }}",
    ...Object.fromEntries(Object.entries(models).map(([name, sql]) => [`models/${name}.sql`, sql])),
  }),
  env: { ...coldCache(), FRAMES_DBT: 'ferry', FRAMES_STRICT: '2' },
})
const old = (name: string) => given(name, 'id,day,n; 1,2024-03-01,1; 2,2024-03-04,2; 3,2024-03-05,3')
const trips = given('raw.trips', 'id,day,n; 2,2024-03-04,7; 9,2024-02-01,9')
const at = (time: string) => `Given the current time is "${time}"\n`
const snapshot = 'When I run the dbt snapshot "history"\n'

const OWN = {
  snowflake: { batched: incremental(BATCHED), overwritten: incremental("incremental_strategy='insert_overwrite'") },
  bigquery: {
    batched: incremental(`${BATCHED}, ${BY_DAY}`),
    overwritten: incremental(`incremental_strategy='insert_overwrite', ${BY_DAY}`),
    listed: incremental(`incremental_strategy='insert_overwrite', ${BY_DAY}, partitions=["date '2024-03-05'"]`),
    newest: `${incremental(`incremental_strategy='insert_overwrite', ${BY_DAY}`)} {% if is_incremental() %} where day >= _dbt_max_partition {% endif %}`,
    weeks: `{{ config(sql_header='create temp function weeks(n int64) as (n * 7);') }} select weeks(2) as n`,
    pages: `select (select value.page from unnest(params) where key = 'page') as page from ${TRIPS}`,
    vessels: `select vessel.deck.lanes + 1 as lanes, car.plate from ${TRIPS} left join unnest(cars) as car left join unnest(stops) as stop`,
  },
}

for (const [adapter, own] of Object.entries(OWN)) {
  const models = { ...own, merged: incremental("unique_key='id'"), appended: incremental('') }
  describeScenarios(`On ${adapter}`, setup(adapter, models), ({ passes, fails }) => {
    passes(
      'a merge',
      old('merged') +
        trips +
        run('merged') +
        gives('id,day,n; 1,2024-03-01,1; 2,2024-03-04,7; 3,2024-03-05,3; 9,2024-02-01,9'),
    )
    passes('a merge with no key', old('appended') + trips + run('appended') + 'Then the result has 5 rows')
    passes(
      'a first batch starts at begin',
      at('2024-03-05 12:00') + trips + run('batched') + gives('id,day,n; 2,2024-03-04,7'),
    )
    passes(
      'a later batch looks back',
      at('2024-03-05 12:00') +
        old('batched') +
        trips +
        run('batched') +
        // BigQuery replaces only the partitions that have new rows.
        gives(`id,day,n; 1,2024-03-01,1; 2,2024-03-04,7${adapter === 'bigquery' ? '; 3,2024-03-05,3' : ''}`),
    )
    passes(
      'an overwrite',
      old('overwritten') +
        trips +
        run('overwritten') +
        gives(
          `id,day,n; 2,2024-03-04,7; 9,2024-02-01,9${adapter === 'bigquery' ? '; 1,2024-03-01,1; 3,2024-03-05,3' : ''}`,
        ),
    )
    passes(
      'a snapshot',
      at('2024-03-01') +
        given('raw.trips', 'id,n; 1,1; 2,2') +
        snapshot +
        at('2024-03-02') +
        given('raw.trips', 'id,n; 1,5') +
        snapshot +
        'Then the result is, ignoring other columns:\n| id | n | dbt_valid_to |\n| 1 | 1 | 2024-03-02 00:00 |\n| 1 | 5 | |\n| 2 | 2 | 2024-03-02 00:00 |',
    )
    passes(
      'a snapshot goes on from a table that is written out',
      given('history', 'id,n,dbt_valid_from; 1,1,2024-01-01 00:00') +
        at('2024-03-02') +
        given('raw.trips', 'id,n; 1,5') +
        snapshot +
        'Then the result is, ignoring other columns:\n| n | dbt_valid_to |\n| 1 | 2024-03-02 00:00 |\n| 5 | |',
    )
    passes('a key that is not enforced', given('raw.trips', 'id,n; 1,1; 1,2') + run('keyed') + gives('id,n; 1,1; 1,2'))
    fails(
      'a null that is refused',
      given('raw.trips', 'id,n; 1,') + run('keyed'),
      'not_null constraint, with a null in "n"',
    )
    fails(
      'a type of another kind',
      given('raw.trips', 'id: string,n: int; a,1') + run('keyed'),
      '"id" is string, and its contract says int',
    )
    passes('a column that is only left out', given('raw.trips', 'id; 1') + run('keyed') + gives('id,n; 1,'))
    passes('a seed', run('labels') + gives('label: string,is_open; 10,true; 7,false'))
    if (adapter !== 'bigquery') return
    passes(
      'listed partitions',
      old('listed') +
        trips +
        run('listed') +
        gives('id,day,n; 1,2024-03-01,1; 2,2024-03-04,2; 2,2024-03-04,7; 9,2024-02-01,9'),
    )
    passes(
      'the newest partition',
      old('newest') +
        given('raw.trips', 'id,day,n; 2,2024-03-04,7; 3,2024-03-05,8') +
        run('newest') +
        gives('id,day,n; 1,2024-03-01,1; 2,2024-03-04,2; 3,2024-03-05,8'),
    )
    passes('a function of the header', run('weeks') + gives('n; 14'))
    passes(
      'the fields of an array with no alias',
      'Given the table "raw.trips":\n| params: array<struct<key:string,value:struct<page:int>>> |\n' +
        '| [{"key": "page", "value": {"page": 4}}, {"key": "other", "value": {"page": 5}}] |\n' +
        run('pages') +
        gives('page; 4'),
    )
    passes('such an array, left out', given('raw.trips', 'id; 1') + run('pages') + 'Then the result has 1 row')
    passes('left-out structs', given('raw.trips', 'id; 1') + run('vessels') + gives('lanes,plate; ,'))
  })
}

describeScenarios("Databricks' SQL", { env: { ...coldCache(), FRAMES_DIALECT: 'databricks' } }, ({ passes, fails }) => {
  const tables = given('t', 'id,n; 1,1; 2,2') + given('u', 'id,n; 2,5')
  passes(
    'replaces rows',
    tables + sql('insert into t replace where id >= 2 table u; select * from t') + gives('id,n; 1,1; 2,5'),
  )
  passes(
    'overwrites a table',
    tables + sql('insert overwrite table t select * from u; select * from t') + gives('id,n; 2,5'),
  )
  fails('but not from itself', tables + sql('insert overwrite table t select * from t'), 'from other tables')
})
