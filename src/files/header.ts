import type { SpecError } from '../errors.js'
import { plural, quote } from '../text/words.js'
import { namesOf, repeatedName } from '../types/model.js'
import type { ReadOptions } from './options.js'
import type { Texts } from './readings.js'

/** A row of a CSV file or of a sheet. Blank lines make none. */
export interface TextRow {
  cells: Texts
  /** The lines that it starts and ends on. */
  line: number
  lastLine: number
}

/** Makes an error about the header that says where it is. */
export type RefuseHeader = (problem: string) => SpecError

/** How many rows are looked at to find the header. */
export const TOP_ROWS = 50
export const HEADER_REMEDY = 'If the names are on another line, set the option "header" to its number.'

const NUMBER_OR_DATE = /^[+\-−]?\d[\d\s.,:/T-]*$/

export function isEmptyRow({ cells }: TextRow): boolean {
  return reachOf(cells) === 0
}

/** Which of the first rows holds the names, or with no header the first values. -1 if there is none. */
export function findHeader(rows: readonly TextRow[], { header }: ReadOptions): number {
  if (typeof header === 'number') return rows.findIndex(({ line }) => line === header)
  if (header === false) return rows.length > 0 ? 0 : -1
  const filled = rows.filter((row) => !isEmptyRow(row)).slice(0, TOP_ROWS)
  const underTitle = filled.find((_, i) => i > 0 && isUnderTitle(filled, i))
  return rows.indexOf(underTitle ?? filled[0]!)
}

/** The name of each column. One with an empty heading has none. */
export function readNames({ cells }: TextRow, options: ReadOptions, refuse: RefuseHeader): (string | undefined)[] {
  if (options.header === false) {
    const names = options.schema ? namesOf(options.schema) : cells.map((_, i) => placeName(i))
    if (names.length === cells.length) return names
    const counts = `${plural(cells.length, 'field')}, but the schema has ${plural(names.length, 'column')}`
    throw refuse(`This row has ${counts}. With no header, the schema must name every column.`)
  }
  const names = cells.map((cell) => cell?.trim() || undefined)
  const repeated = repeatedName(names.filter((name) => name !== undefined))
  if (repeated === undefined) return names
  throw refuse(`The column ${quote(repeated)} appears twice. Rename one. ${HEADER_REMEDY}`)
}

export function placeName(column: number): string {
  return `c_${column}`
}

/**
 * A title must never be taken from a table whose rows are merely too long. So what is above must be narrower than a
 * row of words, and set off from it: by a blank line, or as lone cells above words that head numbers or dates.
 */
function isUnderTitle(rows: readonly TextRow[], index: number): boolean {
  const [above, { cells, line }, next] = [rows.slice(0, index), rows[index]!, rows[index + 1]]
  const width = reachOf(cells)
  if (cells.some(isValue) || above.some((row) => reachOf(row.cells) >= width)) return false
  const lone = above.every((row) => reachOf(row.cells) === 1)
  if (line > above.at(-1)!.lastLine + 1) return lone || (next !== undefined && next.cells.length === cells.length)
  if (above.every((row) => row.cells[0]?.startsWith('#'))) return lone || next?.cells.some(isValue) === true
  return lone && next !== undefined && next.cells.some(isValue)
}

function reachOf(cells: Texts): number {
  return cells.findLastIndex((cell) => cell?.trim()) + 1
}

function isValue(cell: string | null): boolean {
  return cell !== null && NUMBER_OR_DATE.test(cell.trim())
}
