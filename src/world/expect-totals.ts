import { explaining, Mismatch, SpecError } from '../errors.js'
import { reconcile, totalOf } from '../quality/reconcile.js'
import { clip, visible } from '../text/layout.js'
import { quote } from '../text/words.js'
import { describeRef, type Case, type TableRef } from './case.js'

/** `the sum of "amount" in the result` */
export type TotalRef = [aggregate: 'sum' | 'minimum' | 'maximum' | 'distinct count', column: string, table: TableRef]

export async function expectSameTotal(state: Case, left: TotalRef, right: TotalRef): Promise<void> {
  const find = ([aggregate, column, ref]: TotalRef) => {
    const table = state.table(ref)
    return explaining(
      () => totalOf(aggregate, column, table),
      ({ message }) => new SpecError(`In ${describeRef(ref)}: ${message}`),
    )
  }
  const { equal, figures } = await reconcile([find(left), find(right)])
  if (equal) return
  const lines = [left, right].map(
    ([aggregate, column, ref], i) =>
      `  the ${aggregate} of ${quote(column)} in ${describeRef(ref)} is ${clip(visible(figures[i]!), 120)}`,
  )
  throw new Mismatch(['These should be equal, but', ...lines].join('\n'))
}
