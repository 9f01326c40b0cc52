import { placingDoubts } from '../../doubts.js'
import { explaining, SpecError } from '../../errors.js'
import type { Grid } from '../../tables/header.js'
import { readList } from '../../tables/records.js'
import { quote } from '../../text/words.js'
import { unquote } from '../../types/cells.js'
import { parseType } from '../../types/ddl.js'
import { isNested, type Field } from '../../types/model.js'
import { readLocale } from './faker.js'
import type { ValueGenerator } from './generators.js'
import { readColumnValues, type Values } from './values.js'

export const REQUIRED_KEYS = ['column', 'type'] as const
export const OPTIONAL_KEYS = ['values', 'nulls', 'unique', 'locale'] as const

/** A row of a column list, as it is written. */
export type WrittenColumn = Partial<Record<'column' | 'type' | 'nulls' | 'unique' | 'locale', string>> & {
  values?: string | ValueGenerator
}

/** A column of a random table. */
export interface ColumnSpec extends Field {
  values: Values
  /** The same for two columns of one type only if they allow the same values. */
  description: string | undefined
  /** The share of cells that are null, from 0 to 1. */
  nulls: number
  unique: boolean
  locale: string | undefined
  /** Its place in the list's table. */
  row: number
}

/** Reads the table under a step. It needs no data and no support code. */
export function readColumnList(grid: Grid): ColumnSpec[] {
  const rows = readList(grid, REQUIRED_KEYS, OPTIONAL_KEYS)
  return readColumns(
    rows.map(({ cells, row }) => ({ cells: { ...cells, column: cells.column && unquote(cells.column) }, row })),
  )
}

export function readColumns(rows: readonly { cells: WrittenColumn; row: number }[]): ColumnSpec[] {
  if (rows.length === 0) throw new SpecError('The list has no columns. Add one, with its name and its type.')
  const names = new Set<string>()
  return rows.map(({ cells, row }) => {
    const { column: name, type } = cells
    if (name === undefined || !type) throw new SpecError('Each row needs a column and a type.', { row })
    if (names.size === names.add(name).size) throw new SpecError(`The column ${quote(name)} appears twice.`, { row })
    return inColumn({ name, row }, () => {
      const locale = cells.locale === undefined ? undefined : readLocale(cells.locale)
      const column = { name, row, locale, type: parseType(type), nulls: readNulls(cells.nulls) }
      const { values = '' } = cells
      const description =
        typeof values === 'string' ? `${values} ${locale} ${isNested(column.type) && column.nulls}` : undefined
      return { ...column, description, unique: readUnique(cells.unique), values: readColumnValues(values, column) }
    })
  })
}

/** Runs `work`, and says which column any bad input or doubt is about. */
export function inColumn<T>({ name, row }: Pick<ColumnSpec, 'name' | 'row'>, work: () => T): T {
  const about = (message: string) => `Column ${quote(name)}: ${message}`
  return placingDoubts(
    () => explaining(work, ({ message }) => new SpecError(about(message), { row })),
    ({ message }) => ({ message: about(message), spot: { row } }),
  )
}

function readNulls(text = 'none'): number {
  if (/^(?:none|no|0)$/i.test(text)) return 0
  const [, percent] = /^(\d+(?:\.\d+)?) ?%$/.exec(text) ?? []
  const share = percent ? Number(percent) / 100 : /^0?\.\d+$/.test(text) ? Number(text) : NaN
  if (share <= 1) return share
  throw new SpecError(`nulls is ${quote(text)}, but takes a share of the rows from 0% to 100%, such as 10%.`)
}

function readUnique(text = 'no'): boolean {
  if (!/^(?:yes|true|no|false)$/i.test(text)) throw new SpecError(`unique is ${quote(text)}, but takes yes or no.`)
  return /^[yt]/i.test(text)
}
