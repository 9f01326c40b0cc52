import { UNPAIRED } from '../../compare/matching.js'
import type { RowsOfKind } from '../../compare/samples.js'
import { SpecError } from '../../errors.js'
import { plural } from '../../text/words.js'
import { compareFetched, counted, fetchPair, sample, type Found, type Pair } from './findings.js'
import { findLeftovers, type Leftovers } from './leftovers.js'
import { matchCondition, slotsOf, type SparkSides } from './sides.js'
import { allOf } from './sql.js'

/** Up to this many rows that differ are fetched just to show which of them are one row that changed. */
const ROWS_PAIRED = 10_000
const ROWS_SHOWN = 10

/** Compares two tables whatever the order of their rows. */
export async function compareAsBags(given: SparkSides): Promise<Found> {
  const { relation } = given
  const sides = narrow(given)
  if (relation === 'excludes') {
    const found = await compareIfFew(sides, distinct(sides, sides.actual), sides.expected)
    if (found) return found
    throw tooMany(sides)
  }

  const left = await findLeftovers(sides)
  const extra = relation === 'contains' ? 0 : left.extra
  const missing = relation === 'subset' ? 0 : left.missing
  if (extra + missing === 0) return counted(sides)

  const { limit } = sides.spark
  const isExact = sides.rules.every((rule) => rule.isExact)
  const fetch = (copies: number, rows?: number) =>
    fetchPair(sides, left.of('actual', copies), left.of('expected', copies), rows)
  const found =
    left.extra + left.missing <= (isExact ? Math.min(limit, ROWS_PAIRED) : limit)
      ? compareFetched(sides, await fetch(limit))
      : summary(sides, extra, missing, await fetch(ROWS_SHOWN, ROWS_SHOWN))
  return isExact || found.verdict === 'equal' ? found : confirm(sides, left, found)
}

/** Leaves out the rows that cannot bear on the verdict. */
function narrow(sides: SparkSides): SparkSides {
  const { relation, options } = sides
  let { actual, expected } = sides
  if (relation === 'contains' || relation === 'excludes') {
    actual = `(SELECT * FROM ${actual} a SEMI JOIN ${expected} e ON ${matchCondition(sides, 'maybe')})`
  }
  if (options.ignoringDuplicates) [actual, expected] = [distinct(sides, actual), distinct(sides, expected)]
  return { ...sides, actual, expected }
}

/**
 * Nearness is not transitive: a row that is left over may be near one that was paired off, whose partner is near
 * another. So under a tolerance, a failure among the leftovers has to be borne out.
 */
async function confirm(sides: SparkSides, left: Leftovers, found: Found): Promise<Found> {
  const [extra, missing] = [left.of('actual', 1), left.of('expected', 1)]
  const sameKey = allOf(slotsOf(sides, (rule) => rule.isExact).map((key) => `a.${key} <=> e.${key}`))
  const rivals = (side: string) =>
    `(SELECT * FROM ${side} a SEMI JOIN (FROM ${extra} SELECT * UNION ALL FROM ${missing} SELECT *) e ON ${sameKey})`
  const mayFit = left.extra + left.missing <= sides.spark.limit
  const amongRivals = mayFit && (await compareIfFew(sides, rivals(sides.actual), rivals(sides.expected)))
  if (amongRivals) return amongRivals

  const [countsExtra, countsMissing] = [sides.relation !== 'contains', sides.relation !== 'subset']
  if ((countsExtra && left.extra > left.missing) || (countsMissing && left.missing > left.extra)) return found
  const maybe = matchCondition(sides, 'maybe')
  const first = (rows: string) => `(SELECT * FROM ${rows} ORDER BY number LIMIT ${ROWS_SHOWN})`
  const alone = [
    ...(countsExtra ? [`SELECT 1 FROM ${first(extra)} a ANTI JOIN ${sides.expected} e ON ${maybe}`] : []),
    ...(countsMissing ? [`SELECT 1 FROM ${first(missing)} e ANTI JOIN ${sides.actual} a ON ${maybe}`] : []),
  ]
  if ((await sides.spark.fetch(alone.join(' UNION ALL '))).height > 0) return found
  throw tooMany(sides)
}

function summary(sides: SparkSides, extra: number, missing: number, fetched: Pair): Found {
  const kinds: RowsOfKind[] = [
    { kind: 'extra', count: Math.min(extra, ROWS_SHOWN), at: (actual) => ({ actual, expected: UNPAIRED }) },
    { kind: 'missing', count: Math.min(missing, ROWS_SHOWN), at: (expected) => ({ actual: UNPAIRED, expected }) },
  ]
  return counted(sides, { extra, missing }, sample(sides, fetched, kinds))
}

/** Compares rows locally, unless there are more than may be fetched. */
async function compareIfFew(sides: SparkSides, actual: string, expected: string): Promise<Found | undefined> {
  const { spark } = sides
  const stored = []
  for (const rows of [actual, expected]) {
    const table = await spark.store(`SELECT * FROM ${rows} LIMIT ${Math.min(spark.limit + 1, 2 ** 31 - 1)}`)
    if ((await table.count()) > spark.limit) return undefined
    stored.push(table.view)
  }
  return compareFetched(sides, await fetchPair(sides, stored[0]!, stored[1]!))
}

function distinct(sides: SparkSides, rows: string): string {
  const columns = slotsOf(sides).join()
  return `(SELECT ${columns}, min(number) AS number FROM ${rows} GROUP BY ${columns})`
}

function tooMany({ spark }: SparkSides): SpecError {
  return new SpecError(
    `Pairing these rows within a tolerance can only be done locally, and takes more than ${plural(spark.limit, 'row')}. ` +
      'Add the option "within 0", compare a key column too, or raise the collectLimit setting or FRAMES_COLLECT_LIMIT.',
  )
}
