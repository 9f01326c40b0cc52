import { SpecError } from '../../errors.js'
import type { Grid } from '../../tables/header.js'

/** The error with which `read` refuses its input, as a list of one or none. */
export function refusals(read: () => unknown): SpecError[] {
  try {
    read()
    return []
  } catch (error) {
    if (error instanceof SpecError) return [error]
    throw error
  }
}

/** A reader of a list stops at its first bad row. This takes each such row out and asks again. */
export function refusalsByRow(grid: Grid, read: (grid: Grid) => unknown): SpecError[] {
  const errors: SpecError[] = []
  const rows = [...grid.keys()]
  for (;;) {
    const [error] = refusals(() => read(rows.map((row) => grid[row]!)))
    if (!error) return errors
    // A complaint about the whole list may be due to the rows taken out.
    if (!error.spot?.row) return errors.length > 0 ? errors : [error]
    errors.push(new SpecError(error.message, { ...error.spot, row: rows.splice(error.spot.row, 1)[0]! }))
  }
}
