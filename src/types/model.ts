export interface IntegerType {
  kind: 'integer'
  bits: 8 | 16 | 32 | 64
  signed: boolean
}

export interface FloatType {
  kind: 'float'
  bits: 32 | 64
}

export interface DecimalType {
  kind: 'decimal'
  precision: number
  scale: number
}

export interface StringType {
  kind: 'string'
  /** Such as `jsonb` or `uuid`. It is the same type either way, but PostgreSQL takes it as that. */
  spelling?: string
}

export interface TimestampType {
  kind: 'timestamp'
  /** Absent for UTC. */
  zone?: string
  /** Set where UTC is stated rather than assumed. It is the same type either way, but SQL takes it as a TIMESTAMPTZ. */
  isInstant?: true
}

export type NestedType =
  | { kind: 'array'; item: DataType }
  | { kind: 'map'; key: DataType; value: DataType }
  | { kind: 'struct'; fields: Schema }

export type ScalarType =
  | IntegerType
  | FloatType
  | DecimalType
  | TimestampType
  | StringType
  | { kind: 'boolean' | 'binary' | 'date' | 'time' | 'duration' | 'void' }

export type DataType = ScalarType | NestedType

export interface Field {
  name: string
  type: DataType
  /** Set where nobody declared the type, so that rows which do not fit it may change it. */
  isInferred?: true
}

export type Schema = readonly Field[]

/**
 * A cell in memory, with nothing lost. Its type says how to read it:
 *
 * - integer: a number, or a bigint at 64 bits
 * - decimal: a bigint, the digits without the point
 * - date: a number of days since 1970
 * - timestamp, time, duration: a bigint of nanoseconds
 * - array: its items; struct: its fields in order; map: `[key, value]` pairs
 */
export type Value = null | string | boolean | number | bigint | Uint8Array | Value[]

export const STRING: ScalarType = { kind: 'string' }
export const BOOLEAN: ScalarType = { kind: 'boolean' }
export const DATE: ScalarType = { kind: 'date' }
export const TIMESTAMP: TimestampType = { kind: 'timestamp' }
export const INSTANT: TimestampType = { kind: 'timestamp', isInstant: true }
export const INT: IntegerType = { kind: 'integer', bits: 32, signed: true }
export const BIGINT: IntegerType = { kind: 'integer', bits: 64, signed: true }
export const DOUBLE: FloatType = { kind: 'float', bits: 64 }

export const MAX_PRECISION = 38
/** How deep types and cells may nest. */
export const MAX_DEPTH = 32

export function isNested(type: DataType): type is NestedType {
  return type.kind === 'array' || type.kind === 'map' || type.kind === 'struct'
}

export function isNumeric(type: DataType): type is IntegerType | FloatType | DecimalType {
  return type.kind === 'integer' || type.kind === 'float' || type.kind === 'decimal'
}

export function isTemporal(type: DataType): boolean {
  return type.kind === 'date' || type.kind === 'timestamp' || type.kind === 'time' || type.kind === 'duration'
}

/** The type of the items of an array, or of the `[key, value]` entries of a map. */
export function itemType(type: Extract<NestedType, { kind: 'array' | 'map' }>): DataType {
  if (type.kind === 'array') return type.item
  return {
    kind: 'struct',
    fields: [
      { name: 'key', type: type.key },
      { name: 'value', type: type.value },
    ],
  }
}

/** The scalar types found anywhere inside a type. */
export function scalarsOf(type: DataType): ScalarType[] {
  if (!isNested(type)) return [type]
  return type.kind === 'struct' ? type.fields.flatMap((field) => scalarsOf(field.type)) : scalarsOf(itemType(type))
}

export function namesOf(items: readonly { name: string }[]): string[] {
  return items.map((item) => item.name)
}

/** The first name that occurs twice. */
export function repeatedName(names: readonly string[]): string | undefined {
  const seen = new Set<string>()
  return names.find((name) => seen.size === seen.add(name).size)
}
