import { chmodSync, existsSync, mkdirSync, rmSync, statSync, symlinkSync, utimesSync } from 'node:fs'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { Project } from '../support/project.js'
import { coldCache, gives, PYTHON, run } from './projects.js'

/** Each gives the column of its name the digit that stands for its #. So an edit changes no file's size. */
const FILES = {
  model: [
    'shop/models/m.sql',
    `select # as model, parent, {{ digit() }} as macro, {{ var('digit') }} as var, seed, {{ model.config.meta.digit }} as yml,
      {{ target.name[1] }} as profile, {{ lib.digit() }} as package, {{ env_var('IN_SQL') }} as IN_SQL,
      {{ model.config.tags[0] }} as IN_CONFIG, substr(typeof(scaled), 9, 1)::int as IN_SEED
      from {{ ref('parent') }}, {{ ref('digits') }}`,
  ],
  parent: ['shop/models/.generated/parent.sql', 'select # as parent'],
  macro: ['shop/macros/digit.sql', '{% macro digit() %} # {% endmacro %}'],
  var: [
    'shop/dbt_project.yml',
    `{ name: shop, profile: shop, vars: { digit: # }, models: { +tags: ["{{ env_var('IN_CONFIG') }}"] } }`,
  ],
  seed: ['shop/seeds/digits.csv', 'seed,scaled\n#,1\n'],
  yml: ['shop/models/m.yml', 'models: [{ name: m, config: { meta: { digit: # } } }]'],
  profile: ['profiles/profiles.yml', 'shop: { target: t#, outputs: { t2: &t { type: duckdb }, t3: *t, t4: *t } }'],
  package: ['lib/macros/digit.sql', '{% macro digit() %} # {% endmacro %}'],
}
const VARIABLES = ['IN_SQL', 'IN_CONFIG', 'IN_SEED']
const KINDS = [...Object.keys(FILES), ...VARIABLES]
const LONG_AGO = 1_700_000_000

const SUPPORT = `
import 'cucumber-frames/steps'
import { Given } from '@cucumber/cucumber'
import { utimesSync, writeFileSync } from 'node:fs'

Given('{word} is edited', (kind) => {
  const [path, text] = ${JSON.stringify(FILES)}[kind] ?? []
  if (!path) return void (process.env[kind] = '3')
  writeFileSync(path, text.replace('#', '3'))
  utimesSync(path, ${LONG_AGO}, ${LONG_AGO})
})`

const project = new Project({
  'features/support/steps.js': SUPPORT,
  'shop/packages.yml': 'packages: [{ local: ../lib }]',
  'shop/seeds/digits.yml': `seeds: [{ name: digits, config: { column_types: { scaled: "decimal({{ env_var('IN_SEED', 1) }},0)" } } }]`,
  'lib/dbt_project.yml': 'name: lib',
  python: `#!/bin/sh\ntouch started\n[ ! -e meanwhile ] || . ./meanwhile\n[ -e barred ] || exec "${PYTHON}" "$@"\n`,
})
const env = { ...coldCache(), FRAMES_PYTHON: project.path('python'), DBT_PROFILES_DIR: project.path('profiles') }

function set(kinds: string[], digit: number) {
  for (const kind of kinds) {
    const [path, text] = FILES[kind] ?? []
    if (path) project.write({ [path]: text.replace('#', digit) })
    if (path) utimesSync(project.path(path), LONG_AGO, LONG_AGO)
    else env[kind] = String(digit)
  }
}

const sees = (digitOf: (i: number) => number) =>
  `Given the dbt project "shop"\n${run('m')}${gives(`${KINDS};${KINDS.map((_, i) => digitOf(i))}`)}`

/** Without Python, a run passes just if all that it asks is remembered. */
async function cucumber(scenarios: string[], { hasPython = true } = {}) {
  for (const name of ['started', 'barred']) rmSync(project.path(name), { force: true })
  const feature = ['Feature: Edits', ...scenarios].join('\nScenario: Test\n')
  project.write({ 'features/test.feature': feature, ...(!hasPython && { barred: '' }) })
  const { code, stdout } = await project.cucumber({ env })
  return { code, stdout, startsPython: existsSync(project.path('started')) }
}

