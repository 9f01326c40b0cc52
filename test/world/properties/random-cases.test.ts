import { expect, it } from 'vitest'
import { inProject } from '../../support/project.js'
import { describeScenarios } from '../../support/scenarios.js'

const support = `
import assert from 'node:assert'
import { After, Given, Then, When } from '@cucumber/cucumber'
const { defineProperty, defineTransformation, frame, framesOf, generateFrames, pl, toRows, toTable } = frames
const values = (df, name = 'a') => toRows(df).map((row) => row[name])
const seen = { heights: [], tables: new Map() }

defineTransformation('copy', (df) => df)
defineTransformation('below 700', (df) => df.filter(pl.col('a').lt(700)))
defineTransformation('count', (df) => (seen.heights.push(df.height), df))
defineTransformation('nothing when empty', (df) => (df.height ? df : undefined))
defineTransformation('slow', (df) => { for (const end = Date.now() + 100; Date.now() < end; ); return df })
defineTransformation('two bugs', (df) => {
  if (df.height > 4) throw new Error('too long: ' + df.height)
  if (df.height > 0) throw new Error('another bug')
  return df
})
let calls = 0
defineTransformation('fails once', (df) => (++calls === 2 ? df.head(0) : df))
defineProperty('has no third key', (df) => !values(df, 'key').includes(3))
defineProperty('has few rows', (df) => df.height < 3)
defineProperty('has known keys', (df, { table }) => values(df, 'key').every((key) => values(table('parent'), 'id').includes(key)))

Then('it ran on {int} cases, the first of {int} rows', (cases, rows) => {
  const heights = seen.heights.splice(0)
  assert.deepEqual([heights.length, heights[0]], [cases, rows])
})
Then('{string} is kept as {string}', function (name, label) {
  const text = toTable(framesOf(this).table(name))
  assert.equal(text, seen.tables.get(label) ?? text)
  assert.ok(![...seen.tables].some(([other, table]) => other !== label && table === text))
  seen.tables.set(label, text)
})
Then('I peek at the result', function () { framesOf(this).result })
Then('I look at nothing', function () {})
Then('no value is above {int}', function (limit) {
  return framesOf(this).forEachCase(({ result }) => values(result).forEach((a) => assert.ok(a <= limit, a + ' is too large')))
})
Then('I forget to wait', function () { void framesOf(this).forEachCase(() => true).catch(() => {}) })
When('I keep the first row as {string}', function (name) {
  return framesOf(this).forEachCase(() => framesOf(this).setTable(name, framesOf(this).table('t').head(1)))
})
When('I count by hand', function () {
  return framesOf(this).forEachCase(({ table }) => void (this.count = table('t').height))
})
Then('my count is right', function () { return framesOf(this).forEachCase(({ table }) => table('t').height === this.count) })
Then('my count is not 20', function () { return framesOf(this).forEachCase(() => this.count !== 20) })
Then('I see {int} rows in {string}', function (rows, name) { assert.equal(framesOf(this).table(name).height, rows) })
Given('I set a table', function () { framesOf(this).setTable('fixed', frame('| a |\\n| 1 |\\n| 2 |')) })
After(function ({ pickle }) { if (pickle.name.includes('hook')) assert.equal(framesOf(this).table('t').height, 20) })
`

const list = (opening: string, ...rows: string[]) =>
  [`Given ${opening}:`, '| column | type | values | unique |', ...rows.map((row) => `| ${row} |`), ''].join('\n')
const ANY = list('any table "t"', 'a | int | between 0 and 100000 | ')
const SAMPLE = list('a random table "t" of 5 rows', 'a | bigint | | ')
const CHILD = 'key | int | found in parent.id | '
const SAME_SIZE = 'Then the result has as many rows as the table "t"'
const ran = (name: string) => `When I run the transformation "${name}"\n`

