/** One scenario for each part that is loaded late, so that a missing file or dependency shows. */
export const FILES = {
  'spec/orders.csv': Buffer.from('id,city\n1,Köln\n2,Zürich\n', 'latin1'),
  'spec/checks.yaml': 'checks:\n  - { column: id, check: is unique }\n',
  'spec/orders.feature': `Feature: Installed

  Background:
    Given the table "orders":
      | id: bigint       | amount: decimal(10,2) |
      | 9007199254740993 | 10.50                 |
      | 2                | -4.00                 |

  Scenario: A transformation
    When I run the transformation "positive"
    Then the result is:
      | id               | amount |
      | 9007199254740993 | 10.50  |
    And my own step counts 1

  Scenario: SQL and checks
    When I run the SQL:
      """
      select id from orders
      """
    Then the result passes the checks in "checks.yaml"

  Scenario: A file
    Given the table "cities" from "orders.csv"
    Then the table "cities" contains:
      | city |
      | Köln |

  Scenario: Parquet in a lake
    When I save the table "orders" to "lake/saved.parquet"
    Given the lake "lake"
    Then the table "saved" equals the table "orders"

  Scenario: A property
    Given the number of cases is 5
    And any table "orders":
      | column | type   | values                 |
      | name   | string | faker person.firstName |
      | amount | int    | between -5 and 5       |
    When I run the transformation "positive"
    Then the result is a subset of the table "orders"

  Scenario: A wrong result
    When I run the transformation "positive"
    Then the result is:
      | id               | amount |
      | 9007199254740993 | 10.51  |
`,
}

export const STATUSES = {
  'A transformation': 'PASSED',
  'SQL and checks': 'PASSED',
  'A file': 'PASSED',
  'Parquet in a lake': 'PASSED',
  'A property': 'PASSED',
  'A wrong result': 'FAILED',
}

const POSITIVE = `defineTransformation('positive', (orders) => orders.filter(pl.col('amount').gt(0)))`

const ownStep = (parameters: string) => `
Then('my own step counts {int}', function (${parameters}) {
  if (framesOf(this).result.height !== rows) throw new Error('Miscounted')
})`

const IMPORTS = `import 'cucumber-frames/steps'
import { Then } from '@cucumber/cucumber'
import { defineTransformation, framesOf, pl } from 'cucumber-frames'
`

export const ES_MODULE = IMPORTS + POSITIVE + ownStep('rows')

export const TYPESCRIPT = `${IMPORTS + POSITIVE + ownStep('this: object, rows: number')}

export function neverCalled() {
  // @ts-expect-error The types are real: a transformation must give a frame.
  defineTransformation('wrong', () => 1)
}`

export const COMMON_JS = `require('cucumber-frames/steps')
const { Then } = require('@cucumber/cucumber')
const { defineTransformation, framesOf, pl } = require('cucumber-frames')
${POSITIVE + ownStep('rows')}`

export const SECOND_POLARS = `${IMPORTS}
import theirs from 'nodejs-polars'

if (theirs === pl) throw new Error('There is only one copy of Polars')

defineTransformation('positive', (orders) =>
  theirs.readIPC(orders.writeIPC()).lazy().filter(theirs.col('amount').gt(0)),
)${ownStep('rows')}`

/** For the transformation in the manual's TypeScript set-up. */
export const LARGE_ORDERS = `Feature: Large orders
  Scenario: Small ones are left out
    Given the table "orders":
      | amount |
      | 20     |
      | 500    |
    When I run the transformation "large orders"
    Then the result has 1 row
`
