import { expect, it } from 'vitest'
import { IMPORTS, partOf, report } from './run.js'

const FILES = {
  'features/people.csv': 'name,pay\nHidden1,91001\nHidden2,91002\nHidden3,91003\n',
  'features/support/steps.js': `${IMPORTS}
    frames.defineTransformation('copy', (table) => table)
    frames.defineTransformation('break', (table) => { throw new Error('bad ' + frames.toRows(table)[0].name) })
    cucumber.Given('a name is logged', function () {
      this.log(frames.toRows(frames.framesOf(this).table('people'))[0].name)
    })`,
  'features/a.feature': `Feature: A
    Background:
      Given the table "people" from "people.csv"
    Scenario: Output
      When I run the transformation "copy"
      And I show the result
      And a name is logged
      Then the result is empty
    Scenario: Diff
      Then the table "people" is:
        | name    | pay |
        | Written | 1   |
    Scenario: Checks
      Then the table "people" passes the checks:
        | column | check                   |
        | pay    | is at most 5            |
        | pay    | has sum between 1 and 2 |
    Scenario: Error
      When I run the transformation "break"
    Scenario: Query
      When I run the SQL:
        """
        select name::int from people
        """
    Scenario: Property
      Given any table "numbers":
        | column | type |
        | n      | int  |
      When I run the transformation "copy" on "people"
      Then the result is empty`,
}

it('shows no data at 0 rows but what the features hold', async () => {
  const args = ['--world-parameters', '{"frames":{"reportRows":0}}', '--parallel', '1', '--retry', '1']
  const { html, markdown, stdout } = await report(FILES, { args })
  expect(stdout).toMatch(/Hidden1[^]*273006/)
  for (const text of [html, markdown]) {
    expect(text).not.toMatch(/Hidden\d|9100\d|273006/)
    expect(text).toContain('Written')
  }
  expect(partOf(markdown, 'Diff')).toContain('expected 1 row, found 3')
  expect(partOf(markdown, 'Checks')).toContain('0%')
})

it('keeps to a lower limit in samples, diffs, checks and messages', async () => {
  const { html, markdown } = await report(FILES, { env: { FRAMES_REPORT_ROWS: '1' } })
  expect(partOf(markdown, 'Background')).toMatch(/Hidden1[^]*2 rows not shown/)
  expect(html + markdown).not.toContain('Hidden3')
})

it('shows no data when the limit itself is wrong', async () => {
  const feature = 'Feature: A\nScenario: S\nGiven a log'
  const support = `${IMPORTS}cucumber.Given('a log', function () { this.log('Hidden1') })`
  const files = { 'features/a.feature': feature, 'features/support/steps.js': support }
  const { markdown } = await report(files, { env: { FRAMES_REPORT_ROWS: 'none' } })
  expect(markdown).toContain('1 scenario passed')
  expect(markdown).not.toContain('Hidden1')
})

it('keeps the secrets of Spark out, wherever they turn up', async () => {
  const spark = { url: 'sc://localhost:1/;token=first%2Bsecret', settings: { 'spark.db.password': 'second-secret' } }
  const files = {
    'features/a.feature': 'Feature: A\nScenario: S\nGiven a careless step',
    'features/support/steps.js': `${IMPORTS}
      cucumber.Given('a careless step', function () {
        this.log(JSON.stringify(this.parameters))
        throw new Error('refused first+secret at sc://localhost:2/;token=third-secret;user_id=me')
      })`,
  }
  const args = ['--world-parameters', JSON.stringify({ frames: { spark } }), '--parallel', '1']
  const { html, markdown } = await report(files, { args })
  expect(markdown).toContain('refused *** at sc://localhost:2/;token=***;user_id=me')
  expect(html + markdown).not.toMatch(/(?:first|second|third).{1,3}secret/)
})

it('keeps out a token that is short, or so long that it is cut', async () => {
  const files = {
    'features/a.feature': 'Feature: A\nScenario: S\nGiven a careless step',
    'features/support/steps.js': `${IMPORTS}
      cucumber.Given('a careless step', function () {
        const token = process.env.SPARK_CONNECT_AUTHENTICATE_TOKEN
        frames.framesOf(this).setTable('t', frames.pl.DataFrame({ a: [token] }))
        throw new Error(token + ' and then zq7')
      })`,
  }
  const env = { SPARK_CONNECT_AUTHENTICATE_TOKEN: 'eyJ'.repeat(99), FRAMES_SPARK: 'sc://localhost:1/;token=zq7' }
  const { html, markdown } = await report(files, { env })
  expect(markdown).toContain('Error: *** and then ***')
  expect(html + markdown).not.toMatch(/eyJeyJ|then zq7/)
})

it('shows no message of a hook that fails before the settings are known', async () => {
  const files = {
    'features/a.feature': 'Feature: A\nScenario: S',
    'features/support/a.js': `import { BeforeAll } from '@cucumber/cucumber'
      BeforeAll(function () { throw new Error('refused ' + this.parameters.frames.spark.split('=')[1]) })`,
    'features/support/b.js': IMPORTS,
  }
  const args = ['--world-parameters', '{"frames":{"spark":"sc://localhost:1/;token=first-secret"}}']
  const { html, markdown } = await report(files, { args })
  expect(markdown).toContain('A BeforeAll or AfterAll hook failed')
  expect(html + markdown).not.toContain('first-secret')
})
