import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { inProject, Project, type Files } from '../support/project.js'

const scenario = (steps: string) => `Feature: F\nScenario: S\n${steps}\n`
const markdown = (steps: string) => `# Feature: F\n## Scenario: S\n${steps}\n`

const SUPPORT = {
  'features/support/steps.js': `import 'cucumber-frames/steps'
import { defineParameterType, Given, Then } from '@cucumber/cucumber'
import { defineCell, defineCheck, defineGenerator, defineTransformation, pl } from 'cucumber-frames'
import 'house-rules'
defineParameterType({ name: 'amount', regexp: /\\d+/ })
Given(/^(?:a step|one|two)$/, () => {})
Given('a menu:', (table) => {})
Given(/^the cable "(.*)":$/, (name, table) => {})
Then('the results have {amount} row(s)', (rows) => {})
defineCheck('is not dull', (column) => column.isNotNull())
defineCell(/^seven$/, () => 7)
defineGenerator('a seven', () => 7)
defineTransformation('rates', () => pl.DataFrame({ 'rate: net': [1] }))`,
  'node_modules/house-rules/package.json': '{ "type": "module", "peerDependencies": { "@cucumber/cucumber": "*" } }',
  'node_modules/house-rules/index.js': `import { Then } from '@cucumber/cucumber'
Then('the results is empty', () => {})`,
  'features/a.csv': 'a;b\n1;2\n',
}

/** Features that pass when they are run. */
const SOUND: Files = {
  'features/own.feature': scenario(`Given a menu:
    | dish | int |
    | int  | x   |
    And the cable "red":
    | a: int |
    | x      |
    Then the results have 3 rows
    And the results is empty`),
  'features/known.feature': scenario(`When I run the transformation "rates"
    Then the result is:
    | rate: net |
    | 1         | # a comment`),
  'features/prose.feature': scenario(`We hope the result is empty
    # Then the result is empty
    Given the table "t" from this CSV:
    """
    Then the result is empty
    """`),
  'features/sideways.feature': scenario(`Given the frame "t", written sideways
    | a | int | 1 |
    Then the table "t" is, written sideways:
    | a | int | 1 |`),
  'features/defined.feature': scenario(`Given a random table "t" of 2 rows:
    | column | type | values  |
    | a      | int  | a seven |
    Then the table "t" passes the checks:
    | column | check       |
    | a      | is not dull |`),
  'features/computed.feature': scenario(`Given the schema of "t":
    | column | type | default |
    | a      | int  | seven   |
    And a random table "t" of 2 rows:
    | column | type | values       |
    | a      | int  | one of seven |
    And the parameters:
    | a: int |
    | seven  |
    Then the table "t" contains, written sideways:
    | a | int | seven |`),
  'features/outline.feature': scenario(`Given the table "t":
    | a: <type> |
    | <cell>    |
    Then the table "t" <test>
    Examples:
    | type | cell | test      |
    | int  | 1    | has 1 row |`),
  'features/rule.feature.md': markdown(`* Given the table "t":
  | id | kind |
  | -- | ---- |
  | int | date |
* Then the table "t" has 1 row`),
  'features/marked.feature': `\ufeff${scenario('Given the table "t":\r\n| a: int |\r\n| 1 |\r')}`,
  'features/options.feature': scenario('Given the table "t" from "a.csv" with:\n| delimiter | ; |'),
}

