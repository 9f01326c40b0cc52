import { describe, expect, it } from 'vitest'
import { BUILT_IN_STEPS } from '../../src/steps/language.js'
import { explainUnknown } from '../../src/steps/near-miss.js'
import { everyday } from '../../src/steps/phrases/load.js'
import { Phrasebook } from '../../src/steps/phrases/phrasebook.js'
import { wordingHiddenBy } from '../../src/steps/phrases/read.js'
import { FORMATTER } from '../report/run.js'
import { inProject } from '../support/project.js'
import { describeScenarios } from '../support/scenarios.js'

const FENCE = '"'.repeat(3)
const PHRASES = `Feature: The library's words
  Scenario: these books are on loan:
    Given the table "loans":
  Scenario: loans of <reader> are listed
    When I run the SQL:
      ${FENCE}
      select title from loans where reader = '<reader>'
      ${FENCE}
  Scenario: the desk sees:
    Then the result is:
  Scenario: <reader> has <count> books
    When loans of "<reader>" are listed
    Then the result has <count> rows
  Scenario: a fine of <amount> is due
    Given the table "fines":
      | amount: int |
      | <amount>    |
  Scenario: the clerk asks:
    When I run the SQL:
  Scenario: any loans
    Given any table "loans":
      | column | type   | values          |
      | reader | string | one of Ana, Bo  |
      | title  | string | one of Emma, Ox |`
const GERMAN = `# language: de
Funktionalität: Wörter
  Szenario: <wer> hat (genau) ein Buch
    Dann <wer> has 1 books`
const LOANS = `Given these books are on loan:\n| reader | title |\n| Ana | Emma |\n| O'Neil "Bo" | Ox |`

const SUPPORT = `import { loadPhrases } from 'cucumber-frames/steps'
  import 'cucumber-frames/everyday'
  import { Given, Then } from '@cucumber/cucumber'
  import { framesOf } from 'cucumber-frames'
  loadPhrases('features/**/*.phrases')
  Given('the shelf holds:', function (table) { return framesOf(this).step('the table "shelf":', table) })
  Then('the shelf has {int} books on it', function (n) { return framesOf(this).step(\`the table "shelf" has \${n} rows\`) })
  Then('no reader is {word}', async function (name) { await framesOf(this).step('the table "loans" does not contain:', [['reader'], [name]]) })
  Then('I forget to wait', function () { framesOf(this).step('the result is empty') })
  Then('I misspell a step', function () { return framesOf(this).step('the reslt is empty') })
  Then('the result should be empty', function () { throw new Error('my own ran') })`
const files = { 'features/a.phrases': PHRASES, 'features/b.phrases': GERMAN, 'features/support/own.js': SUPPORT }

describeScenarios('phrases', { files, env: { FRAMES_STRICT: 'true', FRAMES_CASES: '20' } }, ({ passes, fails }) => {
  passes('hand on a table', `${LOANS}\nWhen loans of Ana are listed\nThen the desk sees:\n| title |\n| Emma |`)
  passes(
    'hand on a doc string',
    `${LOANS}\nWhen the clerk asks:\n${FENCE}\nfrom loans\n${FENCE}\nThen the result has 2 rows`,
  )
  passes('keep a value one value, through phrases and SQL', `${LOANS}\nThen "O'Neil \\"Bo\\"" has 1 books`)
  passes('may be in another language', `${LOANS}\nThen Ana hat (genau) ein Buch`)
  fails(
    'fail at both lines',
    `${LOANS}\nThen Ana has 2 books`,
    'should have exactly 2 rows',
    /"<reader> has <count> books", at features\/a\.phrases:13, used at features\/test\.feature:\d+/,
  )
  fails(
    "place a cell of the phrase's own",
    'Given a fine of ten is due',
    /test\.feature:\d+: Row 1.*"ten"/,
    'a.phrases:17',
  )
  fails('need their table', 'Then the desk sees:', 'needs a table')
  fails('take no other', 'When loans of Ana are listed\n| a |', 'takes no table')
  fails(
    'refuse a value that makes no step',
    `${LOANS}\nThen Ana has some books`,
    'a step that does not exist: the result has some rows',
  )
  fails('that only set up are no Then', `${LOANS}\nThen a fine of 1 is due`, 'stands as a Then')
  fails('that judge nothing are doubted', `${LOANS}\nWhen loans of Ana are listed`, 'Nothing is judged')
  fails('work in properties', 'Given any loans\nThen Ana has 0 books', 'smallest input', '| Ana ')

  passes(
    'everyday wordings',
    `Given the following orders:\n| id |\n| 1 |\nWhen I run the query:\n${FENCE}\nfrom orders\n${FENCE}\nThen the result should be, in order:\n| id |\n| 1 |\nAnd the table 'orders' should have 1 row`,
  )
  fails(
    'fail as their steps do',
    'Given a table \'a b\' with:\n| id |\n| 1 |\nThen the table "a b" should contain:\n| id |\n| 2 |',
    (message) => expect(message).toMatch(/^1 row missing(?!.*phrase)/s),
  )
  fails("give way to a user's own", 'Then the result should be empty', 'my own ran')

  passes("a user's step runs ours", 'Given the shelf holds:\n| id |\n| 1 |\nThen the shelf has 1 books on it')
  fails(
    'and fails with it',
    'Given the shelf holds:\n| id |\n| 1 |\nThen the shelf has 2 books on it',
    'should have exactly 2',
  )
  fails('at the cell that it handed on', 'Given the shelf holds:\n| id: int |\n| x |', /test\.feature:\d+: Row 1/)
  fails('in a property too', 'Given any loans\nThen no reader is Bo', 'smallest input', '| Bo ')
  fails('but must wait for it', 'Then I forget to wait', 'Await it')
  fails('and spell it right', 'Then I misspell a step', 'Did you mean: the result is empty')
})

