import { all } from '../../quality/condition.js'
import type { AggregateRequest } from '../../quality/evaluator.js'
import { slot } from '../../tables/polars.js'
import type { Value } from '../../types/model.js'
import { flag, flagRows } from './conditions.js'
import { comparable } from './sql.js'
import { floatSum, wholeSum, type Counted, type Plan } from './sums.js'
import type { SparkView } from './view.js'

/** Computes all the aggregates in one query. */
export async function aggregateInSpark(table: SparkView, requests: readonly AggregateRequest[]): Promise<Value[]> {
  if (requests.length === 0) return []
  const conditions = requests.map(({ where }) => where ?? all())
  const { rows } = await flagRows(table, conditions)
  const plans = requests.map((request, i) => {
    const where = [flag(i), ...request.columns.map((column) => `${slot(column)} IS NOT NULL`)].join(' AND ')
    return plan(request, table, { rows, where })
  })
  const parts = plans.flatMap((each) => each.parts)
  const values = await table.fetchRow(parts, rows)
  return plans.map((each) => each.finish(values.splice(0, each.parts.length)))
}

function plan({ kind, columns }: AggregateRequest, { schema }: SparkView, counted: Counted): Plan {
  const over = (call: string) => `${call} FILTER (WHERE ${counted.where})`
  if (kind === 'count' || kind === 'distinct count') {
    const keys = columns.map((column) => comparable(slot(column), schema[column]!.type))
    const call = kind === 'count' ? 'count(*)' : `count(DISTINCT ${keys.join()})`
    return { parts: [over(call)], finish: ([count]) => Number(count) }
  }
  const [column, { type }] = [slot(columns[0]!), schema[columns[0]!]!]
  if (kind === 'sum') return type.kind === 'float' ? floatSum(column, counted) : wholeSum(column, type, counted)
  const calls = {
    minimum: `min(${column})`,
    maximum: `max(${column})`,
    'standard deviation': `stddev_samp(double(${column}))`,
  }
  return {
    parts: [over(calls[kind]), type.kind === 'float' ? over(`bool_or(isnan(${column}))`) : 'false'],
    finish: ([value = null, hasNaN]) => (hasNaN ? NaN : value),
  }
}
