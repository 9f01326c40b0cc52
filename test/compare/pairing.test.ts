import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { align } from '../../src/compare/align.js'
import { compare } from '../../src/compare/compare.js'
import { parseOptions } from '../../src/compare/options.js'
import { pairInMemory, rowsMatch } from '../../src/compare/pair-in-memory.js'
import { pairInPolars } from '../../src/compare/pair-in-polars.js'
import { distinctRows } from '../../src/compare/pair.js'
import { parseCell } from '../../src/types/cells.js'
import { parseSchema } from '../../src/types/ddl.js'
import { anyRow, anySchema, frameOf, seeded } from '../support/arbitraries.js'

/** The most rows that can be paired one to one, found by trying every way. */
function mostPairs(actual, expected, match) {
  if (expected.length === 0) return 0
  const [first, ...rest] = expected
  const withFirst = actual.map((row, i) => (match(row, first) ? 1 + mostPairs(actual.toSpliced(i, 1), rest, match) : 0))
  return Math.max(mostPairs(actual, rest, match), ...withFirst)
}

describe('against a brute-force pairing', () => {
  const schema = parseSchema('k string, x double, n int')
  const row = fc.tuple(
    fc.constantFrom('a', 'a', 'a', null),
    fc.constantFrom(0, -0, 1, 1, 2, 2, 3, NaN, Infinity, null),
    fc.constantFrom(0, 1, 2, 3),
  )
  const rows = fc.array(row, { maxLength: 5 })
  const tables = fc.oneof(
    fc.tuple(rows, rows),
    fc.array(fc.tuple(row, fc.integer({ min: -1, max: 1 })), { maxLength: 5 }).chain((pairs) => {
      const moved = pairs.map(([[k, x, n], by]) => [k, x === null ? x : x + by, n - by])
      return fc.tuple(fc.constant(pairs.map(([each]) => each)), fc.shuffledSubarray(moved, { minLength: moved.length }))
    }),
  )
  const cellsMatch = (a, b, within) =>
    Object.is(a, b) || (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= within)

  it.each([0, 1, 2])('gives the same verdicts within %d', (within) => {
    const match = (a, b) => a.every((cell, i) => cellsMatch(cell, b[i], within))
    const property = fc.property(tables, ([actual, expected]) => {
      const most = mostPairs(actual, expected, match)
      const holds = (relation, more = '') =>
        compare(frameOf(schema, actual), frameOf(schema, expected), parseOptions(`within ${within}${more}`), relation)
          .verdict === 'equal'
      const sameSize = actual.length === expected.length
      expect(holds('equals')).toBe(sameSize && most === actual.length)
      expect(holds('contains')).toBe(most === expected.length)
      expect(holds('subset')).toBe(most === actual.length)
      expect(holds('excludes')).toBe(most === 0)
      expect(holds('equals', ', in order')).toBe(sameSize && actual.every((each, i) => match(each, expected[i])))
      const inOrder = actual.reduce(
        (next, each) => next + Number(next < expected.length && match(each, expected[next])),
        0,
      )
      expect(holds('contains', ', in order')).toBe(inOrder === expected.length)
    })
    fc.assert(property, seeded(1000))
  })
})

describe('inside Polars', () => {
  function expectSamePairs(schema, actual, expected, options) {
    const sides = align(frameOf(schema, actual), frameOf(schema, expected), parseOptions(options))
    const pairs = [...pairInPolars(sides).entries()].filter(([, partner]) => partner >= 0)
    expect(pairs.filter(([row, partner]) => !rowsMatch(sides, partner, row))).toEqual([])
    expect(new Set(pairs.map(([, partner]) => partner)).size).toBe(pairs.length)
    expect(pairs.length).toBe(pairInMemory(sides).filter((partner) => partner >= 0).length)
  }

  /** Rows whose cells come from a few, so that many are equal or differ in one cell. */
  const mixed = (pool) =>
    fc.array(fc.tuple(...pool[0].map((_, i) => fc.constantFrom(...pool.map((row) => row[i])))), { maxLength: 8 })
  const options = fc.constantFrom('', 'within 0', 'within 1', 'within 50%', 'within 1 day')

  it('pairs as many rows of any types as JavaScript does, and only rows that match', () => {
    const cases = anySchema().chain((schema) =>
      fc
        .array(anyRow(schema), { minLength: 2, maxLength: 2 })
        .chain((pool) => fc.tuple(fc.constant(schema), mixed(pool), mixed(pool), options)),
    )
    fc.assert(
      fc.property(cases, (args) => expectSamePairs(...args)),
      seeded(500),
    )
  })

  const LOOKALIKES = {
    double: ['0.0', '-0.0', 'NaN', 'Infinity', '-Infinity', '1', '1.0000000000001', '1.00000000001', '2', '3'],
    float: ['0.0', '-0.0', 'NaN', '1', '1.0000001', '1.00001', '2'],
    bigint: ['9007199254740992', '9007199254740993', '9007199254740994', '-9223372036854775808', '9223372036854775807'],
    'decimal(38,2)': ['1.00', '2.00', '2.01', '123456789012345678901234567890.00', '123456789012345678901234567891.01'],
    timestamp: ['2024-01-01', '2024-01-02', '2024-01-02 00:00:00.000001'],
    date: ['2024-01-01', '2024-01-02', '2024-01-03'],
    string: ['""', '" "', '"NULL"', 'é', 'e\u0301'],
    void: [],
    'array<void>': ['[]', '[null]', '[null, null]'],
    'array<double>': ['[]', '[null]', '[0.0]', '[-0.0]', '[NaN]', '[1, 2]', '[2, 1]', '[1]'],
    'array<array<int>>': ['[]', '[[]]', '[null]', '[[null]]', '[[1], [2]]', '[[1, 2]]'],
    'struct<a:int>': ['{}', '{"a": 0}', '{"a": 1}'],
    'struct<a:struct<b:int>>': ['{}', '{"a": {}}', '{"a": {"b": 0}}'],
    'array<struct<a:int>>': ['[]', '[null]', '[{}]', '[{"a": 0}]'],
    'map<string,int>': ['{}', '{"a": null}', '{"a": 1, "b": 2}', '{"b": 2, "a": 1}', '{"a": 2, "b": 1}'],
  }

  describe.each(Object.entries(LOOKALIKES))('values of %s that look alike', (type, cells) => {
    const schema = parseSchema(`v ${type}`)
    const pool = ['NULL', ...cells].map((cell) => [parseCell(cell, schema[0].type)])

    it('are paired as in JavaScript', () => {
      for (const a of pool) for (const b of pool) expectSamePairs(schema, [a], [b], '')
      const property = fc.property(mixed(pool), mixed(pool), options, (...args) => expectSamePairs(schema, ...args))
      fc.assert(property, seeded(40))
    })

    it('are duplicates as in JavaScript', () => {
      const many = Array.from({ length: 5001 }, (_, row) => pool[row % pool.length])
      expect(distinctRows(frameOf(schema, many))).toEqual(distinctRows(frameOf(schema, pool)))
    })
  })
})
