import type { Retype } from '../tables/parse.js'
import type { Schema } from '../types/model.js'

/** How to read a file. Whatever is left out is worked out from the file. */
export interface FileOptions {
  /** The character between fields, or `tab`. */
  delimiter?: string
  /** The character around a field, `"` by default, or `none`. */
  quote?: string
  /** The character before a quote inside a field: the quote itself, or `\` as Spark writes. */
  escape?: string
  /** What a line starts with if it is to be passed over, such as `#`. */
  comment?: string
  /** `padded` gives nulls to the columns that a row ends before. */
  shortRows?: 'padded' | 'refused'
  /** Such as `windows-1251`. */
  encoding?: string
  /** False if the file has no row of names, or the number of the line that holds them. */
  header?: boolean | number
  /** False leaves undeclared columns as strings. */
  infer?: boolean
  /** What stands for null, besides an empty field. */
  null?: string | readonly string[]
  /** What stands for a text with no characters, such as `''`. */
  emptyText?: string
  /** Whether the row under the names holds types. */
  typeRow?: boolean
  /** Such as `dd/MM/yyyy` or `%d/%m/%Y`. */
  dateFormat?: string
  decimalMark?: '.' | ','
  /** The name of a workbook's sheet, or its number from 1. */
  sheet?: string | number
  /** Types for some or all of the columns, such as `id int, name string`. */
  schema?: string
}

export interface ReadOptions extends Omit<FileOptions, 'schema'> {
  /** Columns that the file must have, bound by name, and the types they must take. */
  schema?: Schema
  /** Types for any of these columns that the file has, where it gives them none itself. */
  known?: Schema
  /** May choose another type for a column that is given one other than string. */
  retype?: Retype
  /** Whether the file is one of a table's parts, which a job wrote. */
  isPart?: boolean
  /** Whether a file was found rather than named, so that only its extension says that it is data. */
  goesByName?: boolean
  /** The interpreter that reads Delta and ORC. */
  python?: string
}

export function nullWords(options: ReadOptions): string[] {
  return [options.null ?? []].flat()
}
