// Real `dbt build` runs each config over several nights of seeded rows. A scenario must end each night with the same table, or
// fail on the same night.
import fc from 'fast-check'
import { afterAll, expect, it } from 'vitest'
import { inProject } from '../support/project.js'
import { describeScenarios } from '../support/scenarios.js'
import { PASSWORD, startPostgres } from './postgres-server.js'
import { coldCache, dbtProject, given, profile, PYTHON, rows, run } from './projects.js'

const YEAR = new Date().getUTCFullYear()
const STOCK = "{{ source('raw', 'stock') }}"
const row = fc.record({
  id: fc.integer({ min: 1, max: 5 }),
  qty: fc.option(fc.integer({ min: -2, max: 9 }), { freq: 8 }),
  years: fc.integer({ min: 0, max: 3 }),
})
const NIGHTS = fc
  .sample(fc.uniqueArray(row, { selector: ({ id }) => id, minLength: 2 }), { seed: 7, numRuns: 4 })
  .map((stock, night) => stock.map(({ id, qty, years }) => [id, qty, `${YEAR - years}-01-01 00:00:0${night}`]))

const NEW_COLUMN = "{% if var('night') > 0 %}, id * 2 as twice {% endif %}"
const OLD_COLUMN = "{% if var('night') < 2 %}, -id as minus {% endif %}"
const incremental = (config: string, more = '') =>
  `{{ config(materialized='incremental', ${config}) }} select id, qty, seen ${more} from ${STOCK}`
const MERGE = "incremental_strategy='merge', unique_key='id'"
const MODELS = {
  appended: incremental(''),
  keyed: incremental("unique_key='id'"),
  keyed_on_null: incremental("unique_key=['id', 'qty']"),
  merged: incremental(MERGE),
  merged_on_null: incremental("incremental_strategy='merge', unique_key=['id', 'qty']"),
  merged_in_part: incremental(`${MERGE}, merge_update_columns=['qty']`),
  merged_if_rising: incremental(`${MERGE}, merge_update_condition='DBT_INTERNAL_SOURCE.qty > DBT_INTERNAL_DEST.qty'`),
  inserted_if: incremental(`${MERGE}, merge_insert_condition='DBT_INTERNAL_SOURCE.qty > 3'`),
  summed: incremental(
    `${MERGE}, merge_update_set_expressions={'qty': 'DBT_INTERNAL_DEST.qty + DBT_INTERNAL_SOURCE.qty'}`,
  ),
  own_strategy: incremental("incremental_strategy='first_seen'"),
  overwritten: incremental("incremental_strategy='insert_overwrite'"),
  batched: incremental(
    `incremental_strategy='microbatch', event_time='seen', batch_size='year', begin='${YEAR - 2}-01-01', unique_key=('id' if target.type == 'postgres' else none)`,
    ', count(*) over () as in_batch',
  ),
  pruned: incremental(`unique_key='id', post_hook="delete from {{ this }} where qty < 2"`),
  ...Object.fromEntries(
    ['ignore', 'fail', 'append_new_columns', 'sync_all_columns'].map((rule) => [
      `on_${rule}`,
      incremental(`unique_key='id', on_schema_change='${rule}'`, NEW_COLUMN + OLD_COLUMN),
    ]),
  ),
  filled: `select id, qty from ${STOCK}`,
  positive: `select id, qty from ${STOCK}`,
  once: `{{ config(materialized='incremental', on_schema_change='fail') }} select id, qty from ${STOCK}`,
}
const CONTRACTS = {
  filled: '{ type: not_null }',
  positive: '{ type: check, expression: qty > 0 }',
  once: '{ type: unique }',
}
const BY_TIME = 'strategy: timestamp, updated_at: seen, unique_key: id'
const SNAPSHOTS = {
  by_time: BY_TIME,
  by_check: 'strategy: check, check_cols: [qty], unique_key: id',
  by_all: 'strategy: check, check_cols: all, unique_key: [id, qty]',
  invalidated: `${BY_TIME}, hard_deletes: invalidate`,
  recorded: 'strategy: check, check_cols: [qty], unique_key: id, hard_deletes: new_record',
  renamed: `${BY_TIME}, dbt_valid_to_current: "timestamp '9999-01-01'", snapshot_meta_column_names: { dbt_valid_to: until }`,
}
const SQL_SNAPSHOT = `{% snapshot in_sql %} {{ config(strategy='check', check_cols='all', unique_key='id', invalidate_hard_deletes=true) }}
  select id, qty ${NEW_COLUMN} from ${STOCK} {% endsnapshot %}`

const filesFor = (output: string) =>
  dbtProject(
    'depot',
    {
      'profiles.yml': profile('depot', output),
      ...Object.fromEntries(Object.entries(MODELS).map(([name, sql]) => [`models/${name}.sql`, sql])),
      'models/schema.yml': `sources: [{ name: raw, tables: [{ name: stock, config: { event_time: seen } }] }]
models: [${Object.entries(CONTRACTS).map(
        ([name, constraint]) => `{ name: ${name}, config: { materialized: table, contract: { enforced: true } },
  columns: [{ name: id, data_type: integer }, { name: qty, data_type: integer, constraints: [${constraint}] }] }`,
      )}]`,
      'snapshots/in_sql.sql': SQL_SNAPSHOT,
      'snapshots/schema.yml': `snapshots: [${Object.entries(SNAPSHOTS).map(
        ([name, config]) => `{ name: ${name}, relation: "source('raw', 'stock')", config: { ${config} } }`,
      )}]`,
      'macros/own.sql': `
{% macro snapshot_get_time() %} cast('2030-01-0{{ var("night") + 1 }}' as timestamp) {% endmacro %}
{% macro get_incremental_first_seen_sql(of) %}
  insert into {{ of.target_relation }} select * from {{ of.temp_relation }} where id not in (select id from {{ of.target_relation }})
{% endmacro %}`,
    },
    'vars: { night: 0 }\nflags: { send_anonymous_usage_stats: false }',
  )

