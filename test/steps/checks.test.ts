import { expect, it } from 'vitest'
import { inProject } from '../support/project.js'
import { describeScenarios } from '../support/scenarios.js'

const background = `
  Given the table "parcels":
    | code: string | grams: int | depot: string |
    | P1           | 250        | Leeds         |
    | P2           | -5         | Hull          |
    | P2           | NULL       | York          |`

const support = `
  import { Then } from '@cucumber/cucumber'
  frames.defineTransformation('copy', (df) => df)
  frames.defineCheck('is round', (x) => x.modulo(10).eq(0))
  Then('the output has {string}', (text) => { if (!logged.includes(text)) throw new Error(logged) })
  let logged = ''
  process.stderr.write = (text) => Boolean((logged += text))`

const files = {
  'features/good.yaml': `
checks:
  - &weight
    column: grams
    check: is at most 250
    nulls: allowed
  - <<: *weight
    check: is round
    where: >
      depot = 'Leeds'
      or depot = 'York'
  - column: [code, depot]
    check: is unique
    name: 007
    threshold:
`,
  'features/strict.yaml': 'checks:\n  - { column: grams, check: is positive }',
  'features/column.yaml': 'checks:\n  - column: code\n    check: is unique\n  - column: gram\n    check: is positive',
  'features/key.yaml': 'checks:\n  - column: code\n    check: is unique\n    severty: warning',
  'features/list.yaml': '- column: code\n  check: is unique',
  'features/stray.yaml': 'checks:\n  - { column: code, check: is not null }\nchekcs:\n  - {}',
  'features/none.yaml': 'checks:',
}

describeScenarios('checks', { background, support, files }, ({ passes, fails }) => {
  passes(
    'checks that are met',
    `Then the table "parcels" passes the checks:
      | Column | Check                    | Where     | Threshold |
      | code   | matches P\\d\\|none        |           |           |
      | grams  | is round                 | grams > 0 |           |
      | grams  | is not null              |           | 66%       |
      | depot  | is found in parcels.depot |          |           |
    And the table "parcels" passes the checks in "good.yaml"`,
  )

  fails(
    'every failed check at once',
    `Then the table "parcels" passes the checks:
      | column | check                   | severity | where          | name  |
      | code   | is unique               | warning  |                |       |
      | grams  | is positive             |          | depot < 'York' | heavy |
      | code   | is not null             |          |                |       |
      | grams  | has sum between 0 and 9 |          |                |       |`,
    `The table "parcels" fails 2 of 4 checks, with 1 warning.

Failed: heavy: grams is positive where depot < 'York'
  1 of 2 rows fails:
  | row | code | grams | depot |
  | 2   | P2   | -5    | Hull  |

Failed: grams has sum between 0 and 9
  The sum is 245.

Warning: code is unique
  2 of 3 rows fail:
  | row | code | grams | depot |
  | 2   | P2   | -5    | Hull  |
  | 3   | P2   | NULL  | York  |`,
  )

  fails(
    'many failing rows of a wide table',
    `Given the table "wide":
      | ${'a'.repeat(40)} | ${'b'.repeat(35)} | floor_of_the_price | price_as_it_was_paid |
      ${'| x | y | 2 | 1 |\n'.repeat(7)}
    Then the table "wide" passes the checks:
      | column               | check                                   |
      | price_as_it_was_paid | is at least column "floor_of_the_price" |`,
    '7 of 7 rows fail',
    '| floor_of_the_price | price_as_it_was_paid |',
    '… and 2 more columns',
    '… and 2 more rows',
  )

  passes(
    'a warning',
    `Then the table "parcels" passes the checks:
      | column | check            | severity |
      | depot  | is one of Bristol | warning  |
    And the output has "Warning: depot is one of Bristol"`,
  )

  passes(
    'a split',
    `When I run the transformation "copy"
    And I split the result into "ok" and "held" by the checks:
      | column | check                   |
      | grams  | is not null             |
      | grams  | has sum between 1 and 2 |
    Then the table "held" is:
      | code | grams | depot | grams_is_not_null |
      | P2   | NULL  | York  | false             |
    And the result has 3 rows
    And the output has "Failed: grams has sum between 1 and 2"
    When I run the transformation "copy"
    Then the result equals the table "ok"
    When I split the table "ok" into "ok" and "held" by the checks in "strict.yaml"
    Then the table "ok" has 1 row`,
  )

  passes(
    'a name in YAML stays as it is written',
    `When I split the table "parcels" into "ok" and "held" by the checks in "good.yaml"
    Then the table "held" is:
      | code | grams | depot | grams_is_at_most | grams_is_round | 007 |`,
  )

  fails(
    'one name for both sides',
    'When I split the table "parcels" into "t" and "t" by the checks in "good.yaml"',
    'a name of its own',
  )
  fails('no checks', 'Then the table "parcels" passes the checks:\n| column | check |', 'any data would pass')

  const inFile = (name: string) => `Then the table "parcels" passes the checks in "${name}.yaml"`
  fails('checks in a file', inFile('strict'), '2 of 3 rows fail')
  fails('an unknown column in a file', inFile('column'), 'column.yaml:4: There is no column "gram"')
  fails('an unknown key in a file', inFile('key'), 'key.yaml:4: There is no key "severty"')
  fails('a bare list in a file', inFile('list'), 'holds a list under "checks"')
  fails('a second list in a file', inFile('stray'), 'stray.yaml:3: There is no key "chekcs"')
  fails('an empty file', inFile('none'), 'any data would pass')
  fails('a missing file', inFile('god'), 'Did you mean "good.yaml"?')
})

