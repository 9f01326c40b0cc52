import { afterEach, expect, it, vi } from 'vitest'
import { profileOf } from '../../src/engines/warehouse/profile.js'
import { inProject } from '../support/project.js'

afterEach(() => vi.unstubAllEnvs())

const PROFILES = `
shop:
  target: "{{ env_var('SHOP_TARGET', 'dev') }}"
  outputs:
    dev: &dev { type: postgres, schema: mine, password: "{{ env_var('NEVER_SET') }}" }
    ci: { <<: *dev, schema: "{{ env_var('NEVER_SET') }}" }
    prod: { type: bigquery, dataset: finance }
    odd: { type: oracle }
    untyped: { schema: mine }
`
const only = (type: string) => `shop: { outputs: { dev: { type: ${type} } } }`

const read = (settings = {}, env = {}, files: Record<string, string> = { 'profiles.yml': PROFILES }) =>
  inProject(files, (project) => {
    const home = project.path('home')
    const places = { HOME: home, USERPROFILE: home, DBT_PROFILES_DIR: project.path('named'), DBT_TARGET: undefined }
    for (const [name, value] of Object.entries({ ...places, ...env })) vi.stubEnv(name, value)
    return profileOf(project.folder, { profile: 'shop' }, { dbt: settings })
  })

it('takes no credential', async () => {
  expect(await read()).toEqual({
    profile: 'shop',
    target: 'dev',
    adapter: 'postgres',
    dialect: 'postgres',
    schema: 'mine',
  })
})

it.each([
  [
    { target: 'prod' },
    { DBT_TARGET: 'ci' },
    { target: 'prod', adapter: 'bigquery', dialect: 'bigquery', schema: 'finance' },
  ],
  [
    {},
    { DBT_TARGET: 'ci', SHOP_TARGET: 'prod' },
    { target: 'ci', adapter: 'postgres', dialect: 'postgres', schema: 'main' },
  ],
  [{}, { SHOP_TARGET: 'prod' }, { target: 'prod' }],
  [{ adapter: 'snowflake' }, {}, { adapter: 'snowflake' }],
])('follows the settings %j and the variables %j', async (settings, env, expected) => {
  expect(await read(settings, env)).toMatchObject(expected)
})

it('looks where dbt does, in its order', async () => {
  const home = { 'home/.dbt/profiles.yml': only('postgres') }
  const own = { ...home, 'profiles.yml': only('duckdb') }
  expect((await read({}, {}, { ...home, 'profiles.yml': 'other: {}' })).adapter).toBe('postgres')
  expect((await read({}, {}, own)).adapter).toBe('duckdb')
  expect((await read({}, {}, { ...own, 'named/profiles.yml': only('snowflake') })).adapter).toBe('snowflake')
})

it('needs a profile or the adapter', async () => {
  await expect(read({}, {}, {})).rejects.toThrow(/No profiles.yml has the profile "shop".*adapter/)
  expect((await read({ adapter: 'duckdb' }, {}, {})).adapter).toBe('duckdb')
})

it.each([
  ['prd', /profiles\.yml: .*"prd".*"prod"/s],
  ['odd', /"oracle" is not supported/],
  ['untyped', /"untyped" needs a "type"/],
])('refuses the target %s', async (target, message) => {
  await expect(read({ target })).rejects.toThrow(message)
})
