import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { compare, type Relation } from '../../src/compare/compare.js'
import { parseOptions } from '../../src/compare/options.js'
import { compareInSpark } from '../../src/engines/spark/compare.js'
import { parseTableText } from '../../src/tables/text.js'
import { frameOf, rowsOf, seeded } from '../support/arbitraries.js'
import { FOLDED } from '../support/folded.js'
import { anySparkFrame } from './arbitraries.js'
import { inSpark, IS_SPARK_35, resultOf, scenarioWith, sql } from './support.js'

// Tables of more rows than the limit cannot be fetched, so these verdicts can only come from Spark.
const LIMIT = 8
const scenario = scenarioWith({ collectLimit: LIMIT })

/** The short run on Spark 3.5 takes a sample. */
const isInRun = (_: unknown, i: number) => !IS_SPARK_35 || i % 7 === 0

const PADDING = Array.from({ length: LIMIT }, (_, i) => `${100 + i} | NULL`)
/** A table with a key `k` and a value `v`, and some more rows that are the same on both sides. */
const table = (type: string, rows: string[], padding = PADDING) =>
  parseTableText([`k: int | v: ${type}`, ...rows, ...padding].map((row) => `| ${row} |`).join('\n'))

async function expectSameVerdict(actual, expected, optionText: string, relation: Relation, verdict?: string) {
  const options = parseOptions(optionText)
  const local = compare(actual, expected, options, relation)
  const remote = await compareInSpark(await inSpark(scenario, actual), expected, options, relation)
  expect(remote).toMatchObject({ verdict: local.verdict, heights: local.heights, columns: local.columns })
  expect(remote.verdict).toBe(verdict ?? local.verdict)
  return { local, remote }
}

