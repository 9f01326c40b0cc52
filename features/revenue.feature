@sales
Feature: Revenue

  Finance reports revenue for each country. Only money that the shop has kept counts.

  Background:
    Given the table "orders":
      | id     | customer_id | country | amount        | status   |
      | bigint | bigint      | string  | decimal(10,2) | string   |
      | ****** | *********** | ******* | ************* | ******** |
      | 1      | 101         | DE      | 10.50         | paid     |
      | 2      | 101         | DE      | 4.00          | refunded |
      | 3      | 102         | GB      | 620.00        | paid     |
      | 4      |             | GB      | 0.99          | paid     |

  Rule: Revenue is the sum of paid orders

    Scenario: Refunds are left out
      When I run the transformation "revenue by country"
      Then the result is:
        | country | revenue |
        | DE      | 10.50   |
        | GB      | 620.99  |

    Scenario Outline: An order that is <status> adds nothing
      Given the table "orders" also has:
        | id | country | amount | status   |
        | 5  | FR      | 80.00  | <status> |
      When I run the transformation "revenue by country"
      Then the result does not contain:
        | country |
        | FR      |

      Examples:
        | status    |
        | pending   |
        | cancelled |

  Rule: No order is lost on the way

    Scenario: A guest's order stays, with no name
      Given the table "customers":
        | customer_id: bigint | name  |
        | 101                 | Aylin |
        | 102                 | Ben   |
      When I run the transformation "orders with customers" on "orders"
      Then the result has as many rows as the table "orders"
      And the result contains:
        | id | name |
        | 3  | Ben  |
        | 4  | NULL |

    Scenario: Large orders wait for a review
      Given the parameters:
        | limit |
        | 500   |
      When I run the transformation "set large orders aside"
      Then the table "to review" is, ignoring other columns:
        | id | amount |
        | 3  | 620.00 |
      And the table "accepted" has 3 rows
