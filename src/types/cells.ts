import { explaining, SpecError } from '../errors.js'
import { quote } from '../text/words.js'
import { printType } from './ddl.js'
import { isNested, type DataType, type Value } from './model.js'
import { parseNested, printNested } from './nested.js'
import { parseScalar, printScalar } from './scalars.js'

/** Text that would be read as something else, or dropped by a Markdown feature, if it were not quoted. */
const NEEDS_QUOTES = /^[\s\u0085]|[\s\u0085]$|^[*\-=+#:]+$/

export function isNullCell(cell: string): boolean {
  return cell === '' || cell === 'NULL' || cell === 'null' || cell === '<null>'
}

export function isQuoted(cell: string): boolean {
  return cell.length >= 2 && cell.startsWith('"') && cell.endsWith('"')
}

export function unquote(cell: string): string {
  return isQuoted(cell) ? cell.slice(1, -1) : cell
}

/** Reads a cell of a feature's table. */
export function parseCell(cell: string, type: DataType): Value {
  if (isNullCell(cell) || (cell === 'None' && type.kind !== 'string')) return null
  return parseValue(unquote(cell), type)
}

/** Reads a text that is known not to be null, with any quotes already removed. */
export function parseValue(text: string, type: DataType): Value {
  return explaining(
    () => (isNested(type) ? parseNested(text, type) : parseScalar(text, type)),
    (error) => new SpecError(`${quote(text)} does not fit the type ${printType(type)}. ${error.message}`),
  )
}

/** The inverse of `parseCell`. */
export function printCell(value: Value, type: DataType): string {
  if (value === null) return 'NULL'
  const text = printValue(value, type)
  return type.kind === 'string' && (isNullCell(text) || isQuoted(text) || NEEDS_QUOTES.test(text)) ? `"${text}"` : text
}

/** The inverse of `parseValue`. */
export function printValue(value: NonNullable<Value>, type: DataType): string {
  return isNested(type) ? printNested(value, type) : printScalar(value, type)
}
