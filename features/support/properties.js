import { Then } from '@cucumber/cucumber'
import { defineGenerator, defineProperty, defineTransformation, framesOf, toRows } from 'cucumber-frames'

defineGenerator('customer segment', ({ random }) => (random() < 0.9 ? 'retail' : 'business'))

defineTransformation('latest order of each customer', (orders) =>
  orders.sort('id').unique({ subset: ['customer_id'], keep: 'last' }),
)

defineProperty('lists only countries with a paid order', (revenue, { table }) => {
  const paid = toRows(table('orders')).filter((order) => order.status === 'paid')
  return toRows(revenue).every(({ country }) => paid.some((order) => order.country === country))
})

Then('no customer appears twice', function () {
  return framesOf(this).forEachCase(({ result }) => {
    const customers = toRows(result).map((order) => order.customer_id)
    return new Set(customers).size === customers.length
  })
})
