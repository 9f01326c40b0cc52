import { statSync } from 'node:fs'
import { assertFrameEqual, pl } from 'cucumber-frames'
import { amount, everyNth, id, ids, orders, scattered, shuffled } from './orders.js'

const EQUAL = 'equal'
const changed = (count) => `${count.toLocaleString('en')} rows changed`
const sorted = (df) => df.sort(df.columns)

function comparison({
  name,
  atMost,
  rows = 1e6,
  expected = orders,
  change = (df) => df,
  options,
  verdict = () => EQUAL,
}) {
  return {
    name,
    atMost,
    rows,
    prepare(size) {
      const frame = expected(size)
      frame.writeIPC('expected.ipc')
      shuffled(change(frame, size)).writeIPC('actual.ipc')
    },
    load: () => ({
      actual: pl.readIPC('actual.ipc'),
      expected: pl.readIPC('expected.ipc'),
      bytes: statSync('actual.ipc').size + statSync('expected.ipc').size,
    }),
    ours(frames) {
      try {
        assertFrameEqual(frames.actual, frames.expected, options)
        return EQUAL
      } catch (error) {
        return error.message.split(' (')[0]
      }
    },
    floor: (frames) => sorted(frames.actual).frameEqual(sorted(frames.expected)),
    answers: (size) => ({ ours: verdict(size), floor: verdict(size) === EQUAL && !options }),
  }
}

const withAmount = (df, value) => df.withColumns(value.alias('amount'))
const noisy = (df) => withAmount(df, amount.add(scattered(997).cast(pl.Float64).add(1).div(2e6)))

export const comparisons = [
  comparison({ name: '1,000,000 x 5 equal frames, shuffled', atMost: 1.5 }),
  comparison({
    name: 'The same with 10 changed cells, with the diff',
    atMost: 4,
    change: (df, rows) =>
      withAmount(
        df,
        pl
          .when(everyNth(rows / 10))
          .then(amount.add(1))
          .otherwise(amount),
      ),
    verdict: () => changed(10),
  }),
  comparison({
    name: 'The same with noise in every double and `within 0.001`',
    atMost: 6,
    change: noisy,
    options: { within: 0.001 },
  }),
]

export const awkwardComparisons = [
  comparison({
    name: 'All of 1,000,000 rows different',
    change: (df) => withAmount(df, amount.add(1)),
    verdict: changed,
  }),
  comparison({
    name: 'All of 1,000,000 rows alike',
    expected: (rows) => ids(rows).select('id').join(orders(1).drop('id'), { how: 'cross' }).drop('id'),
  }),
  comparison({
    name: '1,000,000 rows of one double, with noise and `within 0.001`',
    expected: (rows) => orders(rows).select('amount'),
    change: (df) => withAmount(df, amount.add(0.0004)),
    options: { within: 0.001 },
  }),
  comparison({
    name: '5,000 rows of 1,000 columns',
    rows: 5000,
    expected: (rows) =>
      ids(rows).withColumns(
        ...Array.from({ length: 999 }, (_, i) => (i % 2 ? id.add(i) : scattered(i + 2)).alias(`c${i}`)),
      ),
  }),
]
