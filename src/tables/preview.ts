import { clip, indent, visible } from '../text/layout.js'
import { fitColumns } from '../text/preview.js'
import { plural } from '../text/words.js'
import type { Frame } from './frame.js'
import { cellsOf, columnsOf, type Column } from './print.js'

export const PREVIEW_ROWS = 10

/** The first rows of a table of `height` rows, cut to fit in a message. */
export function previewTable(frame: Frame, height = frame.height): string {
  return previewRows(columnsOf(frame), cellsOf(frame.head(PREVIEW_ROWS)), height)
}

/** The same for rows whose cells are already spelled. */
export function previewRows(columns: readonly Column[], rows: readonly string[][], height: number): string {
  const grid = [columns.map(({ name }) => name), columns.map(({ type }) => type), ...rows]
  const lines = fitColumns(grid.map((row) => row.map((cell) => clip(visible(cell), 40))))
  if (height > rows.length) lines.push(`… and ${plural(height - rows.length, 'more row')}`)
  return indent(lines.join('\n'))
}
