import { attempt } from '../errors.js'
import { isNullCell } from './cells.js'
import { DATE_TEXT, TIMESTAMP_TEXT } from './dates.js'
import { BIGINT, BOOLEAN, DATE, DOUBLE, INT, STRING, TIMESTAMP, type ScalarType } from './model.js'
import { NUMBER } from './numbers.js'
import { parseScalar } from './scalars.js'

const WHOLE = /^[+-]?\d+$/
/** Digits that are a code rather than an amount: 01234, or a phone number such as +4930123456. */
const CODE = /^[+-]?0\d|^\+\d{7,}$/

/** A month, a day or an hour, as in 03 or 09.5. */
const PADDED = /^[+-]?0\d(?:\.\d*)?$/

/** Whether digits are a code even beside a column of numbers. */
export const isCode = (text: string): boolean => CODE.test(text) && NUMBER.test(text) && !PADDED.test(text)

const fits = (text: string, type: ScalarType) => attempt(() => parseScalar(text, type)) !== undefined
const isWhole = (text: string) => WHOLE.test(text) && !CODE.test(text)

function isDouble(text: string): boolean {
  if (/^(?:NaN|[+-]?Infinity)$/.test(text)) return true
  return NUMBER.test(text) && !CODE.test(text) && (!WHOLE.test(text) || fits(text, BIGINT))
}

/** In the order they are tried, each with the look its texts must have. */
const CANDIDATES: [ScalarType, (text: string) => boolean][] = [
  [INT, isWhole],
  [BIGINT, isWhole],
  [DOUBLE, isDouble],
  [BOOLEAN, (text) => /^(?:true|false)$/i.test(text)],
  [DATE, (text) => DATE_TEXT.test(text)],
  [TIMESTAMP, (text) => TIMESTAMP_TEXT.test(text)],
]

/** The narrowest type that holds every text. Leave nulls out. */
export function inferType(texts: readonly string[]): ScalarType {
  if (texts.length === 0) return STRING
  return CANDIDATES.find(([type, looks]) => texts.every((text) => looks(text) && fits(text, type)))?.[0] ?? STRING
}

/** The type of a column of a feature's table. A quoted cell makes it a string. */
export function inferCells(cells: readonly string[]): ScalarType {
  return inferType(filledCells(cells))
}

/** The cells that are not null in every type but string. */
export function filledCells(cells: readonly string[]): string[] {
  return cells.filter((cell) => !isNullCell(cell) && cell !== 'None')
}
