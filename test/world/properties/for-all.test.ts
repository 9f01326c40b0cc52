import { describe, expect, it } from 'vitest'
import { forAll, pl, toRows } from '../../../src/index.js'

const columns = [{ column: 'a', type: 'int' }]

/** The rows that a failure is shrunk to. */
async function shrunk(list, fails, options = {}) {
  const error = await forAll({ columns: list, ...options }, (df) => !fails(toRows(df))).catch((thrown) => thrown)
  if (!error?.input) throw error ?? new Error('The property held.')
  return toRows(error.input)
}

describe('forAll', () => {
  it('tries 100 frames, with the smallest and the largest first', async () => {
    const heights: number[] = []
    await forAll({ columns }, (df) => void heights.push(df.height))
    expect(heights).toHaveLength(100)
    expect(heights.slice(0, 2)).toEqual([0, 20])
    expect(new Set(heights).size).toBeGreaterThan(15)
  })

  it('takes a number of cases, a size and a transform', async () => {
    let calls = 0
    const transform = (df) => df.withColumns(pl.lit(1).alias('b'))
    await forAll(
      { columns, cases: 5, rows: 3, transform },
      async (df) => (calls++, expect(toRows(df.select('b'))).toHaveLength(3)),
    )
    expect(calls).toBe(5)
  })

  it('rejects with the shrunk input, the cause and the seed', async () => {
    const cause = new Error('too large')
    const error = await forAll({ columns, seed: 3 }, (df) => {
      if (toRows(df).some(({ a }) => a > 41)) throw cause
    }).catch((thrown) => thrown)
    expect(error.message).toMatch(/with the seed 3\.[^]*\| 42 +\|[^]*Error: too large[^]*pass seed: 3\.$/)
    expect([toRows(error.input), error.seed, error.cause]).toEqual([[{ a: 42 }], 3, cause])
  })

  it.each([
    [{ columns, cases: 0 }, () => true, 'would pass whatever'],
    [{ columns }, undefined, 'then a function'],
    [{ columns }, (df) => df, 'returned a frame'],
    [{ columns }, () => null, 'returned null'],
  ])('refuses %j with %s', async (options, property, words) => {
    await expect(forAll(options, property)).rejects.toThrow(words)
  })
})

describe('shrinking', () => {
  it.each([
    ['bigint', '', (a) => a > 2n ** 53n, 2n ** 53n + 1n],
    ['int', 'between -900 and -100', (a) => a < -333, -334],
    ['decimal(9,2)', '', (a) => Number(a) > 12.5, '12.51'],
    ['double', '', (a) => a > 1234.5, 1235],
    ['double', 'between 0 and 1', (a) => a % 1 !== 0, 0.5],
    ['float', '', (a) => a < 0, -1],
    ['date', '', (a) => a >= '2031-05-17', '2031-05-17'],
    ['timestamp', 'between 2024-01-01 and 2025-01-01', (a) => a > '2024-06', '2024-06-01 00:00:00'],
    ['duration', '', (a) => a.startsWith('-'), '-1d'],
    ['string', '', (a) => a.length > 2, 'aaa'],
    ['string', 'one of x, y, z', (a) => a !== 'x', 'y'],
    ['string', 'matches [A-Z]{2}-[0-9]+', () => true, 'AA-0'],
    ['int', 'faker number.int {"min": 10, "max": 100000}', (a) => a >= 777, 777],
    ['string', 'faker date.month', () => true, 'May'],
    ['binary', '', (a) => a.length > 1, Uint8Array.of(0, 0)],
    ['array<int>', '', (a) => a.some((item) => item > 6), [7]],
    ['map<boolean,string>', '', (a) => a.has(true), new Map([[true, '']])],
    ['struct<x:int,y:date>', '', (a) => a.x < -4, { x: -5, y: '1970-01-01' }],
  ])('takes %s %s to the simplest value for which %s', async (type, values, fails, expected) => {
    expect(await shrunk([{ column: 'a', type, values }], (rows) => rows.some(({ a }) => fails(a)))).toEqual([
      { a: expected },
    ])
  })

  it('keeps a null only where it matters', async () => {
    const list = ['a', 'b'].map((column) => ({ column, type: 'int', nulls: '90%' }))
    expect(await shrunk(list, (rows) => rows.some(({ a }) => a === null))).toEqual([{ a: null, b: 0 }])
  })

  it('simplifies equal values together', async () => {
    const repeats = (rows) => rows.some(({ a }, i) => a > 99 && rows.findIndex((row) => row.a === a) < i)
    expect(await shrunk(columns, repeats)).toEqual([{ a: 100 }, { a: 100 }])
  })

  it('keeps the size and the keys that a table has in itself', async () => {
    const list = [
      { column: 'boss', type: 'int', values: 'found in this.id' },
      { column: 'id', type: 'int', values: 'sequence' },
    ]
    const rows = await shrunk(list, (rows) => rows.some(({ id, boss }) => boss > id), { rows: { min: 3, max: 9 } })
    expect(rows.map(({ id }) => id)).toEqual([1, 2, 3])
    expect(rows.map(({ boss }) => boss).sort()).toEqual([1, 1, expect.toBeOneOf([2, 3])])
  })
})
