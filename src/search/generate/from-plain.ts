import { SpecError } from '../../errors.js'
import { describeValue } from '../../tables/api.js'
import { listNames, quote } from '../../text/words.js'
import { parseValue } from '../../types/cells.js'
import { DAY_MS } from '../../types/dates.js'
import { printType } from '../../types/ddl.js'
import { keyOf } from '../../types/identity.js'
import type { DataType, NestedType, Schema, Value } from '../../types/model.js'

/** Takes in a JavaScript value as a cell. As with a cell that is written out, nothing is rounded to make it fit. */
export function fromPlain(value: unknown, type: DataType): Value {
  if (value === null) return null
  if (typeof value === 'string') return parseValue(value, type)
  if (typeof value === 'number' && type.kind === 'float' && type.bits === 64) return value
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') {
    return parseValue(String(value), type)
  }
  if (value instanceof Date) return fromDate(value, type)
  if (value instanceof Uint8Array && type.kind === 'binary') return Uint8Array.from(value)
  if (Array.isArray(value)) {
    if (type.kind === 'array') return Array.from(value, (item) => fromPlain(item, type.item))
  } else if (typeof value === 'object' && !(value instanceof Promise)) {
    if (type.kind === 'struct') return fromObject(value, type.fields)
    if (type.kind === 'map') return fromEntries(value instanceof Map ? [...value] : Object.entries(value), type)
  }
  throw new SpecError(`${describe(value)} does not fit the type ${printType(type)}.`)
}

/** A date column takes the day, in UTC, and a time column the time of day. */
function fromDate(date: Date, type: DataType): Value {
  const time = date.getTime()
  if (Number.isNaN(time)) throw new SpecError('the Date is not valid.')
  if (type.kind === 'date') return Math.floor(time / DAY_MS)
  if (type.kind === 'timestamp') return BigInt(time) * 1_000_000n
  return parseValue(type.kind === 'time' ? date.toISOString().slice(-13, -1) : date.toISOString(), type)
}

/** A struct may pick some of an object's properties. */
function fromObject(object: object, fields: Schema): Value {
  return fields.map(({ name, type }) => {
    if (name in object) return fromPlain(Reflect.get(object, name), type)
    throw new SpecError(`${describe(object)} has no ${quote(name)}.`)
  })
}

function fromEntries(entries: [unknown, unknown][], type: Extract<NestedType, { kind: 'map' }>): Value {
  const pairs = entries.map(([key, value]) => [fromPlain(key, type.key), fromPlain(value, type.value)] as const)
  const keys = new Set(pairs.flatMap(([key]) => (key === null ? [] : keyOf(key, type.key))))
  if (keys.size < pairs.length) throw new SpecError('a map has a null key, or the same key twice.')
  return pairs.map((pair) => [...pair])
}

function describe(value: unknown): string {
  if (value instanceof Promise) return 'a promise (a generator cannot be async)'
  if (value instanceof Uint8Array) return 'bytes'
  if (Array.isArray(value)) return 'an array'
  return typeof value === 'object'
    ? `an object with ${listNames(Object.keys(value!)) || 'nothing'}`
    : describeValue(value)
}