/** A feature, and the place and the start of the message of each problem in it. */
const UNSOUND: Record<string, [string | Buffer, ...string[]]> = {
  'no-is.feature': [scenario('Then the table "t":\n| a |\n| 1 |'), '3:1: The step "the table "t":" sets something up'],
  'cells.feature': [
    scenario('Given the table "t":\n| a: tinyint | b: date |\n| 300 | 2024-02-30 |\n| 1 | x |'),
    '5:3: Row 1, column "a": "300" does not fit the type tinyint',
    '5:9: Row 1, column "b"',
    '6:7: Row 2, column "b"',
  ],
  'type.feature': [scenario('Then the result is:\n| a | b | c |\n| int | strng | int |'), '5:9: Column "b"'],
  'heading.feature': [scenario('When I do it\nThen the result is:\n| id: bigitn |'), '5:3: Column "id"'],
  'sideways.feature': [
    scenario('Then the result is, written sideways:\n| a | int | 1 |\n| b | int | x |'),
    '5:13: Row 1, column "b"',
  ],
  'turned.feature': [scenario('Then the result is:\n| a | int | 1 |\n| b | int | 2 |'), '4:3: The table looks as if'],
  'default.feature': [
    scenario('Given the schema of "t":\n| column | type | default |\n| a | int | seven |\n| b | int | eight |'),
    '6:3: The default of "b"',
  ],
  'option.feature': [scenario('Then the result is, in ordr:\n| a |'), '3:1: There is no option "in ordr"'],
  'number.feature': [scenario('Then the result has 1.5 rows'), '3:1: "1.5" is not a whole number'],
  'argument.feature': [scenario('Then the result is:'), '3:1: This step needs a table'],
  'parameters.feature': [scenario('Given the parameters:\n| a |\n| 1 |\n| 2 |'), '3:1: The parameters have 2 rows'],
  'schema.feature': [
    scenario('Then the result has the schema:\n| column | type |\n| a | itn |\n| b | int |\n| b | int |'),
    '5:3: ',
    '7:3: The column "b" appears twice',
  ],
  'checks.feature': [
    scenario(
      'Then the result passes the checks:\n| column | check |\n| a | is not nul |\n| a | is unique |\n| a | matches ( |\n| a | is purple |',
    ),
    '5:3: There is no check "is not nul". Did you mean',
    '7:3: ',
    '8:3: There is no check "is purple"',
  ],
  'columns.feature': [
    scenario(
      'Given any table "t":\n| column | type | values |\n| a | int | between 9 and 1 |\n| b | string | faker person.nope |\n| c | int | a sevn |',
    ),
    '5:3: ',
    '6:3: ',
    '7:3: Column "c": "a sevn" is not a kind of values',
  ],
  'file.feature': [scenario('Given the table "t" from "a.csv" with:\n| delimeter | ; |'), '4:3: There is no option'],
  'miss.feature': [
    scenario('Then the reslt is empty'),
    '3:1: There is no such step. Did you mean: the result is empty',
  ],
  'keyword.feature': [scenario('  then the result is empty'), '3:3: Gherkin reads this line as a description'],
  'heading.feature': [
    'Feature: F\nSenario: S\n  Then the result is empty\nRule: R\n  But the result is empty',
    '3:3: Gherkin reads this line as a description, so it never runs. Put it under a line that starts with "Scenario:".',
    '5:3: Gherkin reads this line as a description',
  ],
  'spaced.feature': [
    '# language: fr\nFonctionnalité: F\nScénario: S\nétant donné que\u00a0the result is empty',
    '4:1: Gherkin reads this line as a description, so it never runs. Start it with "Étant donné que" and a space.',
  ],
  'bullet.feature.md': [
    markdown(
      '* Given a step\nThen the result is empty\n- then the result is empty\n1. Then the result is empty\n* **Then** the result is empty',
    ),
    ...[4, 5, 6, 7].map(
      (line) => `${line}:1: Gherkin reads this line as a description, so it never runs. Start it with "* Then"`,
    ),
  ],
  'heading.feature.md': [
    '# Feature: F\n## Senario: S\n- Then the result is empty',
    '3:1: Gherkin reads this line as a description, so it never runs. Put it under a line that starts with "## Scenario:".',
  ],
  'fence.feature.md': [markdown('* When I run the SQL:\n``` \nselect 1\n``` '), '6:4: A space follows these backticks'],
  'no-examples.feature': [scenario('Then the result is empty\nExamples:\n| a |'), '4:1: These Examples have no row'],
  'empty.feature': ['\ufeff\r\n', '1:1: The file is empty.'],
  'capitals.FEATURE': [
    scenario(''),
    '1:1: Cucumber does not run a file with this ending. Rename it to "capitals.feature".',
  ],
  'notepad.feature.txt': [
    scenario(''),
    '1:1: Cucumber does not run a file with this ending. Rename it to "notepad.feature".',
  ],
  'lost.feature': [scenario('Given the table "t":\n| a |\n| 1 | 2'), '5:7: "2" comes after the last |'],
  'unclosed.feature': [scenario('Given the table "t":\n| a | b |\n| 1 | 2'), '5:7: "2" comes after the last |'],
  'uneven.feature': [scenario('Given the table "t":\n| a | b |\n| 1 |'), '5:1: This row does not have as many cells'],
  'examples.feature': [scenario('Then the result is empty\nExamples:\n| a |\n| 1 | 2'), '6:7: "2" comes after'],
  'outline.feature': [
    scenario('Given the table "t":\n| a: int | b: int |\n| <a> | x |\nExamples:\n| a |\n| 1 |\n| no |'),
    '5:3: With the example on line 9: Row 1, column "a": "no"',
    '5:9: Row 1, column "b"',
  ],
  'rule.feature': [
    'Feature: F\nRule: R\nBackground:\nGiven the table "t":\n| a: int |\n| x |\nExample: 1\n* one\nExample: 2\n* two',
    '6:3: Row 1, column "a"',
  ],
  'french.feature': [
    '# language: fr\nFonctionnalité: F\nScénario: S\nSoit the table "t":\n| a: int |\n| x |',
    '6:3: Row 1, column "a"',
  ],
  'cell.feature.md': [markdown('* Given the table "t":\n  | a: int |\n  | --- |\n  | x |'), '6:5: Row 1, column "a"'],
  'dropped.feature.md': [
    markdown('* Given the table "t":\n  | a | b |\n  | 1 | - |\n        | 2 | 3 |'),
    '5:3: A Markdown feature drops any row',
    '6:9: This row would be lost',
  ],
  'latin.feature': [Buffer.from(scenario('Given the table "t":\n| Köln |'), 'latin1'), '4:4: The file is not in UTF-8'],
  'returns.feature': [scenario('Given a step').replaceAll('\n', '\r'), '1:11: The lines end in CR alone'],
}