const REAL = `
import json, os, sys
from dbt.cli.main import dbtRunner
os.chdir("depot")
def connect():
    if sys.argv[1]:
        import psycopg2
        db = psycopg2.connect(sys.argv[1])
        db.autocommit = True
        return db
    import duckdb
    return duckdb.connect("warehouse.duckdb")
nights = []
for night, stock in enumerate(json.loads(sys.argv[2])):
    db = connect()
    values = ", ".join(f"({id}, {'null' if qty is None else qty}, '{seen}')" for id, qty, seen in stock)
    db.cursor().execute(f"""create schema if not exists raw; create table if not exists raw.stock (id int, qty int, seen timestamp);
        delete from raw.stock; insert into raw.stock values {values}""")
    db.close()
    outcome = dbtRunner().invoke(["build", "--profiles-dir", ".", "--vars", json.dumps({"night": night}), "--log-level", "error"])
    assert outcome.result, outcome.exception
    db, tables = connect(), {}
    for each in outcome.result.results:
        cursor = db.cursor()
        if each.status == "success":
            cursor.execute(f"select * from {each.node.relation_name}")
        tables[each.node.name] = [[column[0] for column in cursor.description], *cursor.fetchall()] if each.status == "success" else None
    db.close()
    nights.append(tables)
with open("../nights.json", "w") as file:
    json.dump(nights, file, default=str)
`

const server = startPostgres()
afterAll(() => server.stop())
server.query('create database depot owner analyst')
const POSTGRES = `type: postgres, host: 127.0.0.1, port: ${server.port}, user: analyst, password: ${PASSWORD}, dbname: depot, schema: public`

type Night = Record<string, unknown[][] | null>
const realNights = (output: string, url: string): Promise<Night[]> =>
  inProject(filesFor(output), async (project) => {
    const { code, stdout, stderr } = await project.exec(PYTHON, { args: ['-c', REAL, url, JSON.stringify(NIGHTS)] })
    expect(code, stdout + stderr).toBe(0)
    return JSON.parse(project.read('nights.json'))
  })
const DUCKDB = 'type: duckdb, path: warehouse.duckdb'
const [onDuckDb, onPostgres] = await Promise.all([
  realNights(DUCKDB, ''),
  realNights(POSTGRES, server.url.replace(/\w+$/, 'depot')),
])

it('has nights on which dbt passes and fails', () => {
  for (const nights of [onDuckDb, onPostgres]) {
    const failing = Object.keys(nights[0]).filter((name) => nights.some((night) => !night[name]))
    expect(failing.sort()).toEqual(['filled', 'on_fail', 'on_ignore', 'once', 'overwritten', 'positive'])
  }
})

const textOf = (table: unknown[][]) => table.map((cells) => cells.map((cell) => cell ?? '').join()).join(';')
/** An id is a digest of a time as text, which each system writes in its own way. */
const withoutIds = (table: unknown[][]) => table.map((cells) => cells.filter((_, i) => table[0][i] !== 'dbt_scd_id'))

for (const [title, output, nights, env] of [
  ['dbt-duckdb', DUCKDB, onDuckDb, {}],
  ['dbt-postgres, translated', POSTGRES, onPostgres, {}],
  ['dbt-postgres, on PostgreSQL', POSTGRES, onPostgres, { FRAMES_ENGINE: 'postgres' }],
] as const) {
  const setup = { files: filesFor(output), env: { ...coldCache(), FRAMES_DBT: 'depot', ...env } }
  describeScenarios(`beside ${title}`, setup, ({ passes, fails }) => {
    for (const name of Object.keys(nights[0])) {
      // dbt refuses a strategy even on a first run, for which a released scenario may count on a table.
      const from = name === 'overwritten' ? 1 : 0
      const last = nights.findIndex((night, i) => i >= from && !night[name])
      const steps = nights.slice(0, last < 0 ? undefined : last + 1).map((night, i) => {
        const table = night[name]
        const options = name in MODELS ? '' : ', ignoring other columns'
        return (
          `Given the parameters:${rows(`night;${i}`)}\n` +
          given('raw.stock', textOf([['id: int', 'qty: int', 'seen: timestamp'], ...NIGHTS[i]])) +
          (name in MODELS ? run(name) : `When I run the dbt snapshot "${name}"\n`) +
          (table ? `Then the result is${options}:${rows(textOf(withoutIds(table)))}\n` : '')
        )
      })
      if (last < 0) passes(name, steps.join(''))
      else fails(`${name} fails on night ${last + 1}`, steps.join(''), /violates|out of sync|not valid|"minus"/)
    }
  })
}