describeScenarios('properties', { support }, ({ passes, fails }) => {
  fails('a failure, in full', `Given the seed is 7\n${ANY}${ran('below 700')}${SAME_SIZE}`, (message) =>
    expect(message).toBe(`The property fails on case 2 of 100, with the seed 7.

The smallest input that fails. For a regression scenario, paste it in place of "any table":

  Given the table "t":
    | a   |
    | int |
    | *** |
    | 700 |

What came out, as the result:

  | a   |
  | int |

Why the step failed:

  The result has 0 rows, but should have as many rows as the table "t", which has 1 row.

To replay it, set FRAMES_SEED=7 or add the step: Given the seed is 7`),
  )
  passes(
    '100 cases, from the smallest',
    `${ANY}${ran('count')}${SAME_SIZE}\nAnd it ran on 100 cases, the first of 0 rows`,
  )
  passes(
    'a number of cases given afterwards',
    `${list('any table "t" of 3 to 9 rows', 'a | int | | ')}And the number of cases is 7
    ${ran('count')}${SAME_SIZE}\nAnd it ran on 7 cases, the first of 3 rows`,
  )
  passes(
    'fixed tables are the same in every case',
    `Given the table "before":\n| a |\n| 1 |\nThen the table "before" has 1 row\n${ANY}And I set a table
    And the table "before" also has:\n| a |\n| 2 |
    Then the table "before" equals the table "fixed"`,
  )
  fails('a seed given afterwards', `${ANY}And the seed is -5\nThen the table "t" is empty`, 'with the seed -5.')
  fails('a seed given too late', `${ANY}${ran('copy')}Given the seed is 1`, 'too late for "the seed is"')
  fails('a number of cases given too late', `${ANY}${ran('copy')}Given the number of cases is 5`, 'too late')
  passes(
    'a number of cases given after a sample was used',
    `${SAMPLE}${ran('copy')}${ANY}And the number of cases is 3\n${ran('count')}${SAME_SIZE}\nAnd it ran on 3 cases, the first of 0 rows`,
  )
  fails('no cases', 'Given the number of cases is 0', 'would pass whatever')
  fails('too many cells', list('any table "t" of 1000000 rows', 'a | int | | '), 'the limit is 20,000,000')
  fails('sizes the wrong way round', list('any table "t" of 5 to 2 rows', 'a | int | | '), 'smaller number first')
  fails('no Then', `${ANY}${ran('copy')}`, 'ends with no Then')
  fails('no Then after the last table', `${ANY}Then the table "t" has at most 20 rows\n${ANY}`, 'ends with no Then')
  fails(
    'a transformation that throws, shrunk without slipping into another bug',
    `${ANY}${ran('two bugs')}`,
    /Error: too long: 5\n +at .*steps\.js.*\n\n/,
    /(\| 0 +\|\s+){5}Why/,
  )
  fails(
    'bad input is no counterexample',
    `${ANY}${ran('nothing when empty')}`,
    /^features.* returned undefined/,
    'FRAMES_SEED=',
  )
  fails(
    'an earlier Then still passes on the shrunk input',
    `${list('any table "t" of 1 to 20 rows', 'a | int | between 0 and 9 | ')}${ran('copy')}
    Then the result has at least 1 row\nAnd the result has the property "has few rows"`,
    /\*\*\* \|(\s+\| 0 +\|){3}\n\n/,
  )
  fails(
    'unique values stay unique',
    `${list('any table "t"', 'a | int | between 5 and 900 | yes')}Then the table "t" has at most 2 rows`,
    (message) =>
      expect(
        message
          .split('Why')[0]
          .match(/(?<=\| )\d+/g)
          ?.sort(),
      ).toEqual(['5', '6', '7']),
  )
  fails(
    'a wide input is written sideways',
    `${list('any table "t"', ...[...'abcdefgh'].map((name) => `${name} | timestamp | | `))}Then the table "t" is empty`,
    'Given the table "t", written sideways:',
  )
  fails(
    'a long input is cut',
    `${list('any table "t" of 150 rows', 'a | int | | ')}Then the table "t" is empty`,
    '140 more rows',
    'It is not given as steps',
  )

  passes(
    'keys of a table that may be empty',
    `${list('any table "parent"', 'id | int | | ')}${list('any table "t" of 3 to 5 rows', `${CHILD}yes`)}
    Then the table "t" has the property "has known keys"\nAnd the table "t" has at least 3 rows`,
  )
  passes(
    'a sample with keys from each case',
    `${list('any table "parent"', 'id | int | | ')}${list('a random table "t" of 3 rows', CHILD)}
    Then the table "t" has the property "has known keys"`,
  )
  fails(
    'keys follow a sequence that is numbered anew',
    `${list('any table "parent"', 'id | bigint | sequence | ')}${list('any table "t"', CHILD)}
    Then the table "t" has the property "has no third key"`,
    /\| 1 +\|\s+\| 2 +\|\s+\| 3 +\|\s+Given the table "t":[^\d]*\| 3 +\|\n\n/,
  )
  fails(
    'keys follow a value that is made simpler',
    `${list('any table "parent" of 1 row', 'id | int | between 40 and 9000 | ')}${list('any table "t"', CHILD)}
    Then the table "t" is empty`,
    /\| 40 +\|\s+Given the table "t":[^\d]*\| 40 +\|\n\n/,
  )
  fails(
    'keys of a fixed table',
    `Given the table "parent":\n| id |\n| 8 |\n| 3 |\n${list('any table "t"', CHILD)}Then the table "t" is empty`,
    /\*\*\* \|\s+\| 8 +\|\n\n/,
  )
  fails('keys of an empty table', `Given the table "parent":\n| id: int |\n${list('any table "t"', CHILD)}`, 'has none')
  fails('keys of an unknown table', list('any table "t"', CHILD), 'There is no table "parent"')
  fails(
    'keys of another type',
    `Given the table "parent":\n| id |\n| x |\n${list('any table "t"', CHILD)}`,
    'Column "key": "x" does not fit the type int',
  )

  fails(
    'a step that sees one case',
    `${ANY}${ran('copy')}Then I peek at the result`,
    "only one of the property's 100 cases",
  )
  passes(
    'a step that reads a fixed table',
    `Given I set a table\n${ANY}${ran('copy')}Then I see 2 rows in "fixed"\nAnd the result has at most 20 rows`,
  )
  fails(
    'a step that reads a table that some cases have changed',
    `Given I set a table\n${ANY}When I keep the first row as "fixed"\nThen I see 1 rows in "fixed"`,
    'only one of',
  )
  passes('what a step keeps in the World belongs to its case', `${ANY}When I count by hand\nThen my count is right`)
  fails('what a step keeps in the World is judged', `${ANY}When I count by hand\nThen my count is not 20`, 'case 2 of')
  fails(
    'a failure that does not recur',
    `${ANY}${ran('fails once')}${SAME_SIZE}`,
    'The same input passed when it was tried again',
    'An input that fails',
  )
  fails('a step that sees no case', `${ANY}${ran('copy')}Then I look at nothing`, 'ends with no Then')
  fails('a step that does not wait', `${ANY}${ran('copy')}Then I forget to wait`, 'Await it')
  fails('a step that takes part', `${ANY}${ran('copy')}Then no value is above 41`, '42 is too large', 'FRAMES_SEED=')
  passes('a step that takes part and passes', `${ANY}${ran('copy')}Then no value is above 100000`)
  passes(
    'a step that makes a table',
    `${ANY}When I keep the first row as "u"\nThen the table "u" is a subset of the table "t"`,
  )
  passes('a hook may look', `${ANY}Then the table "t" has at most 20 rows`)
  fails(
    'a step that takes part in a plain scenario',
    `Given I set a table\n${ran('copy')}Then no value is above 1`,
    /^2 is too large$/,
  )

  passes('a seed before a sample', `Given the seed is 1\n${SAMPLE}Then "t" is kept as "one"`)
  passes('a seed after a sample', `${SAMPLE}And the seed is 1\nThen "t" is kept as "one"`)
  passes('another seed', `Given the seed is 2\n${SAMPLE}Then "t" is kept as "two"`)
  passes('a seed from the name', `${SAMPLE}Then "t" is kept as "three"`)
  fails('a seed after a look', `${SAMPLE}Then "t" is kept as "four"\nGiven the seed is 3`, 'too late')
  fails('the seed of a failing sample', `Given the seed is 9\n${SAMPLE}Then the table "t" is empty`, 'FRAMES_SEED=9')
  fails(
    'the seed beside a failing step of the user',
    `Given the seed is 9\n${SAMPLE}Then I see 1 rows in "t"`,
    /5 == 1\s+To replay it, set FRAMES_SEED=9 /,
    (_, { printed }) => expect(printed.match(/FRAMES_SEED=9/g)).toHaveLength(1),
  )
  fails('the seed beside an error of the user', `${SAMPLE}${ran('two bugs')}`, /^too long: 5\n\nTo replay it/)
  fails(
    'a pasted input pins the seed of a sample',
    `${SAMPLE}${list('any table "u"', 'a | int | | ')}And the seed is 4\nThen the table "u" is empty`,
    '  Given the seed is 4\n  Given the table "u":',
  )
  fails(
    'the row of a bad column',
    list('a random table "t" of 1 row', 'a | int | | ', 'b | int | nmae | '),
    /^features.*Column "b"/,
  )
})

