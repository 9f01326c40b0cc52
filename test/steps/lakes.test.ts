import { describeScenarios } from '../support/scenarios.js'

const files = {
  'features/shop/sales/orders.csv': 'id,amount,note\n1,2.50,a\n2,4.00,b',
  'features/shop/sales/broken.csv': 'id\n1,2,3',
  'features/shop/rates.csv': 'rate\n5',
  'features/shop/schema_config.yaml': `
sales.orders: { id: bigint, amount: "decimal(10,2)" }
sales.refunds: { id: bigint, reason: string }
sales.broken: { id: bigint }`,
  'features/infer.yaml': 'schema: { infer: true }',
}

describeScenarios('lake steps', { files }, ({ passes, fails }) => {
  passes(
    'a scenario changes its own lake',
    `Given the lake "shop"
    When I run the SQL:
      """
      delete from sales.orders; drop table rates
      """
    Then the table "sales.orders" is empty
    And the database "default" has the tables:
      | table |`,
  )
  passes(
    'the next one has it whole',
    `Given the lake "shop"
    Then the table "sales.orders" has 2 rows
    And the table "default.rates" is:
      | rate: string |
      | 5            |
    And the database "sales" has the tables:
      | table        |
      | refunds      |
      | sales.orders |
      | broken       |`,
  )
  for (const step of ['with inferred types', 'configured by "infer.yaml"']) {
    passes(
      `a lake ${step}`,
      `Given the lake "shop" ${step}
      Then the table "rates" is:
        | rate: int |
        | 5         |`,
    )
  }
  passes(
    'a given table takes the declared types, and the other columns of the file',
    `Given the lake "shop"
    And the table "sales.refunds":
      | id |
      | 1  |
    And the table "sales.orders":
      | note | amount |
      | 7    | 1      |
    And the table "sales.broken":
      | id |
      | 1  |
    Then the table "sales.refunds" is:
      | id: bigint | reason: string |
      | 1          |                |
    And the table "sales.orders" is:
      | id: bigint | amount: decimal(10,2) | note: string |
      |            | 1.00                  | 7            |`,
  )
  passes(
    'a table given before the lake still replaces its table',
    `Given the table "rates":
      | rate |
    And the lake "shop"
    Then the table "rates" is empty`,
  )
  fails('a mistyped lake', 'Given the lake "shpo"', 'Did you mean "shop"?')
  fails('a broken file', 'Given the lake "shop"\nThen the table "sales.broken" is empty', /broken\.csv, line 2/)
  fails(
    'other tables than those listed',
    `Given the lake "shop"
    Then the database "sales" has the tables:
      | table   |
      | orders  |
      | returns |`,
    'Missing: "returns"',
    'Not expected: "broken", "refunds"',
  )
  fails(
    'a mistyped database is not an empty one',
    'Given the lake "shop"\nThen the database "slaes" has the tables:\n| table |',
    'Did you mean "sales"?',
  )
})
