import { doubtAtLevel2 } from '../doubts.js'
import type { SpecError } from '../errors.js'
import { plural, quote } from '../text/words.js'
import { namesOf } from '../types/model.js'
import type { TextColumn } from './columns.js'
import { checkDeclared } from './declared.js'
import type { ReadOptions } from './options.js'
import { isEmptyRow, type TextRow } from './text-row.js'
import { isUnderTitle } from './title.js'

/** Makes an error about the header that says where it is. */
type RefuseHeader = (problem: string) => SpecError

/** How many rows are looked at to find the header. */
export const TOP_ROWS = 50
export const HEADER_REMEDY =
  'If the names are on another line, set the option "header" to its number. If the file has none, set it to false.'
const RENAME = `Give each column a name of its own in the file. ${HEADER_REMEDY}`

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
    const names = options.schema?.length ? namesOf(options.schema) : cells.map((_, i) => placeName(i))
    if (names.length === cells.length) return names
    const counts = `${plural(cells.length, 'field')}, but the schema has ${plural(names.length, 'column')}`
    throw refuse(`This row has ${counts}. With no header, the schema must name every column.`)
  }
  if (cells.some((cell) => cell?.includes('\0'))) {
    throw refuse('This is not text. If the file is UTF-16, set the option "encoding" to utf-16le or utf-16be.')
  }
  const names = cells.map((cell) => cell?.trim() || undefined)
  const taken = new Set(names)
  return names.map((name, i) => {
    if (name === undefined || names.indexOf(name) === i) return name
    const other = unusedName(name, taken)
    doubtAtLevel2(
      refuse(`The name ${quote(name)} is there again, so column ${i + 1} is called ${quote(other)}. ${RENAME}`).message,
    )
    return other
  })
}

/** As DuckDB numbers them. */
function unusedName(name: string, taken: Set<string | undefined>): string {
  let unused = name
  for (let count = 1; taken.has(unused); count++) unused = `${name}_${count}`
  taken.add(unused)
  return unused
}

export function placeName(column: number): string {
  return `c_${column}`
}

/**
 * The columns under a header, which must include those of the schema. One with neither a name nor values, as after a
 * closing delimiter, is left out. A first one with values and no name is how pandas writes its index.
 */
export function namedColumns<Column extends TextColumn>(
  names: readonly (string | undefined)[],
  columnAt: (index: number, name: string) => Column,
  refuse: RefuseHeader,
  options: ReadOptions,
): Column[] {
  const columns = names.flatMap((name, i) => {
    const column = columnAt(i, name ?? placeName(i))
    if (name !== undefined) return [column]
    if (!column.texts.some((text) => text?.trim())) return []
    if (i === 0 && !names.includes(column.name)) return [column]
    const own = unusedName(`column${i}`, new Set(names))
    doubtAtLevel2(refuse(`Column ${i + 1} has values but no name, so it is called ${quote(own)}. ${RENAME}`).message)
    return [columnAt(i, own)]
  })
  checkDeclared(namesOf(columns), options, ' If the file has no header, set the option "header" to false.')
  return columns
}
