import { describe, expect, it } from 'vitest'
import { inProject } from '../support/project.js'
import { IMPORTS, partOf, report } from './run.js'

const project = (feature: string, support = '') => ({
  'features/a.feature': `Feature: A\n${feature}`,
  'features/support/steps.js': IMPORTS + support,
})

const COPY = `frames.defineTransformation('copy', (table) => table)\n`
const COPIES = `Scenario: Copies\nGiven the table "t":\n| a |\n| 1 |\nWhen I run the transformation "copy"\n`

describe('a run in parallel, with retries and a World that cannot attach', async () => {
  const support = `
    cucumber.setWorldConstructor(class {})
    let calls = 0
    cucumber.BeforeAll(() => frames.defineTransformation('defined late', (table) => table))
    frames.defineTransformation('count', () => frames.frame('| call |\\n| ' + ++calls + '00 |'))
    cucumber.Given('a name of its own', function () {
      frames.framesOf(this).setTable('who', frames.frame('| n |\\n| ' + this.name + ' |'))
    })
    cucumber.Before(function ({ pickle }) { this.name = pickle.name })`
  const feature = `
    Background:
      Given a name of its own
    Scenario: Alpha
      Then the table "who" has 1 row
    Scenario: Flaky
      When I run the transformation "count"
      Then the result is:
        | call |
        | 200  |
    Scenario: Hopeless
      Then the table "who" is empty`
  const { markdown } = await report(project(feature, support), { args: ['--parallel', '2', '--retry', '1'] })

  it('counts each scenario once', () => {
    expect(markdown).toContain('3 scenarios: 1 failed, 2 passed')
  })

  it('shows the last attempt, and why the first failed', () => {
    expect(partOf(markdown, 'Flaky')).toMatch(
      /passed · retried[^]*Actual output[^]*\| 200 \|[^]*Attempt 1 failed[^]*extra .*100/,
    )
    expect(partOf(markdown, 'Flaky')).not.toContain('| 100 |')
  })

  it('repeats a step of the background where it gave something else', () => {
    expect(partOf(markdown, 'Background')).toContain('| Alpha |')
    expect(partOf(markdown, 'Alpha')).not.toContain('a name of its own')
    expect(partOf(markdown, 'Hopeless')).toContain('| Hopeless |')
  })

  it('knows a transformation that only the workers defined', () => {
    expect(markdown).toContain('| defined late |  |  | **No scenario in this run** |')
  })
})

it('shows a split as a flow of rows, and not as a failure', async () => {
  const feature = `Scenario: Sorts
    Given the table "t":\n| n |\n| 1 |\n| 2 |\n| -3 |
    When I split the table "t" into "good" and "bad" by the checks:
      | column | check                   |
      | n      | is positive             |
      | n      | has sum between 8 and 9 |`
  const { markdown } = await report(project(feature))
  expect(partOf(markdown, 'Sorts')).toMatch(
    /passed · warning[^]*2 for "good" and 1 for "bad"[^]*↳ diverting \| n is positive[^]*! warning \| n has sum[^]*\| -3 \| false \|/,
  )
  expect(markdown).not.toContain('✗')
  expect(markdown).toContain('| split of t | t | good, bad | ✓ [Sorts]')
})

it('leaves out what the tags leave out', async () => {
  const { markdown } = await report(project(`${COPIES}@only\nScenario: Other\n`, COPY), { args: ['--tags', '@only'] })
  expect(markdown).toContain('1 scenario passed')
  expect(markdown).not.toContain('Copies')
})

it('documents a dry run without calling it a pass', async () => {
  const { markdown } = await report(project(COPIES, COPY), { args: ['--dry-run'] })
  expect(markdown).toContain('1 scenario skipped')
  expect(markdown).toContain('| copy |  |  | – [Copies]')
})

it('does not call a run with a feature that cannot be read a pass', async () => {
  const { markdown } = await report(project('Scenario: S\nGiven x\nnonsense'))
  expect(markdown).toMatch(/✗ \*\*The run failed[^]*a.feature cannot be read[^]*nonsense/)
})

it('does not call a scenario whose worker died a pass', async () => {
  const support = `cucumber.Given('all is well', () => {})
    cucumber.Given('a crash', () => new Promise(() => setTimeout(() => process.exit(3), 50)))`
  const files = project('Scenario: Dies\nGiven all is well\nAnd a crash', support)
  const { markdown } = await report(files, { args: ['--parallel', '1'] })
  expect(markdown).toContain('1 scenario unfinished')
})

it('does not call a run whose last hook failed a pass', async () => {
  const files = project(COPIES, `${COPY}cucumber.AfterAll(() => { throw new Error('no database') })`)
  const { markdown } = await report(files)
  expect(markdown).toMatch(/The run failed. 1 scenario passed[^]*no database/)
})

it('records nothing when no report is asked for', async () => {
  const support = `${COPY}cucumber.After(function () {
    if (process.env.CUCUMBER_FRAMES_RECORDS) throw new Error('recording')
  })`
  const { code, stdout } = await inProject(project(COPIES, support), (each) => each.cucumber())
  expect(code, stdout).toBe(0)
})
