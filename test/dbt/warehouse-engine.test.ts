import { execFileSync } from 'node:child_process'
import { afterAll, describe, expect, it } from 'vitest'
import { describeConformance } from '../support/conformance.js'
import { inProject, Project, ROOT } from '../support/project.js'
import { describeScenarios } from '../support/scenarios.js'
import { sql } from '../support/steps.js'
import { freePort, interruptAsleep, PASSWORD, startPostgres } from './postgres-server.js'
import { coldCache, dbtProject, given, gives, profile, PYTHON, run } from './projects.js'

const server = startPostgres()
const disk = new Project({}, false)
afterAll(() => (server.stop(), disk.remove()))
server.query(`grant create on database postgres to analyst; create table real (n int); insert into real values (42);
  create table t (n int); grant all on real, t to analyst; create role reader login password '${PASSWORD}'`)

const POSTGRES = `type: postgres, host: 127.0.0.1, port: ${server.port}, user: analyst, password: "{{ env_var('PW') }}", dbname: postgres, schema: public, retries: 0`
const MODELS = {
  'models/stg.sql': "select id, n from {{ source('raw', 'counts') }}",
  'models/sources.yml': 'sources: [{ name: raw, tables: [{ name: counts }] }]',
  'models/seen.sql':
    "{{ config(materialized='incremental', unique_key='id', post_hook='grant select on {{ this }} to x') }} select * from {{ ref('stg') }}",
  'models/peek.sql': "{% set found = run_query('select n from public.real') %} select 1 as n",
}
const filesFor = (output: string) => dbtProject('shop', { ...MODELS, 'profiles.yml': profile('shop', output) })
const env = { ...coldCache(), FRAMES_ENGINE: 'warehouse', FRAMES_DBT: 'shop', PW: PASSWORD }
const scratch = () => server.query("select nspname from pg_namespace where nspname like 'cucumber%'")
const projectOf = (output: string, ...scenarios: string[]) => ({
  ...filesFor(output),
  'features/a.feature': ['Feature: F', ...scenarios].join('\nScenario: S\n'),
  'features/s.js': "import 'cucumber-frames/steps'",
})

describeConformance('The warehouse of dbt-postgres', () => ({
  files: filesFor(POSTGRES),
  env,
  gaps: ['holds the clock', 'carries arrays of arrays', 'carries structs', 'carries maps'],
}))
describeConformance('The warehouse of dbt-duckdb', () => ({
  files: filesFor(`type: duckdb, path: "${disk.path('real.duckdb')}"`),
  env,
  gaps: ['holds the clock'],
}))

describeScenarios(
  'In a warehouse',
  { files: filesFor(POSTGRES), env: { ...env, FRAMES_STRICT: 'true' } },
  ({ passes, fails }) => {
    passes(
      'a model runs',
      given('seen', 'id,n;1,1;2,2') + given('raw.counts', 'id,n;2,5') + run('seen') + gives('id,n;1,1;2,5'),
    )
    passes(
      'a given table hides a real one',
      given('t', 'n;1') +
        sql('with t as (select * from t) update t set n = 2; grant select on t to x; select n from t') +
        gives('n;2'),
    )
    for (const text of [
      'select * from real',
      'with real as (select * from real) select * from real',
      'with real as (select 1) delete from real',
      'with "Real" as (select 1) select * from real',
      'select (select max(n) from postgres.public.real)',
      'create table copied (like real)',
    ])
      fails(`there is no real table for: ${text}`, sql(text), /There is no table "(?:public\.)?real"/)
    for (const text of [
      "select query_to_xml('select * from real', true, true, '')",
      'do $$ begin delete from real; end $$',
      'set search_path = public',
      "select * from dblink('', 'select 1') as t(n int)",
      'select public.wipe()',
      'selec 1 from',
    ])
      fails(`this is refused: ${text}`, sql(text), 'is not sent to the warehouse')
    fails("a macro's query is mapped too", run('peek'), 'There is no table "public.real"')
    fails(
      'the clock is said to be real',
      `Given the current time is "2024-01-01"\n${sql('select current_date as d')}Then the result has 1 row`,
      'reads the real clock',
    )
  },
)

