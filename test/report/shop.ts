import { IMPORTS } from './run.js'

const support = `${IMPORTS}
  const { pl } = frames
  frames.defineTransformation('revenue', (orders) =>
    orders.groupBy('country').agg(pl.col('amount').sum().alias('revenue')).sort('country'))
  frames.defineTransformation('copy', (table) => table)
  frames.defineTransformation('convert', () => { throw new Error('no rate for XXX') })
  frames.defineTransformation('forgotten', (table) => table)
  frames.defineTransformation('names', frames.sqlFile('names.sql'))

  cucumber.Given('the stock is counted:', function (table) {
    this.log('counted by the night shift')
    frames.framesOf(this).setTable('stock', frames.frame('| item |\\n| kettle |'))
  })
  cucumber.Then('the auditor agrees', () => 'pending')
  cucumber.After({ tags: '@untidy', name: 'tidy up' }, () => { throw new Error('the door is locked') })
`

const revenue = `@sales
Feature: Revenue

  Finance reports **revenue** for each country:

  - only money that the shop has kept
  - in the currency of the order

  Background:
    Given the table "orders":
      | id     | country | amount        |
      | bigint | string  | decimal(10,2) |
      | ****** | ******* | ************* |
      | 1      | DE      | 10.50         |
      | 2      | GB      | 620.00        |
      | 3      | FR      |               |
      | 4      | NL      | -4.00         |

  Rule: Revenue is the sum of orders

    Scenario: Each country has a total
      When I run the transformation "revenue" as "totals"
      And I run the transformation "copy"
      Then the result contains:
        | country | revenue |
        | DE      | 10.50   |

    @finance
    Scenario: A total is wrong
      When I run the transformation "revenue"
      Then the result is, keyed by "country":
        | country | revenue |
        | DE      | 10.50   |
        | GB      | 602.00  |
        | FR      | 0.00    |
        | IT      | 7.00    |
      And the result has 4 rows

    Scenario Outline: There are enough orders
      Then the table "orders" has at least <count> rows

      Examples:
        | count |
        | 1     |
        | 2     |

  Rule: Orders are sound

    Scenario: Orders are checked
      Then the table "orders" passes the checks:
        | column  | check                   | severity | threshold |
        | id      | is unique               |          |           |
        | amount  | is not negative         |          | 90%       |
        | country | is one of DE, GB, FR    | warning  |           |
        | amount  | has sum between 1 and 9 |          |           |

    Scenario: A column is missing
      Then the table "orders" has the schema:
        | column   | type   |
        | id       | int    |
        | currency | string |

    Scenario: Conversion breaks
      When I run the transformation "convert"
`

const sources = `Feature: Sources

  Scenario: A file
    Given the table "rates" from "rates.csv"
    When I show the table "rates"
    Then the table "rates" is empty

  Scenario: A lake
    Given the lake "lake"
    When I run the transformation "names"
    Then the result has 3 rows

  Scenario: A query
    Given the table "wide", written sideways:
      | id   | bigint | 1    |
      | note | string | NULL |
    When I run the SQL as "doubled":
      """
      select id * 2 as twice from wide
      """

  Scenario: A random table
    Given a random table "tickets" of 30 rows:
      | column | type | values   |
      | number | int  | sequence |

  Scenario: A property holds
    Given the seed is 7
    And the number of cases is 10
    And any table "numbers":
      | column | type | values          |
      | n      | int  | between 1 and 9 |
    When I run the transformation "copy"
    Then the result has at most 20 rows

  Scenario: A property fails
    Given the seed is 7
    And any table "numbers":
      | column | type | values                  |
      | n      | int  | between 70001 and 70009 |
    When I run the transformation "copy"
    Then the result has at most 1 row
`

const own = `Feature: Our own steps

  Scenario: Stock is counted
    Given the stock is counted:
      | aisle | clerk |
      | 12    |       |

  Scenario: Not written yet
    Given a step that nobody wrote

  Scenario: Not finished yet
    Then the auditor agrees

  @untidy
  Scenario: A hook fails
    Given the table "t":
      | a |
      | 1 |
`

/** A project with a scenario of every kind, and of every outcome. */
export const SHOP = {
  'package.json': '{ "name": "shop", "type": "module" }',
  'features/support/steps.js': support,
  'features/revenue.feature': revenue,
  'features/sources.feature': sources,
  'features/stock.feature': own,
  'features/rates.csv': 'currency,rate\nCHF,1.0625\nSEK,0.0875\nNOK,0.0855\n',
  'features/names.sql': 'select upper(name) as name from crm.people order by 1',
  'features/lake/crm/people.csv': 'name\nAylin\nBenedikt\nChidi\n',
  'features/lake/crm/unread.csv': 'a,b\n"never closed\n',
}