it('points at the row of a bad check, and judges nothing', async () => {
  const scenario = (check: string) => `Scenario: ${check}
    Then the table "parcels" passes the checks:
      | column | check                  |
      | grams  | satisfies grams > 1000 |
      | code   | ${check} |`
  const feature = [
    'Feature: F',
    `Background:${background}`,
    ...['is uniqe', 'is positive', 'satisfies cod = 1'].map(scenario),
  ]
  const project = { 'features/f.feature': feature.join('\n'), 'features/steps.js': "import 'cucumber-frames/steps'" }
  const { outcomes } = await inProject(project, (each) => each.cucumber())
  expect(outcomes.map(({ message }) => /^features.f\.feature:(\d+): /.exec(message)?.[1])).toEqual(['12', '17', '22'])
})

const totals = `
  Given the table "a":
    | n: bigint           | d: decimal(4,2) | x: double | f: float | day: date  | s: string |
    | 9223372036854775807 | 0.10            | 0.1       | 0.1      | 2024-01-01 | p         |
    | 9223372036854775807 | 0.20            | 0.2       | 0.2      | 2024-01-02 | p         |
    |                     |                 |           |          |            |           |
  And the table "b":
    | n: decimal(38,1)     | near: decimal(38,0)  | x: double | off: double | at: timestamp | one: int |
    | 18446744073709551614 | 18446744073709551615 | 0.3       | 0.300000001 | 2024-01-02    | 1        |
  And the table "none":
    | n: int |
  And the table "zero":
    | n: double |
    | 0         |`

describeScenarios('totals', { background: totals }, ({ passes, fails }) => {
  const step = (left: string, right: string) => {
    const total = (text: string) => text.replace(/(.+) (\w+)\.(\w+)/, 'the $1 of "$3" in the table "$2"')
    return `Then ${total(left)} equals ${total(right)}`
  }
  for (const [left, right] of [
    ['sum a.n', 'sum b.n'],
    ['sum a.d', 'sum b.x'],
    ['sum a.x', 'sum b.x'],
    ['sum a.f', 'sum b.x'],
    ['minimum a.f', 'minimum a.d'],
    ['maximum a.day', 'maximum b.at'],
    ['distinct count a.s', 'sum b.one'],
    ['sum none.n', 'sum zero.n'],
    ['minimum none.n', 'maximum none.n'],
  ]) {
    passes(`${left} is ${right}`, step(left, right))
  }
  for (const [left, right, message] of [
    [
      'sum a.n',
      'sum b.near',
      'the sum of "n" in the table "a" is 18446744073709551614\n  the sum of "near" in the table "b" is 18446744073709551615',
    ],
    ['sum a.x', 'sum b.off', 'is 0.300000001'],
    ['minimum a.day', 'minimum b.at', 'is 2024-01-01'],
    ['distinct count a.d', 'distinct count b.x', 'is 2'],
    ['maximum none.n', 'maximum zero.n', 'is NULL'],
    ['sum a.s', 'sum b.x', 'In the table "a": "sum" is for numbers, but the column "s" is string'],
    ['sum a.x', 'sum b.xx', 'In the table "b": There is no column "xx"'],
    ['minimum a.s', 'minimum b.one', 'cannot be compared'],
  ]) {
    fails(`${left} is not ${right}`, step(left, right), message)
  }
})
