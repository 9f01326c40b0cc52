import type { Tolerance } from '../compare/tolerance.js'
import { Mismatch, prefixing } from '../errors.js'
import { figureOf, reconcile, totalOf, writtenFigure, type Total } from '../quality/reconcile.js'
import { clip, visible } from '../text/layout.js'
import { quote } from '../text/words.js'
import { describeRef, type Case, type TableRef } from './case.js'
import { doubtIfSame } from './doubts.js'

/** `the sum of "amount" in the result` */
export type TotalRef = [aggregate: 'sum' | 'minimum' | 'maximum' | 'distinct count', column: string, table: TableRef]

export async function expectSameTotal(state: Case, left: TotalRef, right: TotalRef, within?: Tolerance): Promise<void> {
  const totals = [find(state, left), find(state, right)] as const
  if (left[0] === right[0] && left[1] === right[1]) doubtIfSame(state, left[2], right[2])
  const figures = [await figureOf(totals[0]), await figureOf(totals[1])] as const
  if (reconcile(...figures, within)) return
  const lines = [left, right].map((total, i) => `  the ${describe(total)} is ${shown(figures[i]!.text)}`)
  const wanted = within ? `within ${within.text} of each other` : 'equal'
  throw new Mismatch([`These should be ${wanted}, but`, ...lines].join('\n'))
}

/** `value` is spelled as a cell is. */
export async function expectTotal(state: Case, ref: TotalRef, value: string, within?: Tolerance): Promise<void> {
  const total = find(state, ref)
  const expected = writtenFigure(value, total)
  const actual = await figureOf(total)
  if (reconcile(actual, expected, within)) return
  const wanted = within ? `within ${within.text} of ${shown(value)}` : shown(value)
  throw new Mismatch(`The ${describe(ref)} is ${shown(actual.text)}, but should be ${wanted}.`)
}

function find(state: Case, [aggregate, column, ref]: TotalRef): Total {
  const table = state.table(ref)
  return prefixing(`In ${describeRef(ref)}: `, () => totalOf(aggregate, column, table))
}

function describe([aggregate, column, ref]: TotalRef): string {
  return `${aggregate} of ${quote(column)} in ${describeRef(ref)}`
}

function shown(text: string): string {
  return clip(visible(text), 120)
}
