@quality
Feature: Quarantine

  Orders arrive from the web shop every night. Sound ones go on to the books. The rest wait in quarantine,
  marked with what is wrong, until someone has corrected them.

  Background:
    Given the table "customers":
      | id: bigint | name  |
      | 101        | Aylin |
      | 102        | Ben   |
    And the table "arrivals":
      | id     | customer_id | country | amount        |
      | bigint | bigint      | string  | decimal(10,2) |
      | ****** | *********** | ******* | ************* |
      | 1      | 101         | DE      | 10.50         |
      | 2      |             | GB      | 20.00         |
      | 3      | 102         | GB      | -4.00         |
      | 4      | 999         | XX      | 7.25          |
      | 5      | 101         | DE      | 30.00         |
      | 5      | 102         | DE      | 31.00         |

  Rule: An order that breaks a rule waits in quarantine

    Scenario: Each order in quarantine shows which rules it keeps
      Order 2 is a guest's and has no customer, which is allowed. Nobody can tell which order 5 is right, so both wait.

      When I split the table "arrivals" into "accepted" and "quarantine" by the checks:
        | name           | column      | check                    | nulls   |
        | only copy      | id          | is unique                |         |
        | known customer | customer_id | is found in customers.id | allowed |
        | served country | country     | is one of DE, GB         |         |
        | sound amount   | amount      | is between 0 and 500     |         |
      Then the table "accepted" is:
        | id | customer_id | country | amount |
        | 1  | 101         | DE      | 10.50  |
        | 2  |             | GB      | 20.00  |
      And the table "quarantine" is, ignoring other columns:
        | id | only copy | known customer | served country | sound amount |
        | 3  | true      | true           | true           | false        |
        | 4  | true      | false          | false          | true         |
        | 5  | false     | true           | true           | true         |
        | 5  | false     | true           | true           | true         |

    Scenario: What is accepted is fit for the books
      The nightly job reads the same rules from the file.

      When I split the table "arrivals" into "accepted" and "quarantine" by the checks in "order-checks.yaml"
      Then the table "quarantine" has 4 rows
      And the table "accepted" passes the checks:
        | column      | check                     | threshold |
        | amount      | is not negative           |           |
        | amount      | has sum between 0 and 100 |           |
        | customer_id | is not null               | 50%       |

  Rule: No money is lost on the way

    Scenario: Accepted and waiting orders add up to what arrived
      When I split the table "arrivals" into "accepted" and "quarantine" by the checks in "order-checks.yaml"
      And I run the SQL:
        """
        select amount from accepted
        union all
        select amount from quarantine
        """
      Then the result has as many rows as the table "arrivals"
      And the sum of "amount" in the result equals the sum of "amount" in the table "arrivals"
