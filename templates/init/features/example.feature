Feature: Revenue by country

  An example to start from. Change a number and run npx cucumber-js again to see how a failure reads.

  Background:
    Given the table "orders":
      | id     | country | amount        | status   |
      | bigint | string  | decimal(10,2) | string   |
      | ****** | ******* | ************* | ******** |
      | 1      | DE      | 10.50         | paid     |
      | 2      | DE      | 4.00          | refunded |
      | 3      | GB      | 7.25          | paid     |

  Scenario: Refunds are left out
    When I run the transformation "example revenue"
    Then the result is:
      | country | revenue |
      | DE      | 10.50   |
      | GB      | 7.25    |
