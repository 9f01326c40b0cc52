import { alignRows, columnWidths } from './layout.js'
import { plural } from './words.js'

/** Leaves room, in a terminal of 100 columns, for the indentation that cucumber-js adds. */
export const TABLE_WIDTH = 88

/** Aligns as many columns as fit, the `needed` ones first, and counts the rest. */
export function fitColumns(grid: readonly (readonly string[])[], needed: readonly number[] = []): string[] {
  const widths = columnWidths(grid)
  const kept = new Set<number>()
  let used = 1
  for (const column of [...needed, ...widths.keys()]) {
    if (kept.has(column) || (kept.size > 0 && used + widths[column]! + 3 > TABLE_WIDTH)) continue
    kept.add(column)
    used += widths[column]! + 3
  }
  const lines = alignRows(grid.map((row) => row.filter((_, column) => kept.has(column))))
  const rest = widths.length - kept.size
  return rest > 0 ? [...lines, `… and ${plural(rest, 'more column')}`] : lines
}
