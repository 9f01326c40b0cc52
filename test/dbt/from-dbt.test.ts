import { existsSync, readdirSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { inProject, Project } from '../support/project.js'
import { MODELS, shop, SHOP } from './unit-tests-project.js'

const SUPPORT = { 'features/support/steps.js': `import 'cucumber-frames/steps'` }
const STRICT = { env: { FRAMES_STRICT: 'true' } }
const SOURCE = 'sources: [{ name: raw, tables: [{ name: orders }] }]\n'

async function failing(project: Project) {
  const { outcomes } = await project.cucumber(STRICT)
  return outcomes.filter(({ status }) => status !== 'PASSED')
}

/** The verdicts of the real `dbt test`, by the names of the tests. */
async function dbtTest(project: Project) {
  const commands = [['run-operation', 'make_sources'], ['seed'], ['run'], ['test']]
  const script = `
import os, pathlib
from dbt.cli.main import dbtRunner
os.chdir("shop")
for command in ${JSON.stringify(commands)}[3 if pathlib.Path("shop.duckdb").exists() else 0:]:
    dbtRunner().invoke([*command, "--no-send-anonymous-usage-stats"])`
  const { stdout } = await project.exec(process.env.FRAMES_PYTHON!, { args: ['-c', script] })
  const { results } = JSON.parse(project.read('shop/target/run_results.json')) as {
    results: { unique_id: string; status: string }[]
  }
  const named = (wanted: string) =>
    results.flatMap(({ unique_id, status }) => (status === wanted ? unique_id.replace(/.*\.|_v\d$/g, '') : [])).sort()
  return { passed: named('pass'), failed: named('fail'), stdout }
}

describe('from-dbt', () => {
  let project: Project
  let ended: Awaited<ReturnType<Project['cli']>>
  const feature = (model: string) => project.read(`features/dbt/${model}.feature`)

  beforeAll(async () => {
    project = new Project({ ...SHOP, ...SUPPORT })
    ended = await project.cli('from-dbt', 'shop', '--out', 'features/dbt')
  })
  afterAll(() => project.remove())

  it('writes a feature for each model and version, and nothing into the project', () => {
    expect(ended.code, ended.stdout + ended.stderr).toBe(0)
    expect(ended.stdout).toContain('Of 14 unit tests, 14 written and 14 passing.')
    expect(readdirSync(project.path('features/dbt'))).toEqual(
      Object.keys(MODELS)
        .sort()
        .map((name) => `${name}.feature`),
    )
    expect(readdirSync(project.path('shop')).join()).not.toMatch(/target|logs|duckdb/)
  })

  it('names what it does not carry over, and the types that it had to try', () => {
    expect(ended.stdout.split('\n').filter((line) => /^(?:Left|Note)/.test(line))).toEqual([
      'Left out "switched_off": it is disabled, or its model is.',
      'Note on "numbers_in_quotes" of total: It passes with "amount" as double. See that the warehouse agrees.',
      'Note on "first_run" of daily: The model does not read "daily" here. Its step is a comment.',
    ])
  })

  it('keeps descriptions, tags and text', () => {
    expect(feature('stg_orders')).toContain('@fast @two-words\n  Scenario: from_a_source\n    > Given an order,\n')
    expect(feature('labels')).toContain('\n    Says what it is.\n')
    expect(feature('notes')).toMatch(/code: string \| digits: string/)
  })

  it('writes features that lint and format accept', async () => {
    expect(await project.cli('lint', '--strict')).toMatchObject({ code: 0, stdout: 'No problems in 10 files.\n' })
    expect(await project.cli('format', '--check')).toMatchObject({ code: 0 })
  })

  it('overwrites nothing, and then writes nothing', async () => {
    project.write({ 'other/total.feature': 'mine' })
    const { code, stderr } = await project.cli('from-dbt', 'shop', '--out', 'other')
    expect([code, readdirSync(project.path('other')), project.read('other/total.feature')]).toEqual([
      2,
      ['total.feature'],
      'mine',
    ])
    expect(stderr).toContain('total.feature')
  })

  it('agrees with dbt test, before and after the models are broken', async () => {
    const [{ outcomes }, before] = [await project.cucumber(STRICT), await dbtTest(project)]
    expect(outcomes.filter(({ status }) => status !== 'PASSED')).toEqual([])
    expect(before.passed, before.stdout).toEqual(outcomes.map(({ name }) => name).sort())

    const broken = Object.entries(MODELS).map(([name, sql]) => [
      `shop/models/${name}.sql`,
      `with model as (${sql}) select * from model union all select * from model`,
    ])
    project.write(Object.fromEntries(broken) as Record<string, string>)
    const [failed, after] = [await failing(project), await dbtTest(project)]
    expect(after.passed, after.stdout).toEqual(['no_rows'])
    expect(failed.map(({ name }) => name).sort()).toEqual(after.failed)
  })
})

describe('from-dbt, with trouble', () => {
  const test = (name: string, rest: string, total = 1) =>
    `  - { name: ${name}, model: total, expect: { rows: [{ total: ${total} }] }, ${rest} }\n`
  const given = `given: [{ input: "source('raw', 'orders')", rows: [{ amount: 1 }] }]`

  it('writes a failing test as it is, and names those that no step can say', async () => {
    const tests = [
      test('wrong', given, 1.4),
      test('mixed', `${given}, overrides: { vars: { v: [1, a] } }`),
      test('lines', `${given}, overrides: { macros: { current_timestamp: "1 -- one\\n+ 1" } }`),
      test('jinja', `given: [{ input: "source('raw', 'orders')", format: sql, fixture: jinja }]`),
      test('lost', `given: [{ input: "ref('nothing')", rows: [] }]`),
      test('no_macro', `${given}, overrides: { macros: { nothing: 1 } }`),
    ]
    await inProject(
      {
        ...shop({ total: MODELS.total }, `${SOURCE}unit_tests:\n${tests.join('')}`),
        ...SUPPORT,
        'shop/tests/fixtures/jinja.sql': 'select {{ 1 }} as amount',
      },
      async (project) => {
        const { code, stdout } = await project.cli('from-dbt', 'shop', '--out', 'features')
        expect(stdout).toContain('Written, but failing: "wrong" of total')
        expect(stdout).toContain('Left out "mixed" of total: The var "v" is [1, "a"]')
        expect(stdout).toContain('Left out "lines" of total: The override of "current_timestamp" has a line break')
        expect(stdout).toContain('Left out "jinja" of total: The SQL for "raw.orders" has Jinja')
        expect(stdout).toContain(`Left out "lost" of total: The project has nothing for its input ref('nothing').`)
        expect(stdout).toContain('Note on "no_macro" of total: There is no macro "nothing".')
        expect(stdout).toContain('Of 6 unit tests, 2 written and 1 passing.')
        expect(code).toBe(1)
        expect((await failing(project)).map(({ name }) => name)).toEqual(['wrong'])
      },
    )
  })

  it("runs fixtures of SQL in the project's dialect", async () => {
    const sql = `given: [{ input: "source('raw', 'orders')", format: sql, rows: "select iff(true, 1, 2) as amount" }]`
    const files = shop(
      { total: MODELS.total },
      `${SOURCE}unit_tests:\n${test('sql', sql)}${test('rows', given)}`,
      'snowflake',
    )
    await inProject({ ...files, ...SUPPORT }, async (project) => {
      const { code, stdout, stderr } = await project.cli('from-dbt', 'shop', '--out', 'features')
      expect(code, stdout + stderr).toBe(0)
      expect(await failing(project)).toEqual([])
    })
  })

  it('refuses a project with no unit tests', async () => {
    await inProject(shop({ total: MODELS.total }, SOURCE), async (project) => {
      const { code, stderr } = await project.cli('from-dbt', 'shop', '--out', 'features')
      expect([code, existsSync(project.path('features'))]).toEqual([2, false])
      expect(stderr).toContain('no unit tests')
    })
  })
})

it('rounds for a whole column, overrides the invocation, and says where it is', () => {
  const models = {
    whole: "select cast(n as integer) as n from {{ source('raw', 'counts') }}",
    doubled: "select n * 2 as n, '{{ invocation_id }}' as run from {{ ref('whole') }}",
  }
  const yaml = `
sources: [{ name: raw, tables: [{ name: counts }] }]
unit_tests:
  - name: rounds
    model: doubled
    overrides: { macros: { invocation_id: first } }
    given: [{ input: ref('whole'), rows: [{ n: 1.6 }] }]
    expect: { rows: [{ n: 4, run: first }] }`
  return inProject({ ...shop(models, yaml), ...SUPPORT }, async (project) => {
    const { stdout, stderr } = await project.cli('from-dbt', 'shop', '--out', 'features/dbt')
    expect(stdout).toContain('1 written and 1 passing')
    expect(stderr).toContain('Trying 1 of 1: rounds')
  })
})
