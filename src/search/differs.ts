import { Frame } from '../tables/frame.js'
import { cellsOf } from '../tables/print.js'
import type { Goal, Outputs, Runner } from './subject.js'

/** A table that one job gave, and that the other did not. */
export interface Answer {
  name: string | symbol
  frame: Frame
}

/** The goal of telling two jobs apart. An input for which the first has no one right answer shows nothing. */
export function differs(first: Runner, second: Runner): Goal<Answer>['witness'] {
  return async (input) => {
    const outputs = await first(input)
    if (!outputs) return undefined
    const differsFrom = (other: Outputs | undefined) =>
      [...outputs].find(([name, frame]) => bagOf(frame) !== bagOf(other?.get(name)))
    const [name, frame] = differsFrom(await second(input)) ?? []
    if (!name || !frame) return undefined
    // Where a tie is broken by chance, the pasted scenario would be too.
    const reversed = input.map((table) => ({ ...table, rows: table.rows.toReversed() }))
    const isSettled = !differsFrom(await first(reversed)) && differsFrom(await second(reversed))
    return isSettled ? { name, frame } : undefined
  }
}

/** Rows in any order, and numbers of any type, as a table with no types would expect them. */
function bagOf(frame: Frame | undefined): string | undefined {
  const plain = (cell: string) => (/^-?\d+\.\d+$/.test(cell) ? cell.replace(/\.?0+$/, '') : cell)
  const rows = frame && cellsOf(frame).map((cells) => JSON.stringify(cells.map(plain)))
  return rows && JSON.stringify([frame.names, rows.sort()])
}
