import { once } from 'node:events'
import { readdirSync, statSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { inProject, Project } from '../support/project.js'
import { coldCache, dbtProject, given, gives, profile, PYTHON, run } from './projects.js'

const server = createServer((socket) => (connections++, socket.destroy())).listen(0, '127.0.0.1')
let connections = 0
await once(server, 'listening')
const { port } = server.address() as AddressInfo
const SECRET = `"{{ env_var('NEVER_SET') }}"`

/** Each adapter's profile names our server, and its expression for the days since 1 March is its own. */
const ADAPTERS = {
  duckdb: [`path: warehouse.duckdb, settings: { s3_secret_access_key: ${SECRET} }`, `day - date '2024-03-01'`],
  postgres: [
    `host: 127.0.0.1, port: ${port}, user: me, password: ${SECRET}, dbname: shop, schema: analytics`,
    `day - to_date('01.03.2024', 'DD.MM.YYYY')`,
  ],
  snowflake: [
    `host: 127.0.0.1, port: ${port}, protocol: http, account: ${SECRET}, user: me, password: ${SECRET}, schema: ${SECRET}`,
    `iff(day is null, null, datediff(day, '2024-03-01'::date, day))`,
  ],
  bigquery: [
    `api_endpoint: "http://127.0.0.1:${port}", method: oauth-secrets, token: ${SECRET}, project: shop, dataset: analytics`,
    `date_diff(day, date(2024, 3, 1), day)`,
  ],
}

const projectFor = (adapter: string, [output, days]: string[]) =>
  dbtProject(
    `on_${adapter}`,
    {
      'profiles.yml': profile(`on_${adapter}`, `type: ${adapter}, ${output}`),
      'models/schema.yml': `
sources: [{ name: raw, database: lake, tables: [{ name: orders }] }]
models: [{ name: stg, columns: [{ name: id, data_tests: [unique, { not_null: { config: { severity: warn } } }] }] }]`,
      'models/stg.sql': `select id, status, day from {{ source('raw', 'orders') }}`,
      'models/aged.sql': `{{ config(post_hook='grant select on {{ this }} to reader') }}
        select id, ${days} as own, {{ dbt.datediff("cast('2024-03-01' as date)", 'day', 'day') }} as portable, '{{ target.type }}' as adapter
        from {{ ref('stg') }}`,
      'models/asking.sql': `{% set found = run_query('select max(id) from ' ~ ref('stg')) %}
        select {{ found.rows[0][0] if execute }} as most, {{ adapter.get_columns_in_relation(ref('stg')) | length }} as width`,
      'models/latest.sql': `{{ config(materialized='incremental', unique_key='id') }} select id, status from {{ ref('stg') }}
        {% if is_incremental() %} where id >= (select max(id) from {{ this }}) {% endif %}`,
    },
    'on-run-start: ["create schema audit"]',
  )

const ORDERS = given('raw.orders', 'id,status,day; 1,paid,2024-03-01; 2,paid,2024-03-11; 3,open,2024-02-29')
const TESTS = 'Then the dbt model "stg" passes its data tests'

const scenariosFor = (adapter: string) => ({
  'runs its SQL':
    ORDERS + run('aged') + gives(`id,own,portable,adapter; 1,0,0,${adapter}; 2,10,10,${adapter}; 3,-1,-1,${adapter}`),
  'answers macros': ORDERS + run('asking') + gives('most,width; 3,3'),
  'applies its usual strategy':
    ORDERS + given('latest', 'id,status; 1,open; 2,open') + run('latest') + gives('id,status; 1,open; 2,paid; 3,open'),
  'runs data tests': given('raw.orders', 'id,status; 1,paid; ,open') + TESTS,
  'fails data tests': given('raw.orders', 'id; 1; 1') + TESTS,
})

const feature = (scenarios: string[]) => ({
  'features/support/steps.js': `import 'cucumber-frames/steps'`,
  'features/test.feature': ['Feature: Test', ...scenarios].join('\nScenario: '),
})

describe('a project for each adapter', () => {
  const cases = Object.keys(ADAPTERS).flatMap((adapter) =>
    Object.entries(scenariosFor(adapter)).map(([name, steps]) => [
      `${adapter} ${name}`,
      `Given the dbt project "on_${adapter}"\n${steps}`,
    ]),
  )
  const project = new Project(
    Object.assign(
      feature(cases.map((each) => each.join('\n'))),
      ...Object.entries(ADAPTERS).map(([adapter, parts]) => projectFor(adapter, parts)),
    ),
  )
  const listing = () =>
    [...Object.keys(ADAPTERS).map((adapter) => `on_${adapter}`), 'home'].flatMap((folder) =>
      ['', ...readdirSync(project.path(folder), { recursive: true })].map((name) => [
        name,
        statSync(project.path(`${folder}/${name}`)).mtimeMs,
      ]),
    )
  const env = { ...coldCache(), HOME: project.path('home') }
  let before: unknown
  let ended: Awaited<ReturnType<Project['cucumber']>>

  beforeAll(async () => {
    project.write({ 'home/.dbt/profiles.yml': '' })
    before = listing()
    ended = await project.cucumber({ env })
  })
  afterAll(() => (project.remove(), void server.close()))

  it.each(cases)('%s', (name) => {
    const { status, printed } = ended.outcomes.find((each) => each.name === name)!
    if (name.includes('fails')) expect(printed).toContain('Failed: unique_stg_id')
    else expect(status, printed).toBe('PASSED')
  })

  it('opens no connection', () => expect(connections).toBe(0))

  // dbt keeps the id for its usage statistics beside the profile.
  it('writes nothing into the project or the home folder', () => expect(listing()).toEqual(before))

  it('mentions hooks once, and data tests that warn', () => {
    expect(ended.stderr.match(/The post.hook of "aged" is not run/g)).toHaveLength(1)
    expect(ended.stderr).toContain('Warning: not_null_stg_id')
  })
})

describe('a Python that lacks a package', () => {
  const installed = (name: string, version: string) => ({
    [`site/${name.replace('-', '_')}-${version}.dist-info/METADATA`]: `Name: ${name}\nVersion: ${version}\n`,
  })
  const env = coldCache()

  it.each([
    ['dbt', {}, /no package "dbt-core"[^]*pip install .*dbt-core.* dbt-postgres/],
    ['the adapter', installed('dbt-core', '1.11.0'), /no package "dbt-postgres"[^]*pip install .*dbt-postgres/],
    [
      'a recent dbt',
      { ...installed('dbt-core', '1.7.4'), ...installed('dbt-postgres', '1.9.0'), ...installed('sqlglot', '30.0') },
      /has dbt-core 1\.7\.4.*pip install/,
    ],
  ])('says how to install %s', (_, site, message) => {
    const steps = `Test\nGiven the dbt project "on_postgres"\n${run('stg')}`
    return inProject(
      { ...feature([steps]), ...projectFor('postgres', ADAPTERS.postgres), ...site },
      async (project) => {
        await project.exec(PYTHON, { args: ['-m', 'venv', '--without-pip', 'bare'] })
        const python = { FRAMES_PYTHON: project.path('bare/bin/python'), PYTHONPATH: project.path('site') }
        const { outcomes } = await project.cucumber({ env: { ...env, ...python } })
        expect(outcomes[0].message).toMatch(message)
      },
    )
  })
})
