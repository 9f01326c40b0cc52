import { Frame } from '../tables/frame.js'
import { collect, type Table } from '../tables/table.js'
import { testsIn, type Condition } from './condition.js'
import type { CheckableTable, Evaluator } from './evaluator.js'
import { localEvaluator } from './local/evaluator.js'

/** A remote table is checked where it is, unless one of the conditions is a user's Polars expression. */
export async function evaluatorFor(
  table: Table,
  conditions: readonly Condition[],
  signal?: AbortSignal,
): Promise<Evaluator> {
  const needsPolars = conditions.flatMap(testsIn).some(({ kind }) => kind === 'custom')
  return isCheckable(table) && !needsPolars ? table.evaluator() : localEvaluator(await collect(table), signal)
}

function isCheckable(table: Table): table is CheckableTable {
  return !(table instanceof Frame) && 'evaluator' in table
}
