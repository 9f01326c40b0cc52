import { attempt, explaining, SpecError } from '../errors.js'
import { nearest, quote } from '../text/words.js'
import {
  INSTANT,
  MAX_DEPTH,
  MAX_PRECISION,
  namesOf,
  repeatedName,
  type DataType,
  type Field,
  type Schema,
} from './model.js'
import { Scanner } from './scanner.js'
import { BORROWED_WORDS, BY_WORD, TYPE_WORDS } from './type-names.js'
import { timestampIn } from './zones.js'

const COMMON_TYPES =
  'string, int, bigint, double, decimal(10,2), boolean, date, timestamp, array<int>, map<string,int> and struct<a:int>'

/** Reads a type written in Spark's DDL, or as Polars, pandas or a warehouse names it. */
export function parseType(text: string): DataType {
  return readWhole(text, 'type', (scanner) => readType(scanner, 0))
}

/** The type a text spells, if it spells one. */
export function typeIn(text: string): DataType | undefined {
  if (/^\w+$/.test(text)) return BY_WORD.get(text.toLowerCase())
  return /^\w+(?:\s*[(<[]|\s+(?:precision|varying|with(?:out)?)\b)/i.test(text)
    ? attempt(() => parseType(text))
    : undefined
}

/** Reads `id int, name string`. */
export function parseSchema(text: string): Schema {
  return readWhole(text, 'schema', (scanner) => {
    const fields = [readField(scanner, 0)]
    while (scanner.skip(',')) fields.push(readField(scanner, 0))
    return distinct(fields)
  })
}

export function printType(type: DataType): string {
  return spell(type, 'timestamp')
}

/** For a table that may be pasted as an input, whose instants must stay instants. */
export function printInputType(type: DataType): string {
  const { spelling = '' } = type.kind === 'string' ? type : {}
  return BY_WORD.has(spelling) ? spelling : spell(type, 'timestamptz')
}

function spell(type: DataType, instant: string): string {
  switch (type.kind) {
    case 'integer':
      return type.signed ? { 8: 'tinyint', 16: 'smallint', 32: 'int', 64: 'bigint' }[type.bits] : `UInt${type.bits}`
    case 'float':
      return type.bits === 32 ? 'float' : 'double'
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`
    case 'timestamp':
      return type.zone ? `timestamp(${type.zone})` : type.isInstant ? instant : 'timestamp'
    case 'array':
      return `array<${spell(type.item, instant)}>`
    case 'map':
      return `map<${spell(type.key, instant)},${spell(type.value, instant)}>`
    case 'struct':
      return `struct<${type.fields.map((field) => `${printName(field.name)}:${spell(field.type, instant)}`).join(',')}>`
    default:
      return type.kind
  }
}

export function sameType(a: DataType, b: DataType): boolean {
  return a === b || printType(a) === printType(b)
}

function printName(name: string): string {
  return /^[\p{L}\p{N}_]+$/u.test(name) ? name : `\`${name.replaceAll('`', '``')}\``
}

function readWhole<T>(text: string, noun: string, read: (scanner: Scanner) => T): T {
  return explaining(
    () => {
      const scanner = new Scanner(text)
      const result = read(scanner)
      scanner.expectEnd()
      return result
    },
    (error) => new SpecError(`${quote(text)} is not a ${noun}. ${error.message}`),
  )
}

function readType(scanner: Scanner, depth: number): DataType {
  let type = readItemType(scanner, depth)
  // pandas names the storage, as in string[pyarrow].
  scanner.match(/^\[(?:pyarrow|python)\]/)
  while (scanner.match(/^\[\d*\]/)) {
    checkDepth(++depth)
    type = { kind: 'array', item: type }
  }
  return type
}

function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new SpecError(`Types may nest at most ${MAX_DEPTH} deep.`)
}

function readItemType(scanner: Scanner, depth: number): DataType {
  checkDepth(depth)
  const written = scanner.match(/^\w+/)?.[0] ?? scanner.fail('a type such as int or string')
  const word = written.toLowerCase()
  if (word === 'array' || word === 'list' || word === 'map' || word === 'struct') {
    return readNested(word, scanner, depth + 1)
  }
  if (word === 'double') scanner.match(/^precision\b/i)
  if (word === 'character' || word === 'char') scanner.match(/^varying\b/i)
  // markdown-frames writes decimal<4.2>.
  const [, digits, places] = (word === 'decimal' && scanner.match(/^<\s*(\d+)\s*[.,]\s*(\d+)\s*>/)) || []
  if (digits) return decimalOf(`${digits},${places}`)
  const argument = (scanner.match(/^\(([^()]*)\)/) ?? scanner.match(/^\[((?:[mun]?s|day)\b[^\]]*)\]/))?.[1]?.trim()
  const type = argument === undefined ? BY_WORD.get(word) : withArgument(word, argument)
  if (word === 'timestamp' && type && scanner.match(/^with\s+(?:local\s+)?time\s+zone\b/i)) return INSTANT
  if (word === 'timestamp' || word === 'time') scanner.match(/^without\s+time\s+zone\b/i)
  if (type) return type
  if (BY_WORD.has(word)) throw new SpecError(`Write ${word} with nothing in brackets.`)
  const guess = nearest(written, TYPE_WORDS) ?? nearest(written, BORROWED_WORDS)
  throw new SpecError(guess ? `Did you mean ${quote(guess)}?` : `The usual types are ${COMMON_TYPES}.`)
}

function readNested(word: 'array' | 'list' | 'map' | 'struct', scanner: Scanner, depth: number): DataType {
  // Polars writes List(Int64), and DuckDB STRUCT(a INTEGER).
  const close = scanner.skip('(') ? ')' : '>'
  if (close === '>') scanner.expect('<')
  if (word === 'struct') {
    const fields = distinct(scanner.list(close, () => readField(scanner, depth)))
    if (fields.length === 0) throw new SpecError('A struct needs fields, as in struct<a:int>.')
    return { kind: 'struct', fields }
  }
  const [first, second, third] = scanner.list(close, () => readType(scanner, depth))
  if (word !== 'map' && first && !second) return { kind: 'array', item: first }
  if (word === 'map' && first && second && !third) return { kind: 'map', key: first, value: second }
  throw new SpecError(`Write it like ${word === 'map' ? 'map<string,int>' : 'array<int>'}.`)
}

function readField(scanner: Scanner, depth: number): Field {
  const found = scanner.match(/^`((?:[^`]|``)*)`|^"([^"]*)"|^[^\s:,<>`"]+/) ?? scanner.fail('a name')
  scanner.skip(':')
  return { name: found[1]?.replaceAll('``', '`') ?? found[2] ?? found[0], type: readType(scanner, depth) }
}

