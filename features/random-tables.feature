Feature: Made-up data

  A random table stands in for real data that may not be copied. It is the same on every run.

  Scenario: Two hundred believable customers
    Given a random table "customers" of 200 rows:
      | column   | type   | values                            | nulls | unique | locale |
      | id       | bigint | sequence                          |       |        |        |
      | name     | string | faker person.fullName             |       |        | de     |
      | email    | string | faker internet.email              | 10%   | yes    |        |
      | voucher  | string | matches [A-Z]{3}-[0-9]{4}         | 50%   |        |        |
      | joined   | date   | between 2020-01-01 and 2024-12-31 |       |        |        |
      | referrer | bigint | found in customers.id             | 80%   |        |        |
      | segment  | string | customer segment                  |       |        |        |
    Then the table "customers" has 200 rows
    And the table "customers" contains:
      | joined     |
      | 2024-02-29 |
