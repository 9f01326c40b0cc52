import { SpecError } from '../../errors.js'
import type { Frame } from '../../tables/frame.js'
import { quote, unknownName } from '../../text/words.js'
import { frameOfTexts, type TextColumn } from '../columns.js'
import { findHeader, readNames, TOP_ROWS, type TextRow } from '../header.js'
import { nullWords, type ReadOptions } from '../options.js'
import { namedColumns } from '../named-columns.js'
import { damaged } from './package.js'
import { columnLetters, readCells } from './sheet.js'
import { openWorkbook, type Sheet } from './workbook.js'

/** Reads a sheet of a workbook: the one that the options name, or else the first that is not hidden. */
export function readWorkbook(bytes: Buffer, options: ReadOptions): Frame {
  const book = openWorkbook(bytes)
  const sheet = pickSheet(book.sheets, options.sheet)
  const nulls = nullWords(options)
  const { rows, numeric } = readCells(book, sheet, nulls)
  const refuse = (place: string, problem: string) => new SpecError(`Sheet ${quote(sheet.name)}, ${place}: ${problem}`)

  // The table may start in any column.
  const left = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity)
  const right = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0)
  const trimmed = (row: TextRow) => ({
    ...row,
    cells: Array.from({ length: right - left }, (_, i) => row.cells[left + i] ?? null),
  })
  const top = rows.slice(0, TOP_ROWS + Number(options.header ?? 0)).map(trimmed)
  const at = findHeader(top, options)
  const header = top[at]
  if (!header) {
    const place = typeof options.header === 'number' ? `row ${options.header}` : 'every row'
    throw refuse(place, 'It is empty. Choose another with the option "sheet" or "header".')
  }

  const body = rows.slice(options.header === false ? at : at + 1)
  const columnAt = (i: number, name: string): TextColumn => ({
    name,
    texts: body.map(({ cells }) => cells[left + i] ?? null).map((text) => (nulls.includes(text!) ? null : text)),
    marked: numeric.has(left + i) ? 'numbers' : undefined,
    refuse: (row, problem) =>
      refuse(`cell ${columnLetters(left + i)}${body[row]!.line}, column ${quote(name)}`, problem),
  })
  const refuseHeader = (problem: string) => refuse(`row ${header.line}`, problem)
  const columns = namedColumns(readNames(header, options, refuseHeader), columnAt, refuseHeader, options)
  return frameOfTexts(columns, options)
}

function pickSheet(sheets: readonly Sheet[], wanted: string | number | undefined): Sheet {
  if (wanted === undefined) return sheets.find(({ isHidden }) => !isHidden) ?? sheets[0] ?? damaged('it has no sheet')
  const sheet = sheets.find(({ name }) => name === String(wanted)) ?? sheets[Number(wanted) - 1]
  if (sheet) return sheet
  throw new SpecError(
    unknownName(
      'sheet',
      String(wanted),
      sheets.map(({ name }) => name),
    ),
  )
}
