import { doubt, doubtAtLevel2 } from '../doubts.js'
import { explaining, SpecError } from '../errors.js'
import { nearest, quote } from '../text/words.js'
import { isQuoted, unquote } from '../types/cells.js'
import { parseType, typeIn } from '../types/ddl.js'
import { repeatedName, type DataType } from '../types/model.js'
import { isEverydayWord, TYPE_WORDS } from '../types/type-names.js'
import { allTypes, countTypes, isCoreType, mostlyTypes, nearestType, readingOf, typesStandAbove } from './type-row.js'

/** A table as rows of trimmed cells. */
export type Grid = readonly (readonly string[])[]

export interface Heading {
  name: string
  /** Absent when the table does not say. */
  type?: DataType
}

export interface Header {
  columns: Heading[]
  /** The row that holds the names. */
  nameRow: number
  firstDataRow: number
  /** The row that was taken for types only because it reads as types, with no separator to say so. */
  guessedTypes?: readonly string[]
}

const SEPARATOR = /^(?:[*\-=+#]{3,}|:-+:|:-{2,}|-{2,}:)$/
const IF_DATA = 'If this row is data, put a separator row (***) above it.'

export function isSeparator(row: readonly string[] | undefined): boolean {
  return row !== undefined && row.every((cell) => SEPARATOR.test(cell))
}

/** Works out which form of header a table has. `knownNames` are taken as they stand, even with a colon. */
export function readHeader(grid: Grid, knownNames: readonly string[] = []): Header {
  const header = detectForm(grid, knownNames)
  refuseShortSeparator(grid, header.firstDataRow)
  const names = header.columns.map((column) => column.name)
  const repeated = repeatedName(names)
  if (repeated !== undefined) {
    const spot = { row: header.nameRow, column: names.lastIndexOf(repeated) }
    throw new SpecError(`The column ${quote(repeated)} appears twice. Rename or remove one.`, spot)
  }
  return header
}

function detectForm(grid: Grid, knownNames: readonly string[]): Header {
  const [first, second, third] = grid
  if (!first?.length) throw new SpecError('The table is empty. It needs at least a row of column names.')
  if (isSeparator(first)) throw new SpecError('The table needs column names above its separator.', { row: 0 })
  const split = (beside: boolean) =>
    first.map((cell) => (knownNames.includes(cell) ? undefined : splitHeading(cell, beside)))
  const inline = split(split(false).some(Boolean))

  if (second && !isSeparator(second)) {
    if (!inline.some(Boolean)) {
      const typeRow = findTypeRow(grid, knownNames)
      if (typeRow !== undefined) return withTypeRow(grid, 1 - typeRow, typeRow)
    } else if (allTypes(second) && isSeparator(third)) {
      throw new SpecError('The table has types both in its header and in a row. Keep one of them.', { row: 1 })
    }
  }
  const columns = first.map((cell, column) => {
    if (inline[column]) return inline[column]
    if (!knownNames.includes(cell)) refuseMistypedHeading(cell, column, inline.some(Boolean))
    return { name: readName(cell, 0, column) }
  })
  return { columns, nameRow: 0, firstDataRow: isSeparator(second) ? 2 : 1 }
}

/** Which of the first two rows holds types, if one does. */
function findTypeRow([first = [], second = [], ...below]: Grid, knownNames: readonly string[]): 0 | 1 | undefined {
  if (second.every(isCoreType)) return 1
  if (isSeparator(below[0])) {
    if (allTypes(second)) return first.every(isCoreType) && second.every(isEverydayWord) ? 0 : 1
    return countTypes(first) > countTypes(second) && countTypes(first) * 2 > first.length ? 0 : 1
  }
  const isKnown = first.every((cell) => knownNames.includes(cell))
  if (!isKnown && typesStandAbove(first, second, below)) return 0
  if (mostlyTypes(second)) return 1
  const guess = readingOf(second, below)
  // The one row that is expected of a result may well be what `typeof` gave.
  const reading = guess === 'types' && isKnown && below.length === 0 ? 'unsure' : guess
  if (reading === 'unsure') doubtData(second)
  return reading === 'types' ? 1 : undefined
}

function doubtData(row: readonly string[]): void {
  const column = row.findIndex((cell) => !typeIn(cell))
  const found = `The row ${quote(row.join(' | '))} looks like types, but was read as data, which makes every column text.`
  if (column === -1) return doubt(`${found} If it is types, put a separator row (***) under it. ${IF_DATA}`, { row: 1 })
  const guess = nearestType(row[column]!)
  const remedy = guess ? `Did you mean ${quote(guess)}?` : 'Write one that is.'
  doubt(`${found} ${quote(row[column]!)} is not a type. ${remedy} ${IF_DATA}`, { row: 1, column })
}

/** `| ** | **** |` under a header must not quietly become its first row of data. */
function refuseShortSeparator(grid: Grid, row: number): void {
  const cells = grid[row] ?? []
  const column = cells.findIndex((cell) => !SEPARATOR.test(cell))
  if (column === -1 || isSeparator(grid[row - 1]) || !cells.some((cell) => SEPARATOR.test(cell))) return
  if (!cells.every((cell) => /^[*\-=+#:]+$/.test(cell))) return
  const problem = `${quote(cells[column]!)} is too short for a separator, whose cells need three or more characters.`
  throw new SpecError(`${problem} ${IF_DATA}`, { row, column })
}

function withTypeRow(grid: Grid, nameRow: number, typeRow: number): Header {
  const columns = grid[nameRow]!.map((cell, column) => {
    const name = readName(cell, nameRow, column)
    const type = explaining(
      () => parseType(grid[typeRow]![column]!),
      (error) => new SpecError(`Column ${quote(name)}: ${error.message} ${IF_DATA}`, { row: typeRow, column }),
    )
    return { name, type }
  })
  if (isSeparator(grid[2])) return { columns, nameRow, firstDataRow: 3 }
  if (typeRow === 1 && columns.length === 1) doubtLoneType(columns[0]!, grid)
  return { columns, nameRow, firstDataRow: 2, guessedTypes: typeRow === 1 ? grid[1] : undefined }
}

/** With one column, no other cell of the row shows that `text` is a type. */
function doubtLoneType({ name, type }: Required<Heading>, [, [cell = ''] = [], ...below]: Grid): void {
  const takesAnything = type.kind === 'string' || type.kind === 'binary'
  const isAmongTypes = takesAnything && below.length > 0 && below.every(allTypes)
  if (!isAmongTypes && !(isEverydayWord(cell) && (takesAnything || !isCoreType(cell)))) return
  const remedy = `If it is the type, head the column "${name}: ${cell}". ${IF_DATA}`
  doubtAtLevel2(`${quote(cell)} was read as the type of the column, and not as its first value. ${remedy}`, { row: 1 })
}

/** For a message about a table whose `guessedTypes` may have been meant as data. */
export function guessedTypesHint(cells: readonly string[]): string {
  return `The row ${quote(cells.join(' | '))} was read as types. ${IF_DATA}`
}

function readName(cell: string, row: number, column: number): string {
  if (cell === '') throw new SpecError(`Column ${column + 1} has no name.`, { row, column })
  return unquote(cell)
}

/** Splits `id: bigint` at the first colon that a type follows. Among plain names, `dc:object` is one too. */
export function splitHeading(cell: string, besideTyped?: boolean): Heading | undefined {
  if (isQuoted(cell)) return undefined
  for (let colon = cell.indexOf(':', 1); colon !== -1; colon = cell.indexOf(':', colon + 1)) {
    const rest = cell.slice(colon + 1)
    if (!besideTyped && isEverydayWord(rest) && !isCoreType(rest)) continue
    const type = typeIn(rest.trim())
    if (type) return { name: unquote(cell.slice(0, colon).trim()), type }
  }
  return undefined
}

/** `id: bigitn` must not quietly become the name of a column. */
function refuseMistypedHeading(cell: string, column: number, othersAreTyped: boolean): void {
  const [, name, rest] = /^("[^"]*"\s*|[^:]+):(.+)$/s.exec(cell) ?? []
  if (isQuoted(cell) || name === undefined || rest === undefined) return
  const word = /^\s*([a-z]\w+)\s*(?:[(<]|$)/i.exec(rest)?.[1]
  if (!word || !(othersAreTyped || rest.startsWith(' ') || nearest(word, TYPE_WORDS))) return
  const remedy = 'If the colon is part of the name, put the whole name in double quotes.'
  explaining(
    () => parseType(rest.trim()),
    (error) => new SpecError(`Column ${quote(unquote(name.trim()))}: ${error.message} ${remedy}`, { row: 0, column }),
  )
}
