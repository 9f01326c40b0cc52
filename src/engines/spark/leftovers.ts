import { matchCondition, slotsOf, type SparkSides } from './sides.js'

/** The rows that Spark could not pair off. */
export interface Leftovers {
  extra: number
  missing: number
  /** A subquery of one side's rows, with at most `copies` of each. */
  of(side: 'actual' | 'expected', copies: number): string
}

/** Cancels equal rows against each other, and then rows that are alone under their exact columns and surely near. */
export async function findLeftovers(sides: SparkSides): Promise<Leftovers> {
  const { spark, actual, expected } = sides
  const columns = slotsOf(sides).join()
  const both = `SELECT *, 1 AS side FROM ${actual} UNION ALL SELECT *, -1 AS side FROM ${expected}`
  // Of several equal rows, the last is the one left over.
  const number = 'IF(sum(side) > 0, max(IF(side > 0, number, 0)), max(IF(side < 0, number, 0)))'
  const unequal = `SELECT ${columns}, sum(side) AS surplus, ${number} AS number FROM (${both}) GROUP BY ${columns}`
  const left = await spark.store(withoutNearPairs(sides, `SELECT * FROM (${unequal}) WHERE surplus != 0`))

  const totals = ['sum(greatest(surplus, 0))', 'sum(greatest(-surplus, 0))']
  const [extra = 0, missing = 0] =
    (await left.count()) === 0 ? [] : (await spark.fetchRow(totals, left.view)).map(Number)
  return {
    extra,
    missing,
    of: (side, copies) =>
      `(SELECT ${columns}, number, explode(sequence(1, least(abs(surplus), ${copies}))) FROM ${left.view} ` +
      `WHERE surplus ${side === 'actual' ? '>' : '<'} 0)`,
  }
}

function withoutNearPairs(sides: SparkSides, rows: string): string {
  const keys = slotsOf(sides, (rule) => !rule.leeway)
  if (keys.length === 0 || keys.length === sides.rules.length) return rows
  const group = `OVER (PARTITION BY ${keys.join()})`
  const ofSide = (test: string) => (column: string) =>
    keys.includes(column) ? column : `max(IF(surplus ${test} 0, ${column}, NULL)) ${group}`
  const near = matchCondition(sides, 'surely', ofSide('>'), ofSide('<'))
  const paired = `count(*) ${group} = 2 AND sum(surplus) ${group} = 0 AND ${near}`
  return `SELECT * FROM (SELECT *, ${paired} AS paired FROM (${rows})) WHERE NOT paired`
}