describe('the warehouse', () => {
  it('is as it was afterwards', () => {
    expect([scratch(), server.query('select n from real union all select n from t')]).toEqual([[], [['42']]])
  })

  it('gets one statement for a table, and none if it has those rows', () => {
    const steps = (n: number) =>
      given('rates', 'r;2') + given('t', `n;${n}`) + sql('select n * r as v from t, rates') + gives(`v;${n * 2}`)
    return inProject(projectOf(POSTGRES, steps(1), steps(1), steps(2)), async (project) => {
      const { code, stderr } = await project.cucumber({ env: { ...env, FRAMES_LOG_LEVEL: 'debug' } })
      const verbs = [...stderr.matchAll(/To the warehouse: (\w+ (?:schema|table)?)/g)].map(([, verb]) => verb.trim())
      expect([code, verbs.join()]).toEqual([
        0,
        'create schema,create table,create table,select,select,drop table,create table,select,drop schema',
      ])
    })
  })

  it('has no scratch schema after Ctrl-C', () =>
    inProject(projectOf(POSTGRES, given('t', 'n;1') + sql('select pg_sleep(600) from t')), async ({ folder }) => {
      await interruptAsleep(server, folder, env)
      expect(scratch()).toEqual([])
    }))

  it.each([
    ['it is down', POSTGRES.replace(server.port, freePort()), 'Cannot reach the warehouse of the dbt target "dev"'],
    ['a privilege is missing', POSTGRES.replace('analyst', 'reader'), 'the right to create schemas'],
    ['the profile is wrong', POSTGRES.replace(`port: ${server.port}`, `port: "{{ env_var('PW') }}"`), '***'],
  ])('says so when %s, and shows no password', (_, output, says) =>
    inProject(projectOf(output, given('t', 'n;1') + sql('select * from t')), async (project) => {
      const { stdout, stderr } = await project.cucumber({ env: { ...env, FRAMES_LOG_LEVEL: 'debug' } })
      expect(stdout + stderr).toContain(says)
      expect(stdout + stderr).not.toContain(PASSWORD)
    }),
  )

  it.each([
    ['snowflake', ['TIMESTAMPNTZ', '"ID"']],
    ['bigquery', ['DATETIME', '`id`']],
    ['databricks', ['TIMESTAMP_NTZ', '`id`']],
    ['redshift', ['VARCHAR(MAX)', '"id"']],
  ])('would get statements that parse, in %s', (dialect, parts) => {
    const script = `
import sqlglot
from cucumber_frames.warehouse.fixtures import rows_query
from cucumber_frames.warehouse.mapping import map_tables
dialect = sqlglot.Dialect.get_or_raise("${dialect}")
cells = {"int": "1", "text": "a'b\\\\\\\\", "decimal(10,2)": "1.50", "double": "0.1", "boolean": "true", "date": "2024-01-02", "blob": "00ff",
    "timestamp": "2024-01-02 03:04:05", "timestamptz": "2024-01-02 03:04:05+00:00"}
columns = [{"name": "id" if kind == "int" else f"Of {i}", "type": kind, "values": [text, None]} for i, (kind, text) in enumerate(cells.items())]
made = "create table s.t as " + rows_query(columns, dialect)
assert cells["text"] in [each.this for each in sqlglot.parse_one(made, dialect=dialect).find_all(sqlglot.exp.Literal)]
table = sqlglot.exp.table_("t", "shop", "prod", quoted=True).sql(dialect)
mapped = map_tables(f"with c as (select 1) select * from {table}, c", dialect, lambda name: "s." + name[1], str)
assert mapped.sql == "with c as (select 1) select * from s.t, c", mapped.sql
print(made)`
    const made = execFileSync(PYTHON, ['-B', '-c', script], { cwd: `${ROOT}python`, encoding: 'utf8' })
    for (const part of parts) expect(made).toContain(part)
  })
})
