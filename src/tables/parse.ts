import { placingDoubts } from '../doubts.js'
import { explaining, SpecError, type Spot } from '../errors.js'
import { plural, quote } from '../text/words.js'
import { parseResolved, resolveCell } from '../types/cells.js'
import { filledCells, inferCells } from '../types/infer.js'
import { namesOf, type DataType, type Field, type Schema } from '../types/model.js'
import { doubtTexts } from './doubt-texts.js'
import { Frame } from './frame.js'
import { guessedTypesHint, readHeader, type Grid, type Header } from './header.js'

/** The type to read a column in, given its known type and those of its cells that are not null. */
export type Retype = (known: Field, cells: readonly string[]) => DataType

export interface GridOptions {
  /** One row for each column. */
  sideways?: boolean
  /** Gives the types of the columns that have none in the table. The rest are inferred. */
  known?: Schema
  retype?: Retype
  /** Computes no cell, as befits a file of data. */
  asWritten?: boolean
  /** Doubts text that was probably meant as something else, which nothing would notice in an input. */
  isGiven?: boolean
  /** Sees the header before any cell is read, and may refuse it. */
  checkHeader?: (header: Header) => void
}

/** Reads rows of text as a frame. An error's spot is the offending cell as the table is written. */
export function parseGrid(grid: Grid, options: GridOptions = {}): Frame {
  checkWidths(grid)
  if (!options.sideways) return parseUpright(grid, options)
  return readingSideways(() => parseUpright(transpose(grid), options))
}

/** Runs a reader of a transposed grid, and turns the spots of its errors and doubts back. */
export function readingSideways<T>(read: () => T): T {
  return explaining(() => placingDoubts(read, ({ message, spot }) => ({ message, spot: turn(spot) })), turned)
}

/** An error about a transposed grid, placed in the table as it is written. */
export function turned({ message, spot }: SpecError): SpecError {
  return new SpecError(message, turn(spot))
}

function turn(spot?: Spot): Spot | undefined {
  return spot && { row: spot.column ?? 0, column: spot.row }
}

export function transpose(grid: Grid): string[][] {
  return (grid[0] ?? []).map((_, column) => grid.map((row) => row[column]!))
}

function parseUpright(grid: Grid, { known = [], retype, checkHeader, asWritten, isGiven }: GridOptions): Frame {
  const header = readHeader(grid, namesOf(known))
  checkHeader?.(header)
  const rows = grid.slice(header.firstDataRow)
  const resolve = asWritten ? (text: string) => ({ text }) : resolveCell
  const resolved = header.columns.map((_, column) => mapColumn(rows, header, column, (row) => resolve(row[column]!)))
  const knownFields = new Map(known.map((field) => [field.name, field]))
  const schema = header.columns.map(({ name, type }, column): Field => {
    if (type) return { name, type }
    const cells = () => resolved[column]!.map(({ text }) => text)
    const field = knownFields.get(name)
    if (!field) return { name, type: inferCells(cells()), isInferred: true }
    return { name, type: retype?.(field, filledCells(cells())) ?? field.type }
  })
  const columns = schema.map(({ type }, column) =>
    mapColumn(resolved[column]!, header, column, (cell) => parseResolved(cell, type), originOf(header, column)),
  )
  for (const [column, field] of isGiven ? schema.entries() : []) {
    if (field.type.kind !== 'string') continue
    doubtTexts(
      field,
      rows.map((row) => row[column]!),
      (row) => ({ row: header.firstDataRow + row, column }),
    )
  }
  return Frame.fromValues(schema, columns)
}

/** Reads one item for each row of data, and places any bad input at that row's cell. */
function mapColumn<T, U>(items: readonly T[], header: Header, column: number, read: (item: T) => U, hint = ''): U[] {
  const done: U[] = []
  return explaining(
    () => {
      for (const item of items) done.push(read(item))
      return done
    },
    (error) => {
      const message = `Row ${done.length + 1}, column ${quote(header.columns[column]!.name)}: ${error.message}${hint}`
      return new SpecError(message, { row: header.firstDataRow + done.length, column })
    },
  )
}

/** Where a column's type came from, if that may be a surprise. */
function originOf({ columns, guessedTypes }: Header, column: number): string {
  if (!columns[column]!.type) return ' The column has no type here, so it takes that of the table.'
  return guessedTypes?.length === 1 ? ` ${guessedTypesHint(guessedTypes)}` : ''
}

function checkWidths(grid: Grid): void {
  const width = grid[0]?.length ?? 0
  const row = grid.findIndex((cells) => cells.length !== width)
  if (row === -1) return
  const found = plural(grid[row]!.length, 'cell')
  throw new SpecError(`This row has ${found}, but the first has ${width}. Write a bar inside a cell as \\|.`, { row })
}
