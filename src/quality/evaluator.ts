import type { Frame } from '../tables/frame.js'
import type { RemoteTable, Table } from '../tables/table.js'
import type { Value } from '../types/model.js'
import type { Condition } from './condition.js'

/** What an engine does for checks. It counts, fetches and filters; what the numbers mean is decided elsewhere. */
export interface Evaluator {
  /** Answers all the conditions for every row, in one pass. */
  evaluate(conditions: readonly Condition[]): Promise<Answers>
  aggregate(requests: readonly AggregateRequest[]): Promise<Value[]>
}

/** A condition is known here by its position among those that were evaluated. */
export interface Answers {
  rows: number
  /** For each condition, the rows for which it is true. */
  counts: number[]
  /**
   * The first rows for which a condition is false, with their numbers from 1 if the table's rows have an order.
   * They have at least the named columns.
   */
  sample(condition: number, limit: number, names: readonly string[]): Promise<{ rows: Frame; numbers?: number[] }>
  /** Valid rows meet every `decisive` flag. Invalid ones get all the flags on their right. Both keep their order. */
  split(flags: readonly Flag[]): Promise<{ valid: Table; invalid: Table }>
}

export interface Flag {
  name: string
  condition: number
  decisive: boolean
}

/**
 * An aggregate over the rows that meet `where` and have no null in `columns`. Only the counts take several columns.
 *
 * - `count`, `distinct count`: a number. Distinct is the opposite of equal, as conditions define it.
 * - `sum`: of floats a number, added as doubles; else a bigint that never overflows, a decimal's without its point.
 * - `minimum`, `maximum`: a value of the column's type.
 * - `standard deviation`: of a sample, as a number. Null for fewer than two values.
 *
 * The last four are null when there are no values, and NaN when any value is NaN.
 */
export interface AggregateRequest {
  kind: 'count' | 'distinct count' | 'sum' | 'minimum' | 'maximum' | 'standard deviation'
  columns: number[]
  where?: Condition
}

/** A remote table that can be checked where it is. Any other is fetched first. */
export interface CheckableTable extends RemoteTable {
  evaluator(): Evaluator
}
