import { afterAll, expect, it } from 'vitest'
import { describePostgres } from '../engines/postgres/scenarios.js'
import { describeConformance } from '../support/conformance.js'
import { inProject } from '../support/project.js'
import { describeScenarios } from '../support/scenarios.js'
import { sql } from '../support/steps.js'
import { freePort, interruptAsleep, PASSWORD, startPostgres } from './postgres-server.js'
import { coldCache, dbtProject, given, gives, profile, run } from './projects.js'

const server = startPostgres()
afterAll(() => server.stop())

const env = { FRAMES_ENGINE: 'postgres', FRAMES_POSTGRES: server.url }
const ours = () => server.query("select datname from pg_database where datname like 'cucumber%'")
const projectOf = (steps: string) => ({
  'features/a.feature': `Feature: F\nScenario: A\n${steps}\nScenario: B\n${steps}`,
  'features/s.js': "import 'cucumber-frames/steps'",
})

describeConformance('A PostgreSQL server', () => ({ env, args: ['--parallel', '2'] }))
describePostgres('A PostgreSQL server', env)

describeScenarios('A server', { env }, ({ fails }) => {
  fails('is not changed beyond our database', sql('create role other'), 'beyond the database of the run')
})

it('has none of our databases afterwards', () => expect(ours()).toEqual([]))

it('has none after Ctrl-C', () =>
  inProject(projectOf(sql('select pg_sleep(600)')), async ({ folder }) => {
    expect([await interruptAsleep(server, folder, env), ours()]).toEqual(['SIGINT', []])
  }))

it.each([
  ['a server that is down', server.url.replace(server.port, freePort()), 'Check that the server is running'],
  ['a wrong password', server.url.replace(PASSWORD, `${PASSWORD}!`), 'password authentication failed'],
  ['a missing privilege', server.url.replace('analyst', 'reader'), 'alter role … createdb'],
  ['no URL', server.url.replace('postgres://', ''), 'It takes a URL'],
])('explains %s, and shows no password', (_, url, says) => {
  server.query(`create role reader login password '${PASSWORD}'`)
  return inProject(projectOf(sql('select 1')), async (project) => {
    const { stdout, stderr } = await project.cucumber({ env: { ...env, FRAMES_POSTGRES: url } })
    expect(stdout + stderr).toContain(says)
    expect(stdout + stderr).not.toContain(PASSWORD)
  })
})

const files = dbtProject(
  'shop',
  {
    'profiles.yml': profile('shop', 'type: postgres, schema: analytics'),
    'models/sources.yml':
      'sources: [{ name: raw, tables: [{ name: events, columns: [{ name: doc, data_type: jsonb }] }] }]',
    'models/stg.sql': "select id, jsonb_path_query(doc, '$.tags[*]') as tag from {{ source('raw', 'events') }}",
    'models/tags.sql': "select id, shout(unaccent(tag #>> '{}')) as tag from {{ ref('stg') }}",
    'models/padded.sql': "select padded('a') as v",
    'models/seen.sql':
      "{{ config(materialized='incremental', unique_key='id') }} select id, n from {{ ref('counts') }}",
    'models/counts.sql': 'select 1 as id, 1 as n',
  },
  `on-run-start: ["create extension if not exists unaccent", "grant usage on schema public to nobody_here", "{{ make() }}"]`,
)
files['shop/macros/make.sql'] =
  "{% macro make() %} create function shout(t text) returns text language sql as 'select upper(t)' {% endmacro %}"

for (const [title, own] of [
  ['embedded', { FRAMES_ENGINE: 'postgres' }],
  ['on a server', env],
] as const) {
  const setup = { files, env: { ...own, ...coldCache(), FRAMES_DBT: 'shop', FRAMES_STRICT: '2' } }
  describeScenarios(`dbt-postgres, ${title},`, setup, ({ passes }) => {
    passes(
      'runs models untranslated, with the functions of on-run-start',
      given('raw.events', 'id,doc;1,{"tags": ["é"]}') + run('tags') + gives('id,tag;1,E'),
    )
    passes(
      "has the functions of the scenario's SQL",
      sql("create function padded(t text) returns text language sql as $$ select t || '.' $$") +
        run('padded') +
        gives('v;a.'),
    )
    passes(
      'updates an incremental model',
      given('seen', 'id,n;1,1;2,2') + given('counts', 'id,n;2,5') + run('seen') + gives('id,n;1,1;2,5'),
    )
  })
}