function distinct(fields: Field[]): Field[] {
  const repeated = repeatedName(namesOf(fields))
  if (repeated !== undefined) throw new SpecError(`The name ${quote(repeated)} appears twice.`)
  return fields
}

function withArgument(word: string, argument: string): DataType | undefined {
  const type = BY_WORD.get(word)
  if (type?.kind === 'decimal') return decimalOf(argument)
  if (type?.kind === 'string' || type?.kind === 'binary') return /^\d+$/.test(argument) ? type : undefined
  if (word === 'date32' && argument === 'day') return type
  const withoutUnit = argument.replace(/^(?:[muμµn]?s|\d)(?:$|\s*,\s*(?:tz=)?)/i, '')
  if (['timestamp', 'datetime', 'datetime64'].includes(word)) return timestampIn(withoutUnit)
  return ['timestamp', 'time', 'duration'].includes(type?.kind ?? '') && !withoutUnit ? type : undefined
}

function decimalOf(argument: string): DataType {
  const [, digits, places = '0'] = /^(\d+)(?:\s*,\s*(\d+))?$/.exec(argument) ?? []
  const [precision, scale] = [Number(digits), Number(places)]
  if (precision >= 1 && precision <= MAX_PRECISION && scale <= precision) return { kind: 'decimal', precision, scale }
  throw new SpecError(`Write decimal(p,s) with 1 to ${MAX_PRECISION} digits p, of which s come after the point.`)
}
