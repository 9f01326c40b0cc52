import { createRequire } from 'node:module'
import * as frames from 'cucumber-frames'
import { amount, id, orders } from './orders.js'

const { pl } = frames
const both = (answer) => ({ ours: answer, floor: answer })
const shapeOf = (df) => [df.height, df.width, df.getColumn('amount').isFloat()]

export const csv = {
  name: 'A 1,000,000-row CSV with inference',
  atMost: 2.5,
  rows: 1e6,
  prepare: (rows) => orders(rows).writeCSV('orders.csv'),
  ours: async () => shapeOf(await frames.readTable('orders.csv')),
  floor: () => shapeOf(pl.readCSV('orders.csv')),
  answers: (rows) => both([rows, 5, true]),
}

const CHECKS = [
  { column: 'customer', check: 'is not null' },
  { column: 'amount', check: 'is between 0 and 1000' },
  { column: 'id', check: 'is unique' },
]

export const checks = {
  name: 'Three checks and the split on 1,000,000 rows',
  atMost: 1.5,
  rows: 1e6,
  prepare: (rows) =>
    orders(rows)
      .withColumns(
        pl
          .when(id.lt(rows / 100))
          .then(pl.lit(-1))
          .otherwise(amount.clip(0, 1000))
          .alias('amount'),
      )
      .writeIPC('orders.ipc'),
  load: () => ({ df: pl.readIPC('orders.ipc') }),
  async ours({ df }) {
    const { valid, invalid } = await frames.runChecks(df, CHECKS)
    return [valid.height, invalid.height, invalid.width]
  },
  floor({ df }) {
    const flags = {
      a: pl.col('customer').isNotNull(),
      b: amount.gtEq(0).and(amount.ltEq(1000)).fillNull(false),
      c: id.isUnique(),
    }
    const flagged = df.withColumns(...Object.entries(flags).map(([name, flag]) => flag.alias(name)))
    const passes = pl.col('a').and(pl.col('b')).and(pl.col('c'))
    const [valid, invalid] = [flagged.filter(passes).drop(Object.keys(flags)), flagged.filter(passes.not())]
    return [valid.height, invalid.height, invalid.width]
  },
  answers: (rows) => both([rows * 0.99, rows / 100, 8]),
}

const FAKED = ['person.fullName', 'internet.email', 'location.city']

export const faker = {
  name: '100,000 random rows with Faker columns',
  atMost: 1.3,
  rows: 1e5,
  ours(_, rows) {
    const columns = FAKED.map((method) => ({ column: method, type: 'string', values: `faker ${method}` }))
    const [df] = frames.generateFrames({ columns, rows, count: 1, seed: 1 })
    return df.height
  },
  floor(_, rows) {
    const { faker } = createRequire(import.meta.url)('@faker-js/faker/locale/en')
    faker.seed(1)
    return Array.from({ length: rows }, () => [faker.person.fullName(), faker.internet.email(), faker.location.city()])
      .length
  },
  answers: both,
}
