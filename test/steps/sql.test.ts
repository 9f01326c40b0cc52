import { readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { inProject } from '../support/project.js'
import { describeScenarios } from '../support/scenarios.js'

const sql = (text: string, as = '') => `When I run the SQL${as}:\n"""\n${text}\n"""`

const setup = {
  support: `
    frames.defineTransformation('large', frames.sqlFile('large.sql'))
    frames.defineTransformation('by url', frames.sqlFile(new URL('../large.sql', import.meta.url)))
    frames.defineTransformation('guard', frames.sqlFile('guard.sql'))`,
  files: {
    'features/large.sql': '\uFEFFselect id from orders\r\nwhere amount > $limit;\r\n',
    'features/wrong.sql': '-- A model\nselect 1;\nselect id,\n  amuont\nfrom orders',
    'features/guard.sql': "select error('no rate') -- for any order",
  },
  background: `Given the table "orders":
    | id | amount | day        |
    | 1  | 5      | 2024-05-01 |
    | 2  | 50     | 2024-05-02 |
  And the parameters:
    | limit | name                        | from: string | nothing |
    | 10    | '; delete from orders; -- ' | 2024-05-02   |         |`,
}

describeScenarios('SQL steps', setup, ({ passes, fails }) => {
  passes(
    'a named result is a table for the next step',
    `${sql('select sum(amount) as total from orders', ' as "totals"')}
    ${sql('select total + 1 as total from totals')}
    Then the result is:
      | total: bigint |
      | 56            |`,
  )
  passes(
    'parameters are values, never SQL',
    `${sql("select $name as name, '$name' as text, coalesce($nothing, id) as id from orders where day >= $from limit $LIMIT")}
    Then the result is:
      | name                        | text  | id: int |
      | '; delete from orders; -- ' | $name | 2       |
    And the table "orders" has 2 rows`,
  )
  passes(
    'the zone is UTC on any machine',
    `${sql("select '2024-01-01 23:30:00'::timestamptz as t, strftime(to_timestamp(0), '%H') as hour")}
    Then the result is:
      | t                   | hour |
      | 2024-01-01 23:30:00 | 00   |`,
  )
  for (const step of ['SQL file "large.sql"', 'transformation "large"', 'transformation "by url"']) {
    passes(`the ${step}`, `When I run the ${step} as "large"\nThen the table "large" is:\n| id |\n| 2 |`)
  }
  passes('a failure can be expected', 'Then the transformation "guard" fails with "no rate"')
  fails('but not by the words of the SQL', 'Then the transformation "guard" fails with "any order"', 'it failed with')
  fails('an error in a file', 'When I run the SQL file "wrong.sql"', /wrong\.sql:4: Binder Error.*"amuont"/, '"amount"')
  fails('a missing file', 'When I run the SQL file "larg.sql"', 'Did you mean "large.sql"?')
  fails('no rows to name', sql('delete from orders', ' as "out"'), 'no single result to name "out"')
  fails(
    'an earlier result does not stand in',
    `${sql('from orders')}\n${sql('delete from orders')}\nThen the result has 2 rows`,
    'it wrote "orders"',
  )
})

it('gives the line in the feature, and leaves no file behind', () => {
  const feature = `Feature: F
    Scenario: wrong\n${sql('select 1;\nselect\n  nope')}
    Scenario: fine\n${sql('from range(10000)')}\n${sql('select 1')}`
  const files = { 'features/a.feature': feature, 'features/s.js': "import 'cucumber-frames/steps'", 'tmp/.keep': '' }
  return inProject(files, async (project) => {
    const temporary = project.path('tmp')
    const { outcomes, code } = await project.cucumber({
      env: { TMPDIR: temporary, TEMP: temporary },
    })
    expect(outcomes).toMatchObject([
      { message: expect.stringMatching(/a\.feature:7: Binder Error/) },
      { status: 'PASSED' },
    ])
    expect([code, readdirSync(temporary)]).toEqual([1, ['.keep']])
    expect(readdirSync(project.folder).sort()).toEqual([
      'features',
      'messages.ndjson',
      'node_modules',
      'package.json',
      'tmp',
    ])
  })
})