async function expectToPass(...args: Parameters<typeof cucumber>) {
  const ended = await cucumber(...args)
  expect(ended.code, ended.stdout).toBe(0)
  return ended
}

beforeAll(async () => {
  chmodSync(project.path('python'), 0o755)
  mkdirSync(project.path('shop/dbt_packages'))
  symlinkSync(project.path('lib'), project.path('shop/dbt_packages/lib'))
  set(KINDS, 2)
  expect(await expectToPass([sees(() => 2)])).toMatchObject({ startsPython: true })
})
afterAll(() => project.remove())

describe('between runs', () => {
  it('starts no Python if no content has changed', async () => {
    set(KINDS, 2)
    expect(await expectToPass([sees(() => 2)], { hasPython: false })).toMatchObject({ startsPython: false })
  })

  it.each(KINDS)('does not answer from memory after an edit of %s alone', async (kind) => {
    set(KINDS, 2)
    set([kind], 4)
    expect(await cucumber([sees(() => 2)], { hasPython: false })).toMatchObject({ code: 1, startsPython: true })
  })

  it('does not answer from memory once a file is added', async () => {
    set(KINDS, 2)
    project.write({ 'shop/macros/more.sql': '{% macro ref(name) %} other {% endmacro %}' })
    const ended = await cucumber([sees(() => 2)], { hasPython: false })
    rmSync(project.path('shop/macros/more.sql'))
    expect(ended).toMatchObject({ code: 1, startsPython: true })
  })

  it('gives the edited values, though sizes and times are as they were', async () => {
    const stamps = () =>
      Object.values(FILES)
        .map(([path]) => statSync(project.path(path)))
        .map(({ size, mtimeMs }) => [size, mtimeMs])
    const before = stamps()
    set(KINDS, 4)
    expect(stamps()).toEqual(before)
    await expectToPass([sees(() => 4)])
  })
})

it('keeps nothing under the text that a model had before Python started', async () => {
  set(KINDS, 2)
  set(['model'], 5)
  project.write({ 'saved.sql': FILES.model[1].replace('#', '2'), meanwhile: `cp saved.sql ${FILES.model[0]}` })
  await expectToPass([sees(() => 2)])
  rmSync(project.path('meanwhile'))
  set(['model'], 5)
  await expectToPass([sees((i) => (i === 0 ? 5 : 2))])
})

it('takes the variables of a step, for its scenario only', async () => {
  set(KINDS, 2)
  const steps = VARIABLES.map((name) => `Given the environment variable "${name}" is "7"\n`).join('')
  await expectToPass([steps + sees((i) => (VARIABLES.includes(KINDS[i]) ? 7 : 2)), sees(() => 2)])
})

it('remembers nothing with the cache off', async () => {
  set(KINDS, 2)
  env.FRAMES_CACHE = 'false'
  const ended = await cucumber([sees(() => 2)], { hasPython: false })
  delete env.FRAMES_CACHE
  expect(ended).toMatchObject({ code: 1, startsPython: true })
})

it('gives what a cold run gives, after any edits', async () => {
  const digits = Object.fromEntries(KINDS.map((kind) => [kind, 2]))
  const edit = fc.tuple(fc.constantFrom(...KINDS), fc.constantFrom(2, 4))
  set(KINDS, 2)
  for (const edits of fc.sample(fc.array(edit, { minLength: 1, maxLength: 2 }), { seed: 11, numRuns: 8 })) {
    for (const [kind, digit] of edits) set([kind], (digits[kind] = digit))
    await expectToPass([sees((i) => digits[KINDS[i]])])
  }
  env.FRAMES_CACHE = 'false'
  await expectToPass([sees((i) => digits[KINDS[i]])])
  delete env.FRAMES_CACHE
})

it('sees each edit that is made within a run', async () => {
  set(KINDS, 2)
  const edits = KINDS.map((kind, edited) => `Given ${kind} is edited\n${sees((i) => (i <= edited ? 3 : 2))}`)
  await expectToPass([sees(() => 2), ...edits])
})
