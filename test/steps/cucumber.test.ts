import { expect, it } from 'vitest'
import { inProject } from '../support/project.js'

const STEPS = "import 'cucumber-frames/steps'\nimport { defineTransformation } from 'cucumber-frames'\n"

const cucumber = (files, options?) =>
  inProject({ 'features/steps.js': STEPS, ...files }, (project) => project.cucumber(options))
const messages = ({ outcomes }) => outcomes.map(({ message }) => message.replaceAll('\\', '/'))
const statuses = ({ outcomes }) => outcomes.map(({ status }) => status)
const feature = (steps) => ({ 'features/a.feature': `Feature: F\nScenario: S\n${steps}` })

it.concurrent('names the line of bad input, and shows no stack', async () => {
  const run = await cucumber({
    'features/a.feature': `Feature: Lines
      Scenario: A cell
        Given the table "t":
          | n: tinyint |
          # A comment takes a line
          | 300        |
      Scenario: Sideways
        Given the table "t", written sideways:
          | a | int | 1 |
          | b | int | x |
      Scenario: No table
        Given the table "t":
      Scenario: Lost text
        Given the table "t":
          | a |
          | 1 | 2
      Rule: In a rule
        Background:
          Given the table "t":
            | a | a |
        Scenario: A background
          Then the table "t" is empty`,
  })
  expect(messages(run)).toEqual([
    expect.stringContaining('features/a.feature:6: Row 1, column "n": "300" does not fit the type tinyint.'),
    expect.stringContaining('features/a.feature:10: Row 1, column "b"'),
    expect.stringContaining('features/a.feature:12: This step needs a table under it.'),
    expect.stringContaining('features/a.feature:16: "2" comes after the last |'),
    expect.stringContaining('features/a.feature:20: The column "a" appears twice.'),
  ])
  expect(run.stdout).not.toMatch(/^\s+at /m)
})

it.concurrent('judges each example of an outline, in parallel', async () => {
  const outline = `Feature: F
    Scenario Outline: <n>
      Given the table "t":
        | n   |
        | <n> |
      Then the table "t" is, within 1:
        | n |
        | 2 |
      Examples:
        | n |
        | 1 |
        | 3 |
        | 4 |`
  const { outcomes } = await cucumber({ 'features/a.feature': outline }, { args: ['--parallel', '2'] })
  expect(Object.fromEntries(outcomes.map(({ name, status }) => [name, status]))).toEqual({
    1: 'PASSED',
    3: 'PASSED',
    4: 'FAILED',
  })
})

it.concurrent('reads Markdown features, and refuses a row that they drop', async () => {
  const scenario = (row) =>
    `## Scenario: S\n* Given the table "t":\n  | kind |\n  | ---- |\n  | date |\n  | ${row} |\n* Then the table "t" has 2 rows\n`
  const run = await cucumber({ 'features/a.feature.md': `# Feature: F\n${scenario('"-"')}${scenario('-')}` })
  expect(messages(run)).toEqual(['', expect.stringContaining('a.feature.md:14: A Markdown feature drops')])
})

it.concurrent("works beside a user's World, timeout and parameter types", async () => {
  const support = `${STEPS}
    import { defineParameterType, setDefaultTimeout, setWorldConstructor } from '@cucumber/cucumber'
    setWorldConstructor(class Bare {})
    setDefaultTimeout(300)
    defineParameterType({ name: 'table', regexp: /"[^"]*"/, transformer: () => 'mine' })
    defineTransformation('slow', (df) => new Promise((resolve) => setTimeout(resolve, 600, df)))`
  const steps = 'Given the table "t":\n| n |\n| 1 |\nWhen I run the transformation "slow"\nAnd I show the result'
  const args = ['--world-parameters', '{"frames": {"logLevel": {"transformations": "debug"}}}']
  const run = await cucumber({ ...feature(steps), 'features/steps.js': support }, { args })
  expect(statuses(run), run.stdout).toEqual(['PASSED'])
  expect(run.stderr).toContain('[debug transformations] "slow" wrote the result')
  expect(run.stderr).toContain('The result has 1 row:\n  | n   |\n  | int |')
  expect(run.stderr).not.toContain('[debug tables]')
})

it.concurrent('fails a step that outlasts the timeout setting', async () => {
  const support = `${STEPS}defineTransformation('stuck', () => new Promise(() => {}))`
  const files = { ...feature('When I run the transformation "stuck"'), 'features/steps.js': support }
  const run = await cucumber(files, { env: { FRAMES_TIMEOUT: '50' } })
  expect(messages(run)).toEqual([expect.stringContaining('did not finish in 50 ms')])
})

it.concurrent('refuses a mistyped setting', async () => {
  const run = await cucumber(feature('Given the table "t":\n| n |'), {
    args: ['--world-parameters', '{"frames": {"sead": 1}}'],
  })
  expect(messages(run)).toEqual([expect.stringContaining('Did you mean "seed"?')])
})
