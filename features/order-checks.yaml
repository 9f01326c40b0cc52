checks:
  - name: only copy
    column: id
    check: is unique
  - name: known customer
    column: customer_id
    check: is found in customers.id
    nulls: allowed # a guest's order
  - name: served country
    column: country
    check: is one of DE, GB
  - name: sound amount
    column: amount
    check: is between 0 and 500