describe('lint', () => {
  let project: Project
  let found: Awaited<ReturnType<Project['cli']>>

  beforeAll(async () => {
    project = new Project({ ...SUPPORT, ...SOUND })
    for (const [name, [text]] of Object.entries(UNSOUND)) project.write({ [`bad/${name}`]: text })
    found = await project.cli('lint', 'bad')
  })
  afterAll(() => project.remove())

  it('reports no problem in features that pass', async () => {
    const { code, stdout, outcomes } = await project.cucumber()
    expect({ code, count: outcomes.length }, stdout).toEqual({ code: 0, count: Object.keys(SOUND).length })
    expect(await project.cli('lint')).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(`\nNo problems in ${outcomes.length} files, and 3 doubts.\n$`),
    })
  })

  it.each(Object.keys(UNSOUND))('finds each problem in %s once', (name) => {
    const prefix = `${join('bad', name)}:`
    const lines = found.stdout.split('\n').filter((line) => line.startsWith(prefix))
    expect(lines, found.stderr).toEqual(UNSOUND[name].slice(1).map((start) => expect.stringContaining(prefix + start)))
  })

  it('counts the problems and exits with 1', () => {
    const count = Object.values(UNSOUND).reduce((sum, { length }) => sum + length - 1, 0)
    expect(found).toMatchObject({ code: 1, stdout: expect.stringContaining(`${count} problems in`) })
  })

  it('takes a glob, and fails on a path with no features', async () => {
    expect((await project.cli('lint', 'bad\\cell*', project.path('bad/cells.feature'))).stdout).toContain(
      '4 problems in 2 files',
    )
    expect(await project.cli('lint', 'nowhere')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"nowhere"'),
    })
  })

  it('takes a default language', () =>
    inProject(
      { 'features/a.feature.md': '# Funktionalität: F\n## Szenario: S\n* Dann the result is emty\n' },
      async (other) => {
        expect(await other.cli('lint', '--language', 'de')).toMatchObject({
          code: 1,
          stdout: expect.stringContaining(':3:3:'),
        })
      },
    ))
})

describe('lint asks Cucumber', () => {
  const OURS = "import 'cucumber-frames/steps'\n"
  const OWN = { 'features/a.feature': scenario('Given the shop is open') }
  const WIP = {
    'features/steps.js': OURS,
    'features/a.feature': 'Feature: F\n@wip\nScenario: S\nGiven the shop is open\n',
  }
  const lint = (files: Files, ...args: string[]) => inProject(files, (project) => project.cli('lint', ...args))
  const CLEAN = { code: 0, stdout: 'No problems in 1 file.\n' }

  it('which steps exist, however they are defined', async () => {
    const own = "import { Given as step } from '@cucumber/cucumber'\nstep(['the shop', 'open'].join(' is '), () => {})"
    const files = { ...OWN, 'features/steps.js': `${OURS}import '../.shared/own.js'`, '.shared/own.js': own }
    expect(await lint(files)).toMatchObject(CLEAN)
    expect(await lint({ ...files, 'features/steps.js': OURS })).toMatchObject({ code: 1 })
  })

  it('which scenarios run', async () => {
    expect(await lint({ ...WIP, 'cucumber.json': '{ "default": { "tags": "not @wip" } }' })).toMatchObject(CLEAN)
    expect(await lint(WIP, '--tags', 'not @wip')).toMatchObject(CLEAN)
    expect(await lint(WIP)).toMatchObject({ code: 1 })
  })

  it.each([
    ['support code that exits', { ...OWN, 'features/steps.js': 'process.exit(9)' }],
    ['support code that throws', { ...OWN, 'features/steps.js': 'throw new Error("no database")' }],
    [
      'flags in a script',
      { ...WIP, 'package.json': '{ "type": "module", "scripts": { "test": "cucumber-js -t \'not @wip\'" } }' },
    ],
  ])('and only warns of an unknown step, given %s', async (_, files) => {
    expect(await lint(files)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Warning: There is no such step'),
    })
  })

  it('and runs no hook', () => {
    const hook = "import { BeforeAll } from '@cucumber/cucumber'\nBeforeAll(() => process.exit(9))"
    const files = { 'features/steps.js': OURS + hook, 'features/a.feature': scenario('Then the result is empty') }
    return expect(lint(files)).resolves.toMatchObject(CLEAN)
  })
})

it('only warns of a step that a file outside the configuration seems to define', () =>
  inProject(
    {
      'features/s.js': "import 'cucumber-frames/steps'",
      'features/a.feature': 'Feature: F\nScenario: S\nGiven the shop has 3 tills\n',
      'extra.mjs': "import { Given } from '@cucumber/cucumber'\nGiven('the shop has {int} till(s)', (count) => count)",
    },
    async (project) => {
      expect((await project.cli('lint')).code).toBe(0)
      project.write({ 'features/a.feature': 'Feature: F\nScenario: S\nGiven the shed has 3 tills\n' })
      expect((await project.cli('lint')).code).toBe(1)
    },
  ))
