import { SpecError } from '../errors.js'
import type { Grid } from '../tables/header.js'
import { readList } from '../tables/records.js'
import { OPTIONAL_KEYS, parseCheck, REQUIRED_KEYS, type Check } from './check.js'

/** Reads the table under a step. */
export function checksInGrid(grid: Grid, defined: readonly string[]): Check[] {
  const rows = readList(grid, REQUIRED_KEYS, OPTIONAL_KEYS)
  if (rows.length === 0) throw new SpecError('There are no checks in the list, so any data would pass. Add one.')
  return rows.map(({ cells, row }) => parseCheck(cells, { row }, defined))
}
