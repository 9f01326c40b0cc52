import { prefixing, SpecError } from '../../errors.js'
import { POSTGRES } from '../../sql/dialect.js'
import { Frame } from '../../tables/frame.js'
import { quote } from '../../text/words.js'
import { DAY } from '../../types/dates.js'
import { isTemporal, TIMESTAMP, type DataType, type ScalarType, type Value } from '../../types/model.js'
import { printNested } from '../../types/nested.js'
import { printScalar } from '../../types/scalars.js'
import { fieldOf, itemsOf, type Values } from '../../types/values.js'
import { OURS } from './session.js'

export const UNTYPED = `${OURS}.untyped`

const { quoteName } = POSTGRES
const SIMPLE = {
  boolean: 'boolean',
  binary: 'bytea',
  date: 'date',
  time: 'time',
  duration: 'interval',
  void: UNTYPED,
  map: 'jsonb',
}

/** Gives the name of a type that is to be made as `definition` says. */
export type TypeMaker = (kind: 'type' | 'domain', definition: string) => string

export function columnTypeOf(frame: Frame, column: number, make: TypeMaker): string {
  return frame.isOpen(column) ? UNTYPED : postgresType(frame.schema[column]!.type, () => frame.values(column), make)
}

export function postgresType(type: DataType, values: Values, make: TypeMaker): string {
  switch (type.kind) {
    case 'string':
      return type.spelling ?? 'text'
    case 'integer': {
      const bits = type.signed ? type.bits : type.bits * 2
      return bits <= 16 ? 'smallint' : bits === 32 ? 'integer' : bits === 64 ? 'bigint' : 'numeric(20,0)'
    }
    case 'float':
      return type.bits === 32 ? 'real' : 'double precision'
    case 'decimal':
      return `numeric(${type.precision},${type.scale})`
    case 'timestamp':
      return type.zone || type.isInstant ? 'timestamptz' : 'timestamp'
    case 'array': {
      const item = postgresType(type.item, itemsOf(values), make)
      // The arrays of one array must be of one shape, unless they are of a domain.
      return `${type.item.kind === 'array' && !values().every((value) => isBlock(value, type)) ? make('domain', item) : item}[]`
    }
    case 'struct': {
      const fields = type.fields.map(
        ({ name, type }, i) => `${quoteName(name)} ${postgresType(type, fieldOf(values, i), make)}`,
      )
      return make('type', `(${fields.join()})`)
    }
    default:
      return SIMPLE[type.kind]
  }
}

function isBlock(value: Value, type: DataType): boolean {
  const shapeOf = (part: Value, of: DataType): string | undefined => {
    if (of.kind !== 'array') return ''
    const shapes = ((part ?? []) as Value[]).map((item) => shapeOf(item, of.item))
    return shapes[0] !== undefined && new Set(shapes).size === 1 ? `${shapes.length} ${shapes[0]}` : undefined
  }
  return value === null || (value as Value[]).length === 0 || shapeOf(value, type) !== undefined
}

/** Gives each value of a column as the text that PostgreSQL reads it from. */
export function printerOf(type: DataType, values: Values): (value: NonNullable<Value>) => string {
  const inQuotes = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`
  if (type.kind === 'array') {
    const print = printerOf(type.item, itemsOf(values))
    const isBare = type.item.kind === 'array' && values().every((value) => isBlock(value, type))
    return (value) =>
      `{${(value as Value[]).map((item) => (item === null ? 'NULL' : isBare ? print(item) : inQuotes(print(item)))).join()}}`
  }
  if (type.kind === 'struct') {
    const prints = type.fields.map((field, i) => printerOf(field.type, fieldOf(values, i)))
    return (value) =>
      `(${(value as Value[]).map((part, i) => (part === null ? '' : inQuotes(prints[i]!(part)))).join()})`
  }
  if (type.kind !== 'map') return (value) => printScalarFor(value, type)
  // JSON has no bare word for these.
  return (value) =>
    printNested(value, type).replace(/"(?:[^"\\]|\\.)*"|NaN|-?Infinity/g, (part) =>
      part[0] === '"' ? part : `"${part}"`,
    )
}

function printScalarFor(value: NonNullable<Value>, type: ScalarType): string {
  if (typeof value === 'string' && value.includes('\0'))
    throw new SpecError('PostgreSQL cannot hold a text with the character U+0000.')
  if (isTemporal(type) && typeof value === 'bigint' && value % 1000n !== 0n)
    throw new SpecError(`PostgreSQL's times end at microseconds, so it cannot hold ${printScalar(value, type)}.`)
  if (type.kind === 'binary') return `\\${printScalar(value, type).slice(1)}`
  if (type.kind === 'duration')
    return `${(value as bigint) / DAY} days ${((value as bigint) % DAY) / 1000n} microseconds`
  if (type.kind !== 'date' && type.kind !== 'timestamp') return printScalar(value, type)
  const [, year = '', rest] = /^([+-]?\d+)(.*)$/.exec(printScalar(value, type.kind === 'date' ? type : TIMESTAMP))!
  const [count, era] = Number(year) > 0 ? [Number(year), ''] : [1 - Number(year), ' BC']
  return `${String(count).padStart(4, '0')}${rest}${type.kind === 'date' ? '' : '+00'}${era}`
}

/** It means the same whatever the session's settings. */
export function literalOf(text: string): string {
  return `E'${text.replace(/['\\]/g, '$&$&').replaceAll('\n', '\\n')}'`
}

const ROWS_AT_ONCE = 5000

/** Statements that add a frame's rows to some columns of a table. */
export function insertsOf(table: string, frame: Frame, what: string): string[] {
  const columns = frame.schema.map(({ name, type }, i) => {
    const print = printerOf(type, () => frame.values(i))
    const literals = () => frame.values(i).map((value) => (value === null ? 'null' : literalOf(print(value))))
    return prefixing(`In the column ${quote(name)} of ${what}: `, literals)
  })
  const rows = Array.from({ length: frame.height }, (_, row) => `(${columns.map((cells) => cells[row]).join()})`)
  const start = `insert into ${table} (${frame.names.map(quoteName).join()}) overriding system value values `
  return Array.from(
    { length: Math.ceil(rows.length / ROWS_AT_ONCE) },
    (_, i) => start + rows.slice(i * ROWS_AT_ONCE, (i + 1) * ROWS_AT_ONCE).join(),
  )
}
