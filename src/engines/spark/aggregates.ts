import { all } from '../../quality/condition.js'
import type { AggregateRequest } from '../../quality/evaluator.js'
import { slot } from '../../tables/polars.js'
import type { DataType, Value } from '../../types/model.js'
import { flag, flagRows } from './conditions.js'
import { comparable } from './sql.js'
import type { SparkTable } from './table.js'

/** Sums of decimals stop at 38 digits, so wide ones are added in two parts, cut this many digits from the right. */
const LOW_DIGITS = 20

/** What Spark is to compute, and how its answers make the value. */
interface Plan {
  parts: string[]
  finish(values: Value[]): Value
}

/** Computes all the aggregates in one query. */
export async function aggregate(table: SparkTable, requests: readonly AggregateRequest[]): Promise<Value[]> {
  if (requests.length === 0) return []
  const conditions = requests.map(({ where }) => where ?? all())
  const { rows } = await flagRows(table, conditions)
  const plans = requests.map((request, i) => {
    const counted = [flag(i), ...request.columns.map((column) => `${slot(column)} IS NOT NULL`)].join(' AND ')
    return plan(request, table, (call) => `${call} FILTER (WHERE ${counted})`)
  })
  const values = await table.fetchRow(
    plans.flatMap(({ parts }) => parts),
    rows,
  )
  return plans.map((each) => each.finish(values.splice(0, each.parts.length)))
}

function plan({ kind, columns }: AggregateRequest, { schema }: SparkTable, over: (call: string) => string): Plan {
  if (kind === 'count' || kind === 'distinct count') {
    const keys = columns.map((column) => comparable(slot(column), schema[column]!.type))
    const call = kind === 'count' ? 'count(*)' : `count(DISTINCT ${keys.join()})`
    return { parts: [over(call)], finish: ([count]) => Number(count) }
  }
  const [column, { type }] = [slot(columns[0]!), schema[columns[0]!]!]
  if (kind === 'sum' && type.kind !== 'float') return exactSum(column, type, over)
  const calls = {
    sum: `sum(double(${column}))`,
    minimum: `min(${column})`,
    maximum: `max(${column})`,
    'standard deviation': `stddev_samp(double(${column}))`,
  }
  return {
    parts: [over(calls[kind]), type.kind === 'float' ? over(`bool_or(isnan(${column}))`) : 'false'],
    finish: ([value = null, hasNaN]) => (hasNaN ? NaN : value),
  }
}

function exactSum(column: string, type: DataType, over: (call: string) => string): Plan {
  const scale = type.kind === 'decimal' ? type.scale : 0
  const wide = `CAST(${column} AS decimal(38,${scale}))`
  const unit = `CAST('1e${LOW_DIGITS - scale}' AS decimal(38,${scale}))`
  const isNarrow = type.kind !== 'decimal' || type.precision <= LOW_DIGITS
  const parts = isNarrow ? [wide] : [`${wide} % ${unit}`, `CAST(${wide} DIV ${unit} AS decimal(38,0))`]
  return {
    parts: parts.map((part) => over(`sum(${part})`)),
    finish: ([low = null, high]) =>
      low === null ? null : (low as bigint) + ((high ?? 0n) as bigint) * 10n ** BigInt(LOW_DIGITS),
  }
}