describe('a file of phrases is refused', () => {
  const EMPTY = 'Then the result is empty'
  it.each([
    ['Scenario: a\nThen a', ':3: The phrase "a" calls itself.'],
    ['Scenario: a\nThen b\nScenario: b\nThen a', ':5: The phrase "a" calls itself, through "b"'],
    [
      `Scenario: a <x>\n${EMPTY}\nScenario: a b\n${EMPTY}`,
      ':4: The phrase "a b" clashes with the phrase "a <x>" at w.phrases:2',
    ],
    [`Scenario: my step <n>\n${EMPTY}`, ':2: The phrase "my step <n>" clashes with a step of your support code'],
    ['Scenario: a\nThen the reslt is empty', ':3: There is no such step. Did you mean: the result is empty'],
    [`Scenario: a:\n${EMPTY}`, ':2: "a:" ends in a colon'],
    ['Scenario: a\nThen the result is:', ':2: The step on line 3 lacks its table'],
    ['Scenario: a:\nGiven the table "t":\nThen the result is:', ':2: The steps on lines 3 and 4'],
    ['Scenario: a <name>\nThen the table "<Name>" is empty', ':3: <Name> is not in the name of the phrase'],
    ['Scenario: a\nGiven the table "t":\n| a |\n| 1 | 2', ':3: "2" comes after the last |'],
    ['Scenario: a', ':2: The phrase "a" has no steps'],
  ])('%j', (text, message) => {
    const support =
      "import { loadPhrases } from 'cucumber-frames/steps'\nimport { Then } from '@cucumber/cucumber'\nloadPhrases('w.phrases')\nThen('my step {int}', () => {})"
    return inProject(
      { 'w.phrases': `Feature: W\n${text}`, 'features/s.js': support, 'features/a.feature': 'Feature: A' },
      async (project) => {
        const [run, lint] = await Promise.all([project.cucumber(), project.cli('lint')])
        expect([run.code, lint.code]).toEqual([1, 1])
        expect(run.stderr).toContain(`w.phrases${message}`)
        expect(lint.stdout).toContain(message.replace(/^:\d+:/, '$&1:'))
      },
    )
  })
})

it('phrases are known to lint, steps, editors and the report, and an undefined step gets the nearest', () => {
  const feature = `Feature: F\nScenario Outline: S\n${LOANS}\nThen <who> has 1 books\nExamples:\n| who |\n| Ana |
    Scenario: T\nGiven a fine of ten is due\nThen the desk should see:\n| a |\nScenario: U\nThen the table "t" must have 4 rows`
  const configuration = {
    default: { formatOptions: { snippetSyntax: './node_modules/cucumber-frames/dist/steps/snippets.js' } },
  }
  return inProject(
    { ...files, 'features/a.feature': feature, 'cucumber.json': JSON.stringify(configuration) },
    async (project) => {
      const { stdout: found } = await project.cli('lint')
      expect(found).toMatch(/:12:1: Row 1, column "amount": "ten".*\n.*a\.phrases:17/)
      expect(found).toContain(':13:1: There is no such step. The nearest is: the desk sees:')
      expect(found).toContain(':16:1: There is no such step. The nearest is: the table "t" has 4 rows')
      expect(found).toContain('3 problems')
      expect((await project.cli('steps')).stdout).toContain('loans of <reader> are listed\n  (features/a.phrases:4)')
      expect((await project.cli('steps', '--editor')).stdout).toContain('Given("{} hat \\\\(genau\\\\) ein Buch"')
      const { stdout } = await project.cucumber({ args: ['--format', `"${FORMATTER}":"r.html"`] })
      expect(stdout).toContain('The nearest is: the table "…" has 1 rows')
      expect(stdout).not.toContain("return 'pending'")
      expect(project.read('r.html').replace(/<\/?span[^>]*>/g, '')).toMatch(
        /Ana has 1 books.*What this stands for.*loans of .*reader = 'Ana'.*the result has 1 rows/s,
      )
    },
  )
})

describe('everyday wordings', () => {
  it('clash with nothing', () => {
    const book = everyday()
    expect(book.phrases.flatMap((phrase) => wordingHiddenBy(phrase, book) ?? [])).toEqual([])
    expect(book.phrases.length).toBeGreaterThan(BUILT_IN_STEPS.length)
  })

  it('are offered where they are not loaded', () =>
    expect(explainUnknown('the result should have 4 rows', undefined, new Phrasebook(), everyday)).toMatch(
      /Write: the result has 4 rows\n.*everyday/,
    ))
})