describe('a comparison in Spark', () => {
  it.each(FOLDED.filter(isInRun))('folds %s %j against %j, %s', async (type, actual, expected, options, verdict) => {
    const keyed = (cells: string[]) =>
      table(
        type,
        cells.map((cell) => `0 | ${cell}`),
      )
    await expectSameVerdict(keyed(actual), keyed(expected), options, 'equals', verdict)
  })

  it('never rounds a bigint to meet a double', async () => {
    const against = (whole: string, double: string) =>
      expectSameVerdict(
        table('bigint', [`1 | ${whole}`]),
        table('double', [`1 | ${double}`]),
        'ignoring types',
        'equals',
      )
    expect((await against('7', '7')).remote.verdict).toBe('equal')
    // Only the local comparison can tell, and these rows are too many to fetch.
    await expect(against('9007199254740993', '9007199254740992')).rejects.toThrow(/collectLimit/)
  })

  it.each(
    [
      ['double', ['1 | NaN', '2 | 0.0', '3 | Infinity'], ['3 | Infinity', '1 | NaN', '2 | -0.0'], 'within 0', 'equal'],
      ['double', ['1 | NaN', '2 | 1'], ['1 | NULL', '2 | Infinity'], 'within 50%', 'rows-differ'],
      ['double', ['1 | 0.30000000000000004'], ['1 | 0.3'], '', 'equal'],
      ['double', ['1 | 0.30000000000000004'], ['1 | 0.3'], 'within 0', 'rows-differ'],
      ['double', ['1 | 1000000000000001'], ['1 | 1000000000000002'], '', 'rows-differ'],
      ['double', ['1 | 1.01'], ['1 | 1'], 'within 0.01', 'equal'],
      ['double', ['1 | 1', '1 | 2'], ['1 | 2', '1 | 3'], 'within 1 on "v"', 'equal'],
      [
        'map<string,array<double>>',
        ['1 | {"a": [-0.0], "b": null}'],
        ['1 | {"b": null, "a": [0.0]}'],
        'within 0',
        'equal',
      ],
      ['map<string,double>', ['1 | {"a": 0.30000000000000004}'], ['1 | {"a": 0.3}'], '', 'equal'],
      [
        'struct<m:map<int,int>>',
        ['1 | {"m": {}}', '2 | {"m": null}'],
        ['1 | {"m": null}', '2 | NULL'],
        '',
        'rows-differ',
      ],
      ['string', ['1 | a', '1 | a', '1 | a'], ['1 | a'], '', 'superset'],
      ['string', ['1 | a', '1 | a', '1 | a'], ['1 | a'], 'ignoring duplicates', 'equal'],
      ['string', ['1 | a'], ['1 | a', '1 | A'], '', 'subset'],
      ['string', ['1 | a'], ['1 | b'], 'ignoring "v"', 'equal'],
      ['decimal(10,2)', ['1 | 1.00', '2 | 5.00'], ['1 | 1.04', '2 | 5.05'], 'within 0.05 on "v"', 'equal'],
      ['timestamp', ['1 | 2024-01-01 00:00:06'], ['1 | 2024-01-01 00:00:00'], 'within 5 seconds', 'rows-differ'],
      [
        'duration',
        ['1 | 4 seconds', '2 | 6 seconds'],
        ['1 | 0 seconds', '2 | 0 seconds'],
        'within 5 seconds',
        'rows-differ',
      ],
      ['time', ['1 | 00:00:04', '2 | 00:00:06'], ['1 | 00:00:00', '2 | 00:00:00'], 'within 5 seconds', 'rows-differ'],
      ['date', ['1 | 2024-01-02'], ['1 | 2024-01-01'], 'within 1 day', 'equal'],
      ['double', ['1 | 0.30000000000000004', '2 | 2'], ['1 | 0.3', '2 | 2'], 'in order', 'equal'],
      ['string', ['1 | a', '2 | b'], ['2 | b', '1 | a'], 'in order', 'rows-differ'],
    ].filter(isInRun),
  )('of %s: %j and %j, %j, is %s', async (type, actual, expected, options, verdict) => {
    await expectSameVerdict(table(type, actual), table(type, expected), options, 'equals', verdict)
  })

  it.each([
    ['contains', ['1 | 0.3', '2 | NaN'], 'equal'],
    ['contains', ['1 | 0.3', '1 | 0.3'], 'subset'],
    ['excludes', ['1 | 0.31', '2 | NULL'], 'equal'],
    ['excludes', ['1 | 0.3'], 'rows-differ'],
  ] as const)('%s %j is %s', async (relation, listed, verdict) => {
    const actual = table('double', ['1 | 0.30000000000000004', '2 | NaN'])
    await expectSameVerdict(actual, table('double', [...listed], []), '', relation, verdict)
  })

  it('of a subset', async () => {
    await expectSameVerdict(table('int', ['1 | 1']), table('int', ['1 | 1', '2 | 2']), '', 'subset', 'equal')
    await expectSameVerdict(table('int', ['1 | 1', '1 | 1']), table('int', ['1 | 1']), '', 'subset', 'superset')
  })

  it('ignoring types', async () => {
    await expectSameVerdict(
      table('float', ['1 | 0.1']),
      table('double', ['1 | 0.1']),
      'ignoring types, within 0',
      'equals',
      'equal',
    )
    await expectSameVerdict(
      table('int', ['1 | 1']),
      table('decimal(3,2)', ['1 | 1.01']),
      'ignoring types',
      'equals',
      'rows-differ',
    )
  })

  it('finds the one changed row of any table, and where it is', async () => {
    for (const sample of fc.sample(anySparkFrame(10, LIMIT + 2), seeded(3))) {
      const [other, ...rows] = rowsOf(sample)
      const actual = frameOf(sample.schema, rows)
      await expectSameVerdict(actual, frameOf(sample.schema, rows.toReversed()), '', 'equals', 'equal')
      const expected = frameOf(sample.schema, rows.with(4, rows[4].with(0, other[0]).with(1, other[1])))
      const { remote } = await expectSameVerdict(actual, expected, '', 'equals', 'rows-differ')
      expect(remote.rows).toMatchObject([{ kind: 'changed', actual: { row: 5 }, expected: { row: 5 } }])
    }
  })
})

describe('with more differences than can be fetched', () => {
  const between = async (actual: string, expected: string, options = '') => {
    const rows = (columns) => resultOf(scenario, sql(`select ${columns} from range(0, 1000, 1, 3)`))
    return compareInSpark(await rows(actual), await rows(expected), parseOptions(options), 'equals')
  }

  it('noise in every double is no difference', async () => {
    expect(await between('id, (id + 1) * 0.1d v', 'id, (id + 1) / 10d v')).toMatchObject({ verdict: 'equal' })
  })

  it('they are counted, and the first are shown', async () => {
    const { counts, rows } = await between('id, if(id < 500, 0d, 1d) v', 'id, 0d v')
    expect(counts).toMatchObject({ extra: 500, missing: 500 })
    expect(rows.find(({ kind }) => kind === 'extra')?.actual).toEqual({ row: 501, cells: ['500', '1.0'] })
  })

  it('a verdict that needs them all is refused', async () => {
    await expect(between('double(id) v', 'double(id + 1) v', 'within 1')).rejects.toThrow('more than 8 rows')
  })
})
