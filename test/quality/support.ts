import { frame, runChecks, type CheckSpec } from '../../src/index.js'
import { Frame } from '../../src/tables/frame.js'

/** Just past the size at which even a single column goes to Polars. */
export const LARGE = 5001

/** A frame with the one column `x`. */
export function column(type: string, ...cells: string[]) {
  return frame([`| x: ${type} |`, ...cells.map((cell) => `| ${cell} |`)].join('\n'))
}

export async function resultOf(df, check: CheckSpec | string) {
  return (await runChecks(df, [typeof check === 'string' ? { column: 'x', check } : check])).results[0]
}

/** The same rows, followed by enough copies of the last to make the frame large. */
export function enlarged(df) {
  const small = Frame.fromPolars(df)
  return small.take(Array.from({ length: LARGE }, (_, row) => Math.min(row, small.height - 1))).toPolars()
}