describeScenarios(
  'properties that take long',
  { support, env: { FRAMES_TIMEOUT: '3000', FRAMES_CASES: '200' } },
  ({ fails }) => {
    fails('a step out of time', `${ANY}${ran('slow')}`, 'timed out', 'FRAMES_SEED=')
    fails(
      'shrinking out of time',
      `Given the number of cases is 2\n${ANY}${ran('slow')}Then no value is above 41`,
      'Shrinking ran out of time',
      'An input that fails',
    )
  },
)

it('explores with a random seed, replays it in any zone, and shows one case', async () => {
  const columns = list('any table "t"', 'a | timestamp | faker date.past | ')
  const files = {
    'features/a.feature': `Feature: A\nScenario: A\n${columns}When I show the table "t"\nThen the table "t" is empty`,
    'features/support/steps.js': `import 'cucumber-frames/steps'`,
  }
  await inProject(files, async (project) => {
    const first = await project.cucumber({ env: { FRAMES_SEED: 'random' } })
    const seed = /FRAMES_SEED=(\d+)/.exec(first.outcomes[0].message)![1]
    const again = await project.cucumber({ env: { FRAMES_SEED: seed, TZ: 'America/Lima' } })
    expect(first.stderr.match(/The table "t" has \d+ rows/g)).toEqual(['The table "t" has 20 rows'])
    expect([again.stderr, again.outcomes[0].message]).toEqual([first.stderr, first.outcomes[0].message])
  })
})
