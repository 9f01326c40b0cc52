import 'cucumber-frames/steps'
import { defineTransformation, pl } from 'cucumber-frames'

defineTransformation('revenue by country', (orders) =>
  orders
    .filter(pl.col('status').eq(pl.lit('paid')))
    .groupBy('country')
    .agg(pl.col('amount').sum().alias('revenue')),
)

defineTransformation('orders with customers', (orders, { table }) =>
  orders.join(table('customers'), { on: 'customer_id', how: 'left' }),
)

defineTransformation('set large orders aside', (orders, { params }) => {
  const isLarge = pl.col('amount').gt(params.limit)
  return { 'to review': orders.filter(isLarge), accepted: orders.filter(isLarge.not()) }
})
