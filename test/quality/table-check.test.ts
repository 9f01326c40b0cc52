import { describe, expect, it } from 'vitest'
import { frame, runChecks } from '../../src/index.js'
import { column, enlarged, LARGE, resultOf } from './support.js'

const MAX = '9223372036854775807'
const NINES = '9'.repeat(38)

describe('checks of the whole table', () => {
  it.each([
    ['int', ['1', '2', ''], 'sum between 3 and 3', '3', true],
    ['int', ['1', '2'], 'sum between 3.5 and 1e30', '3', false],
    ['tinyint', ['100', '100', '100'], 'sum between 300 and 300', '300', true],
    ['bigint', [MAX, MAX], 'sum between -9 and 0', '18446744073709551614', false],
    ['decimal(38,0)', [NINES, NINES], 'sum between 0 and 1e38', `1${'9'.repeat(37)}8`, false],
    ['decimal(4,2)', ['0.10', '0.20'], 'sum between 0.3 and 0.3', '0.30', true],
    ['double', ['0.1', '0.2'], 'sum between 0.3 and 0.3', '0.30000000000000004', true],
    ['double', ['0.1', '0.2'], 'sum between 0.3000001 and Infinity', '0.30000000000000004', false],
    ['float', ['0.1', '0.2'], 'sum between 0.3 and 0.3', '0.30000000447034836', true],
    ['double', ['Infinity'], 'sum between 0 and 9', 'Infinity', false],
    ['int', ['1', '2', ''], 'mean between 1.5 and 1.5', '1.5', true],
    ['int', ['10', '30'], 'mean between 21 and 22', '20', false],
    ['int', ['0', '0', '1'], 'mean between 0 and 0.333333333333333333333', '0.333333…', false],
    ['bigint', [MAX, MAX], `mean between ${MAX} and ${MAX}`, MAX, true],
    ['double', ['1', '2'], 'mean between 1 and 2', '1.5', true],
    ['date', ['2024-01-02', '2024-01-01', ''], 'minimum between 2024-01-02 and 2025-01-01', '2024-01-01', false],
    ['string', ['a', 'b'], 'maximum between b and b', 'b', true],
    ['int', ['1', '3', '5', ''], 'standard deviation between 2 and 2', '2.0', true],
    ['decimal(2,1)', ['0.1', '0.1', '0.1'], 'standard deviation between 0 and 0', '0.0', true],
    ['double', ['0', '-0.0', 'NaN', 'NaN', ''], 'distinct count between 2 and 2', '2', true],
  ])('%s %j has %s', async (type, cells, check, observed, passed) => {
    expect(await resultOf(column(type, ...cells), `has ${check}`)).toMatchObject({ observed, passed })
    const padded = enlarged(column(type, ...cells, 'NULL'))
    expect(await resultOf(padded, `has ${check}`)).toMatchObject({ observed, passed })
  })

  it.each([
    ['int', '2147483647', String(2147483647n * BigInt(LARGE))],
    ['bigint', MAX, String(BigInt(MAX) * BigInt(LARGE))],
    ['decimal(38,0)', NINES, String(BigInt(NINES) * BigInt(LARGE))],
    ['double', '0.1', '500.1'],
  ])('adds many of the largest %s exactly', async (type, cell, observed) => {
    const df = enlarged(column(type, cell))
    expect((await resultOf(df, 'has sum between 0 and 0')).observed).toBe(observed)
    expect((await resultOf(df, 'has standard deviation between 0 and 0')).passed).toBe(true)
  })

  it.each(['sum', 'mean', 'minimum', 'maximum', 'standard deviation'])('fails the %s of a NaN', async (aggregate) => {
    for (const df of [column('double', 'NaN', '1'), enlarged(column('double', 'NaN', '1'))]) {
      const result = await resultOf(df, `has ${aggregate} between -Infinity and Infinity`)
      expect(result).toMatchObject({ observed: 'NaN', passed: false })
    }
  })

  it.each([
    ['sum', true],
    ['distinct count', true],
    ['mean', false],
    ['minimum', false],
    ['maximum', false],
    ['standard deviation', false],
  ])('has a result for the %s of no values', async (aggregate, passed) => {
    const check = `has ${aggregate} between 0 and 0`
    for (const df of [column('int'), column('double', 'NULL'), column('void', 'NULL')]) {
      expect((await resultOf(df, check)).passed).toBe(passed)
      expect((await resultOf(df, { column: 'x', check, nulls: 'allowed' })).passed).toBe(true)
    }
  })

  it('measures each of several columns, but counts their distinct combinations', async () => {
    const df = frame('| a | b |\n| 1 | 1 |\n| 1 | 2 |\n| 1 | 2 |\n| 7 | |')
    for (const each of [df, enlarged(df)]) {
      const { results } = await runChecks(each, [
        { column: 'a, b', check: 'has sum between 0 and 3', where: 'b > 1' },
        { column: 'a, b', check: 'has distinct count between 2 and 2' },
      ])
      expect(results.map(({ name, observed, passed }) => [name, observed, passed])).toEqual([
        ['a_has_sum_in_range', '2', true],
        ['b_has_sum_in_range', '4', false],
        ['a_b_has_distinct_count_in_range', '2', true],
      ])
    }
  })
})
