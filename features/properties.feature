@sales
Feature: Rules that hold for any orders

  An example shows what happens to a few rows. A property says what must be so whatever the rows are.

  Background:
    Given any table "customers" of 1 to 5 rows:
      | column      | type   | values                 |
      | customer_id | bigint | sequence               |
      | name        | string | faker person.firstName |
    And any table "orders":
      | column      | type          | values                         | nulls |
      | id          | bigint        | sequence                       |       |
      | customer_id | bigint        | found in customers.customer_id | 20%   |
      | country     | string        | one of DE, GB                  |       |
      | amount      | decimal(10,2) | between 0 and 1000             |       |
      | status      | string        | one of paid, refunded          |       |

  Scenario: There are never more countries than we sell to
    When I run the transformation "revenue by country"
    Then the result has at most 2 rows
    And the result has the property "lists only countries with a paid order"
    And the result does not depend on row order

  Scenario: Adding the customers' names loses no order and no money
    When I run the transformation "orders with customers"
    Then the result has as many rows as the table "orders"
    And the result equals the table "orders", ignoring "name"

  Scenario: Keeping each customer's latest order can safely be done twice
    Given the number of cases is 50
    When I run the transformation "latest order of each customer"
    Then the result is a subset of the table "orders"
    And running it again on the result changes nothing
    And no customer appears twice
