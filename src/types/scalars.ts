import { SpecError } from '../errors.js'
import { parseDate, parseTime, parseTimestamp, printDate, printTime, printTimestamp } from './dates.js'
import { parseDuration, printDuration } from './durations.js'
import type { ScalarType, Value } from './model.js'
import { parseDecimal, parseFloating, parseInteger, printDecimal, printFloating } from './numbers.js'

/** Reads a value that is neither null nor quoted. A refusal gives only the reason; callers add the place. */
export function parseScalar(text: string, type: ScalarType): Value {
  switch (type.kind) {
    case 'string':
      return parseString(text)
    case 'integer':
      return parseInteger(text, type)
    case 'float':
      return parseFloating(text, type)
    case 'decimal':
      return parseDecimal(text, type)
    case 'boolean':
      return parseBoolean(text)
    case 'binary':
      return parseBinary(text)
    case 'date':
      return parseDate(text)
    case 'timestamp':
      return parseTimestamp(text, type)
    case 'time':
      return parseTime(text)
    case 'duration':
      return parseDuration(text)
    case 'void':
      throw new SpecError('The type holds only nulls.')
  }
}

/** The inverse of `parseScalar`. */
export function printScalar(value: NonNullable<Value>, type: ScalarType): string {
  switch (type.kind) {
    case 'float':
      return printFloating(value as number, type)
    case 'decimal':
      return printDecimal(value as bigint, type.scale)
    case 'binary':
      return `0x${Buffer.from(value as Uint8Array).toString('hex')}`
    case 'date':
      return printDate(value as number)
    case 'timestamp':
      return printTimestamp(value as bigint, type)
    case 'time':
      return printTime(value as bigint)
    case 'duration':
      return printDuration(value as bigint)
    default:
      return String(value)
  }
}

function parseString(text: string): string {
  if (/\p{Surrogate}/u.test(text)) throw new SpecError('It holds half of a Unicode surrogate pair.')
  return text
}

function parseBoolean(text: string): boolean {
  if (/^(?:true|yes|1)$/i.test(text)) return true
  if (/^(?:false|no|0)$/i.test(text)) return false
  throw new SpecError('Write true or false.')
}

function parseBinary(text: string): Uint8Array {
  if (!/^0x[\da-f]*$/i.test(text) || text.length % 2) throw new SpecError('Write bytes as pairs of hex digits: 0x00ff.')
  return new Uint8Array(Buffer.from(text.slice(2), 'hex'))
}
