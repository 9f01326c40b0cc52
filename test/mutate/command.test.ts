import { existsSync, readdirSync } from 'node:fs'
import { Ajv } from 'ajv'
import { schema } from 'mutation-testing-report-schema'
import { describe, expect, it } from 'vitest'
import { inProject } from '../support/project.js'
import { given, pasted, projectWith } from './support.js'

const LARGE = 'select o.id, c.name\nfrom orders o\nleft join customers c on c.id = o.customer\nwhere o.amount >= 100\n'
const ONE_ROW = `${given('orders', 'id customer amount', '1 7 150')}${given('customers', 'id name', '7 Ann')}
When I run the SQL file "q.sql"\nThen the result is:\n| id | name |\n| 1 | Ann |`

/** Pastes what `mutate` prints, and gives what it prints then. */
async function mended(project, first) {
  project.write({ 'features/a.feature': `${project.read('features/a.feature')}\n${pasted(first.stdout)}` })
  return project.cli('mutate', '--at-least', '100%')
}

describe('mutate', () => {
  it('finds what a thin scenario misses, and writes scenarios that kill it', () =>
    inProject(projectWith(LARGE, ONE_ROW), async (project) => {
      const first = await project.cli('mutate', '--at-least', '80%', '--out', 'out/m.json')
      expect(first).toMatchObject({ code: 1, stderr: expect.stringContaining('asks for 80%') })
      expect(first.stdout).toContain('features/q.sql:3: left join becomes inner join')
      expect(first.stdout).toContain('features/q.sql:4: >= becomes >\n    where o.amount >= 100\n                   ^^')
      expect(first.stdout).toMatch(/\| 1 +\| 7 +\| 100 +\|\n +And/)
      expect(first.stdout).not.toContain('equivalent')
      expect(project.read('features/q.sql')).toBe(LARGE)

      const json = JSON.parse(project.read('out/m.json'))
      expect(new Ajv({ strict: false, logger: false }).validate(schema, json)).toBe(true)
      expect(json.files['features/q.sql'].mutants).toContainEqual(
        expect.objectContaining({
          replacement: '>',
          status: 'Survived',
          location: { start: { line: 4, column: 16 }, end: { line: 4, column: 18 } },
        }),
      )
      expect(await mended(project, first)).toMatchObject({
        code: 0,
        stdout: expect.stringMatching(/^features.q.sql +100% +7 of 7/),
      })
    }))

  it.each([
    [
      'windows, dates and parameters',
      `select id, sum(n) over (partition by shop order by id) as total, coalesce(off, 0) as off
       from t where day > current_date - 30 and kind <> $kind`,
      `Given the current time is "2024-06-01"\nGiven the parameters:\n| kind |\n| test |\n${given('t', 'id shop n day kind off', '1 a 5 2024-05-20 web NULL')}`,
      'Then the result has 1 row',
    ],
    [
      'limits on a sum of products',
      `with totals as (select shop, sum(o.qty * o.price) - coalesce(sum(off), 0) as net from t o group by shop)
       select shop, case when net >= 1000 then 'gold' when net >= 100 then 'silver' end as tier from totals`,
      given('t', 'shop qty price off', 'a 2 10.00 1.00'),
      'Then the result is:\n| shop | tier |\n| a | NULL |',
    ],
    [
      'a script that writes, with a macro from an earlier step',
      'update t set n = twice(n) + 1 where n < 10',
      `${given('t', 'n', '3')}When I run the SQL:\n"""\ncreate macro twice(x) as x * 2\n"""\n`,
      'Then the table "t" is:\n| n |\n| 7 |',
    ],
  ])('mends %s', (_, sql, before, then) =>
    inProject(projectWith(sql, `${before}When I run the SQL file "q.sql"\n${then}`), async (project) => {
      const second = await mended(project, await project.cli('mutate'))
      expect(second.code, second.stdout + second.stderr).toBe(0)
    }),
  )

  it("writes scenarios that pass under the feature's Background, in its language and with no doubt", () => {
    const steps = ONE_ROW.replace(/^Given/gm, 'Soit')
      .replace('When', 'Scénario: a\nQuand')
      .replace('Then', 'Alors')
    const files = {
      ...projectWith(LARGE, ''),
      'cucumber.json': '{ "default": { "worldParameters": { "frames": { "strict": true } } } }',
      'features/a.feature': `# language: fr\nFonctionnalité: A\nContexte:\n${steps}`,
    }
    return inProject(files, async (project) => {
      const second = await mended(project, await project.cli('mutate'))
      expect(second.code, second.stdout + second.stderr).toBe(0)
      expect(project.read('features/a.feature')).toContain('Quand I run')
    })
  })

  it('counts a mutant as noticed if it runs on some rows and fails on others', () => {
    const run = 'When I run the SQL file "q.sql"\nThen the result has 1 row'
    const steps = `${given('t', 'id code:string', '1 7')}${run}\nScenario: b\n${given('t', 'id code', '1 7', '9 x')}${run}`
    return inProject(projectWith('select code::int from t where id < 5', steps), async (project) => {
      await project.cli('mutate', '--out', 'm.json')
      const { mutants } = JSON.parse(project.read('m.json')).files['features/q.sql']
      expect(mutants.filter(({ status }) => status === 'CompileError')).toEqual([])
      expect(mutants).toContainEqual(expect.objectContaining({ replacement: 'true', status: 'Killed' }))
    })
  })

  it('lists apart what no input tells from the original, and counts no invalid SQL', () =>
    inProject(
      projectWith(
        "select distinct date_trunc('year', max(day)) as y from t",
        `${given('t', 'day', '2024-01-05', '2023-01-05')}When I run the SQL file "q.sql"\nThen the result is:\n| y |\n| 2024-01-01 |`,
      ),
      async (project) => {
        const { stdout, code } = await project.cli('mutate')
        expect(stdout).toMatch(/^Perhaps equivalent.*\n\n.*: distinct is dropped[^]*1 of 2 mutants[^]*no valid SQL: 1/)
        expect(code).toBe(0)
      },
    ))

  it('stops a mutant that hangs', () =>
    inProject(
      projectWith(
        'with recursive c(n) as (from t union all select n from c where false) from c',
        `${given('t', 'n', '1')}When I run the SQL file "q.sql"\nThen the result has 1 row`,
      ),
      async (project) => expect((await project.cli('mutate')).stdout).toContain('they hung, and were stopped: 2'),
    ))

  it('lets no mutant write a file, and judges it by what it would have written', () => {
    const steps = `${given('t', 'n', '1', '2')}When I run the SQL file "q.sql"\nWhen I save the result to "saved.csv"
      Given the table "back" from "saved.csv"\nThen the table "back" is:\n| n |\n| 2 |`
    return inProject(
      projectWith("copy (from t where n = 2) to 'copied.csv'; from 'copied.csv'", steps),
      async (project) => {
        const { stdout } = await project.cli('mutate')
        expect(stdout).toContain('3 of 3 mutants noticed')
        expect([project.read('saved.csv'), project.read('copied.csv')]).toEqual(['n\n2\n', 'n\n2\n'])
      },
    )
  })

  it.each([
    "prepare w as copy (from t where n = 2) to 'large.csv'; execute w",
    "explain analyze copy (from t where n = 2) to 'large.csv'",
    "explain (analyze, format json) copy (from t where n = 2) to 'large.csv'",
    'copy (from t where n = 2) to "large.csv"',
  ])('keeps a mutant from the file of: %s', (write) => {
    const steps = `${given('t', 'n', '1', '2')}When I run the SQL file "q.sql"\nThen the result has 2 rows`
    return inProject(projectWith(`${write}; from t where n > 0`, steps), async (project) => {
      await project.cucumber()
      const support = `import { BeforeStep } from '@cucumber/cucumber'\nimport { appendFileSync, readFileSync } from 'node:fs'
        BeforeStep(() => appendFileSync('seen.txt', readFileSync('large.csv', 'utf8')))`
      project.write({ 'features/own.js': support })
      const { stdout, stderr } = await project.cli('mutate')
      expect(stdout, stderr).toContain('mutants noticed')
      expect(project.read('seen.txt')).toMatch(/^(?:n\n2\n)+$/)
    })
  })

  it("counts properties, and the user's own steps, whose BeforeAll runs once", () => {
    const support = `import { AfterAll, BeforeAll, Then } from '@cucumber/cucumber'
      import { framesOf } from 'cucumber-frames'
      let open = 0
      BeforeAll(() => void open++)
      AfterAll(() => void open--)
      Then('it has {int}', function (count) { if (open !== 1 || framesOf(this).result.height !== count) throw new Error('no') })`
    const steps = `${given('t', 'n', '0')}When I run the SQL file "q.sql"\nThen it has 0
      Scenario: any\nGiven any table "t":\n| column | type | values |\n| n | int | between 1 and 3 |
      When I run the SQL file "q.sql"\nThen the result equals the table "t"`
    return inProject({ ...projectWith('from t where n > 0', steps), 'features/own.js': support }, async (project) => {
      const { stdout, stderr } = await project.cli('mutate')
      expect(stdout, stderr).toContain('4 of 4 mutants noticed')
    })
  })

  it.each([
    [ONE_ROW.replace('| 1 | Ann |', '| 1 | Bo |'), [], /not green[^]*Bo/],
    [`${ONE_ROW}\nScenario: b\nGiven what nobody defined`, [], /not green/],
    [`${given('t', 'n', '1')}Then the table "t" has 1 row`, [], /No scenario ran a SQL file/],
    [ONE_ROW, ['--at-least', '0.8'], /a percentage such as 80%/],
    [ONE_ROW, ['--out', 'features/q.sql'], /takes a .json file/],
  ])('stops and says why: %#', (steps, flags, message) =>
    inProject(projectWith(LARGE, steps), async (project) => {
      const ended = await project.cli('mutate', '--out', 'm.json', ...flags)
      expect(ended).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) })
      expect([existsSync(project.path('m.json')), readdirSync(project.path('features')).length]).toEqual([false, 3])
    }),
  )
})
