import { expect, it } from 'vitest'
import { frame, pl } from '../../src/index.js'
import { describeChecks } from '../../src/quality/message.js'
import { LARGE, resultOf } from './support.js'

it.each([
  ['early', [2, 3, 5, 7, 11, 13]],
  ['late', [LARGE - 1, LARGE]],
  ['early and late', [1, 1000, 1001, 4000, 4001, 4002]],
])('numbers the first five failing rows when they come %s', async (_, failing) => {
  const df = pl.DataFrame({ x: Array.from({ length: LARGE }, (_, row) => (failing.includes(row + 1) ? -1 : 1)) })
  const { sample } = await resultOf(df, 'is positive')
  expect(sample.rows).toEqual(failing.slice(0, 5).map((row) => ({ row, cells: ['-1.0'] })))
})

it('keeps, of a wide table, the first columns and those that the check names', async () => {
  const numbers = Array.from({ length: 60 }, (_, i) => 10 + i)
  const df = frame(`| n${numbers.join(' | n')} |\n| ${numbers.join(' | ')} |`)
  const result = await resultOf(df, { column: 'n69', check: 'is at most column "n40"' })
  expect(describeChecks('It', [result])).toContain(`
  | row | n10 | n11 | n12 | n40 | n69 |
  | 1   | 10  | 11  | 12  | 40  | 69  |
  … and 55 other columns`)
})
