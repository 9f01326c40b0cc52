import { explaining, SpecError } from '../errors.js'
import { listNames, quote, unknownName } from '../text/words.js'
import { repeatedName } from '../types/model.js'
import { isSeparator, type Grid } from './header.js'

/** One row of a list such as a schema or a list of checks. Empty cells are left out. */
export interface ListRow<Key extends string> {
  cells: Partial<Record<Key, string>>
  /** Its place in the table, from 0. */
  row: number
}

/** Reads a table whose header holds fixed words, such as `column` and `type`. Cells stay as they are written. */
export function readList<Key extends string>(
  grid: Grid,
  required: readonly Key[],
  optional: readonly Key[] = [],
): ListRow<Key>[] {
  const keys = (grid[0] ?? []).map((cell) => cell.toLowerCase())
  const allowed: readonly string[] = [...required, ...optional]
  const refuse = (problem: string) =>
    new SpecError(`${problem} The first row needs ${listNames(required)}.`, { row: 0 })
  const [unknown, repeated] = [keys.find((key) => !allowed.includes(key)), repeatedName(keys)]
  const absent = required.find((key) => !keys.includes(key))
  if (unknown !== undefined) throw refuse(unknownName('heading', unknown, allowed))
  if (repeated !== undefined) throw refuse(`The heading ${quote(repeated)} appears twice.`)
  if (absent !== undefined) throw refuse(`The heading ${quote(absent)} is missing.`)

  return grid.flatMap((cells, row) => {
    if (row === 0 || (row === 1 && isSeparator(cells))) return []
    const entries = cells.flatMap((cell, i) => (cell === '' ? [] : [[keys[i], cell]]))
    return { cells: Object.fromEntries(entries) as ListRow<Key>['cells'], row }
  })
}

/** Runs `read`, and points any bad input at a row of the step's table. */
export function atRow<T>(row: number, read: () => T): T {
  return explaining(read, (error) => new SpecError(error.message, { row }))
}
