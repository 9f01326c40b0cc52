import { describeScenarios } from '../support/scenarios.js'

const background = `
  Given the table "t":
    | id: bigint | name | amount: decimal(10,2) |
    | 1          | Ann  | 1.50                  |
    | 2          | Bo   | NULL                  |
  And the table "first":
    | id: bigint | name | amount: decimal(10,2) |
    | 1          | Ann  | 1.50                  |`

describeScenarios('steps about rows', { background }, ({ passes, fails }) => {
  passes('is', 'Then the frame "t" is:\n| name | id | amount |\n| Bo | 2 | |\n| Ann | 1 | 1.5 |')
  passes(
    'is, sideways',
    'Then the table "first" is, written sideways, ignoring "amount":\n| id | 1 |\n| name | Ann |\n| amount | any |',
  )
  fails(
    'is, with a changed cell',
    'Then the table "first" is:\n| id | name | amount |\n| 1 | Ann | 1.51 |',
    /^1 row changed/,
    '1.51 -> 1.50',
    'The actual table',
  )
  fails('is, with only a header', 'Then the table "t" is:\n| id | name | amount |', '2 rows extra')
  fails(
    'is, with a column left out',
    'Then the table "first" is:\n| id | name |\n| 1 | Ann |',
    '1 column extra',
    'ignoring other columns',
  )
  fails(
    'is, with another type',
    'Then the table "first" is:\n| id: int | name | amount |\n| 1 | Ann | 1.50 |',
    /id +\| int +\| bigint/,
    'ignoring types',
  )
  fails(
    'is, with a cell that the type would round',
    'Then the table "first" is:\n| id | name | amount |\n| 1 | Ann | 1.501 |',
    '"1.501" does not fit',
  )
  fails(
    'is, out of order',
    'Then the table "t" is, in order, ignoring other columns:\n| id |\n| 2 |\n| 1 |',
    '1 row out of order',
  )
  fails('an unknown option', 'Then the table "t" is, in any order:\n| id |', 'There is no option "in any order"')

  passes('contains', 'Then the table "t" contains:\n| name |\n| Bo |')
  fails('contains a row twice', 'Then the table "t" contains:\n| name |\n| Bo |\n| Bo |', /^1 row/)
  fails('contains no rows', 'Then the table "t" contains:\n| name |', 'would pass whatever the data')
  passes('does not contain', 'Then the table "t" does not contain:\n| id | name |\n| 1 | Bo |')
  fails(
    'does not contain a row that is there',
    'Then the table "t" does not contain:\n| amount |\n| NULL |',
    'Found 1 row that must not occur',
  )
  fails(
    'does not contain a mistyped column',
    'Then the table "t" does not contain:\n| nmae |\n| Cy |',
    'did you mean "name"?',
  )

  passes('equals', 'Then the table "t" equals the table "t", in order')
  fails('equals a smaller table', 'Then the table "t" equals the table "first"', '1 row extra')
  fails('equals an unknown table', 'Then the table "t" equals the table "frist"', 'Did you mean "first"?')
  passes('differs', 'Then the table "t" differs from the table "first"')
  fails('differs from itself', 'Then the table "t" differs from the table "t"', 'should differ')
  fails('differs from an unknown table', 'Then the table "t" differs from the table "u"', 'There is no table "u"')
  passes('is a subset', 'Then the table "first" is a subset of the table "t"')
  fails('is a subset of a smaller table', 'Then the table "t" is a subset of the table "first"', '1 row extra')
})

describeScenarios('steps about sizes and schemas', { background }, ({ passes, fails }) => {
  for (const [holds, fallsShort] of [
    ['has 2 rows', 'has 1 row'],
    ['has at least 2 rows', 'has at least 3 rows'],
    ['has at most 2 rows', 'has at most 1 rows'],
    ['has at most 1,000 rows', 'is empty'],
    ['has as many rows as the table "t"', 'has as many rows as the table "first"'],
    ['has more rows than the table "first"', 'has more rows than the table "t"'],
  ]) {
    passes(holds, `Then the table "t" ${holds}`)
    fails(fallsShort, `Then the table "t" ${fallsShort}`, 'The table "t" has 2 rows, but should have', '| Ann ')
  }
  passes('has fewer rows', 'Then the table "first" has fewer rows than the table "t"')
  fails('has fewer rows than itself', 'Then the table "t" has fewer rows than the table "t"', 'should have fewer rows')
  passes('an empty table is empty', 'Given the table "none":\n| id |\nThen the table "none" is empty')
  fails('a fraction of rows', 'Then the table "t" has 2.5 rows', '"2.5" is not a whole number')

  const schema = '| column | type |\n| name | string |\n| id | long |'
  passes('has the schema', `Then the table "t" has the schema:\n${schema}\n| amount | decimal(10,2) |`)
  fails(
    'has the schema in order',
    `Then the table "t" has the schema, in order:\n${schema}\n| amount | decimal(10,2) |`,
    'another order',
  )
  fails(
    'has another scale',
    `Then the table "t" has the schema:\n${schema}\n| amount | decimal(10,3) |`,
    '1 column of another type',
  )
  fails('has more columns', `Then the table "t" has the schema:\n${schema}`, '1 column extra')
  passes('has the same schema', 'Then the table "t" has the same schema as the table "first"')
  fails(
    'has another schema',
    'Given the table "u":\n| id |\nThen the table "t" has the same schema as the table "u"',
    'The schema differs',
  )
})

describeScenarios(
  'values that read as types',
  { background: 'Given the table "t":\n| kind |\n| *** |\n| text |\n| video |' },
  ({ passes, fails }) => {
    const hint = 'The row "text" was read as types. If this row is data, put a separator row (***) above it.'
    fails('does not contain', 'Then the table "t" does not contain:\n| kind |\n| text |\n| audio |', hint)
    passes('does not contain, typed', 'Then the table "t" does not contain:\n| kind |\n| string |\n| audio |')
    fails('is', 'Then the table "t" is:\n| kind |\n| text |\n| video |', '1 row extra', hint)
    fails('is, typed', 'Then the table "t" is:\n| kind |\n| string |\n| video |', /^(?![^]*read as types)/)
    fails('a cell', 'Then the table "t" is:\n| kind |\n| date |\n| video |', 'The row "date" was read as types')
    fails('also has', 'Given the table "t" also has:\n| kind |\n| text |', hint)
    fails('parameters', 'Given the parameters:\n| kind |\n| text |', hint)
  },
)
