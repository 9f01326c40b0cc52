import { compareSides, NO_COUNTS, verdictOf } from '../../compare/compare.js'
import { CODES, type Difference, type RowDifference } from '../../compare/difference.js'
import { UNPAIRED } from '../../compare/matching.js'
import { sampleRows, type RowsOfKind } from '../../compare/samples.js'
import { columnsOf } from '../../tables/print.js'
import type { SparkSides } from './sides.js'
import type { Fetched } from './view.js'

/** A difference but for the sizes of the tables. */
export type Found = Omit<Difference, 'heights'>

export type Pair = [actual: Fetched, expected: Fetched]

/** Fetches some rows of each side, or only the first `limit` of each. */
export async function fetchPair(sides: SparkSides, actual: string, expected: string, limit?: number): Promise<Pair> {
  const fetch = (rows: string) => sides.spark.fetchNumbered(sides.schema, rows, limit)
  return [await fetch(actual), await fetch(expected)]
}

/** The local comparison's word on rows that were fetched. */
export function compareFetched({ rules, options, relation }: SparkSides, [actual, expected]: Pair): Found {
  const found = compareSides({ actual: actual.rows, expected: expected.rows, rules }, options, relation)
  return { ...found, rows: renumber(found.rows, actual, expected) }
}

/** A difference whose rows Spark has counted. */
export function counted(sides: SparkSides, some?: Partial<Difference['counts']>, rows: RowDifference[] = []): Found {
  const { keyedBy } = sides.options
  const counts = { ...NO_COUNTS, ...some }
  const verdict = verdictOf(counts)
  return { kind: 'difference', verdict, code: CODES[verdict], columns: columnsOf(sides), keyedBy, counts, rows }
}

export function sample({ rules }: SparkSides, [actual, expected]: Pair, kinds: RowsOfKind[]): RowDifference[] {
  const unpaired = new Int32Array(expected.rows.height).fill(UNPAIRED)
  const rows = sampleRows({ actual: actual.rows, expected: expected.rows, rules }, kinds, unpaired)
  return renumber(rows, actual, expected)
}

/** Gives rows their numbers in the whole tables, where those shown for context are no longer neighbours. */
function renumber(rows: RowDifference[], actual: Fetched, expected: Fetched): RowDifference[] {
  return rows
    .filter(({ kind }) => kind !== 'same')
    .map((row) => ({
      ...row,
      ...(row.actual && { actual: { ...row.actual, row: actual.numbers[row.actual.row - 1]! } }),
      ...(row.expected && { expected: { ...row.expected, row: expected.numbers[row.expected.row - 1]! } }),
    }))
}
