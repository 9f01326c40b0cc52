import { counted, fetchPair, sample, type Found } from './findings.js'
import { matchCondition, type SparkSides } from './sides.js'

const ROWS_FETCHED = 20

/** Sets each row beside the one in its place. Undefined when only the local comparison of all rows can tell. */
export async function compareByPlace(sides: SparkSides): Promise<Found | undefined> {
  const { spark, actual, expected } = sides
  const unsure = await spark.store(
    `SELECT number FROM ${actual} a JOIN ${expected} e USING (number) WHERE NOT (${matchCondition(sides, 'surely')})`,
  )
  const count = await unsure.count()
  if (count === 0) return counted(sides)

  const first = `(SELECT number FROM ${unsure.view} ORDER BY number LIMIT ${ROWS_FETCHED})`
  const firstOf = (side: string) => `${side} SEMI JOIN ${first} USING (number)`
  const fetched = await fetchPair(sides, firstOf(actual), firstOf(expected))
  const shown = Math.min(count, ROWS_FETCHED)
  const rows = sample(sides, fetched, [
    { kind: 'changed', count: shown, at: (row) => ({ actual: row, expected: row }) },
  ])
  const changed = rows.filter((row) => row.changed.length > 0)
  if (changed.length === 0 && count > shown) return undefined
  return counted(sides, { changed: count - shown + changed.length }, changed)
}
