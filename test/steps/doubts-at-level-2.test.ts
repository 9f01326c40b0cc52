import { describe, expect, it } from 'vitest'
import { inProject } from '../support/project.js'
import { describeScenarios } from '../support/scenarios.js'
import { checks, expects, given, sql } from '../support/steps.js'

const BILLS = given('bills', 'id,mail,state;1,demo@a.org,open;2,b@a.org,paid')
const NOTHING = sql("from bills where state = 'OPEN'")
const ban = (check: string) => BILLS + checks('the table "bills"', `column,check;mail,${check}`)
const typed = (cells: string) =>
  `Given the table "t":\n| v |\n| ${cells.split(';').join(' |\n| ')} |\nThen the table "t" is not empty`
const file = (name: string) => `Given the table "t" from "${name}"\nThen the table "t" is not empty`

/** Each passes, and is in doubt. */
const MISTAKES: Record<string, [steps: string, says: string]> = {
  'checks of no rows': [BILLS + NOTHING + checks('the result', 'column,check;id,is unique'), 'The result has no rows'],
  'a ban on no rows': [BILLS + NOTHING + expects('the result does not contain', 'id;1'), 'has no rows'],
  'an empty subset': [`${BILLS}${NOTHING}Then the result is a subset of the table "bills"`, 'has no rows'],
  'at most some of no rows': [`${BILLS}${NOTHING}Then the result has at most 2 rows`, 'has no rows'],
  'the order of no rows': [`${BILLS}${NOTHING}Then the result is sorted by "id"`, 'has no rows'],
  'two empty results': [
    `${BILLS}${sql('from bills where false', 'a')}${sql('from bills limit 0', 'b')}Then the table "a" equals the table "b"`,
    'has no rows',
  ],
  'only the input': [
    `${BILLS}${sql('from bills')}And I show the result\nThen the table "bills" has 2 rows`,
    'No later step',
  ],
  'only an earlier result': [
    `${BILLS}${sql('from bills', 'a')}${sql('from a', 'b')}Then the table "a" has 2 rows`,
    'about the table "b"',
  ],
  'one name twice': [`${BILLS}Then the table "bills" equals the table "bills"`, 'compared with itself'],
  'one sum twice': [
    `${BILLS}Then the sum of "id" in the table "bills" equals the sum of "id" in the table "bills"`,
    'itself',
  ],
  'two names of an output': [
    `${BILLS}${sql('from bills', 'a')}Then the result has as many rows as the table "a"`,
    'same output',
  ],
  'a file that was saved from it': [
    `${BILLS}When I save the table "bills" to "features/out.csv"\nThen the table "bills" equals the file "out.csv"`,
    'was saved from',
  ],
  'an old file as a table': [
    BILLS + sql("copy bills to 'new.csv'") + file('old.csv'),
    'did not write "features/old.csv"',
  ],
  'an old file as expected': [
    `${BILLS}${sql("copy bills to 'new.csv'")}${given('e', 'n;1')}Then the table "e" equals the file "old.csv"`,
    'did not write',
  ],
  'one anchor': [ban('does not match ^demo'), 'write demo.*'],
  "SQL's wildcards": [ban('does not match %test%'), 'write .*test.*'],
  'a glob': [ban('does not match demo*'), 'write demo.*'],
  'a part of a value': [ban('does not match demo'), '"demo@a.org" passes'],
  'a wildcard in a list': [ban('is not one of %demo%'), 'no wildcards'],
  'a wildcard in a row': [BILLS + expects('the table "bills" does not contain', 'mail;demo*'), 'no wildcards'],
  'an empty cell': [BILLS + expects('the table "bills" does not contain', 'id,state;,paid'), 'a row with state "paid"'],
  'a condition on no column': [ban("satisfies 'state' <> 'paid'"), 'reads no column'],
  'two columns in one name': [`${BILLS}Then the table "bills" has no column "id, mail"`, 'a step for each column'],
  'text above a word': [typed('text;letter'), '"text" was read as the type'],
  'number above a number': [typed('number;12'), '"number" was read as the type'],
  ...Object.fromEntries(
    ['1,200.00', '02/01/2025', '€20', '15%', '2 Jan 2025', '2025-02-30', 'n/a;12'].map((cells) => [
      `the cells ${cells}`,
      [typed(cells), `"${cells.split(';')[0]}" makes the column "v" text`],
    ]),
  ),
  "SQL's quotes": [typed("'void'"), "single quotes of 'void'"],
  'a row of totals': [file('total.csv'), 'total of the others in "n"'],
  'a list or a number': [file('list.csv'), 'decimal mark'],
  'a name twice': [file('twice.csv'), 'is called "a_1"'],
}

const files = {
  'features/old.csv': 'n\n1\n',
  'features/total.csv': 'shop,n\na,1.5\nb,2\nTotal,3.5\n',
  'features/list.csv': 'id,floors\n1,2\n2,"2,4"\n',
  'features/twice.csv': 'a,a\n1,2\n',
}

describeScenarios('at level 2', { files, env: { FRAMES_STRICT: '2' } }, ({ fails }) => {
  for (const [name, [steps, says]] of Object.entries(MISTAKES)) fails(name, steps, 'has 1 doubt', says)
})

describeScenarios('at level 1', { files, env: { FRAMES_STRICT: 'true' } }, ({ passes }) => {
  for (const [name, [steps]] of Object.entries(MISTAKES)) passes(name, steps)
})

describe('an outline with no Examples', () => {
  const feature = `Feature: F\nScenario Outline: O\n${given('t', 'a;<status>')}Then the table "t" has 1 row`

  it.each([
    [true, 0],
    [2, 1],
  ])('is doubted by a run and by lint, with strict %s', (strict, code) => {
    const configuration = JSON.stringify({ default: { worldParameters: { frames: { strict } } } })
    const all = {
      'features/a.feature': feature,
      'features/s.js': "import 'cucumber-frames/steps'",
      'cucumber.json': configuration,
    }
    return inProject(all, async (project) => {
      for (const ended of [await project.cucumber(), await project.cli('lint')]) {
        expect(ended.stdout + ended.stderr).toContain('The outline has no Examples, so <status> stays as text')
        expect(ended.code).toBe(code)
      }
    })
  })
})
