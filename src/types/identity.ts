import type { DataType, ScalarType, Value } from './model.js'

/**
 * A text that two values of one type share exactly when they are equal: null is null, NaN is NaN, 0.0 is -0.0, and
 * map entries have no order. Scalars of the types that `blurs` picks all count as one, except in map keys.
 */
export function keyOf(value: Value, type: DataType, blurs?: (type: ScalarType) => boolean): string {
  if (value === null) return '_'
  const parts = value as Value[]
  switch (type.kind) {
    case 'array':
      return `[${parts.map((item) => keyOf(item, type.item, blurs)).join()}]`
    case 'struct':
      return `(${type.fields.map((field, i) => keyOf(parts[i] ?? null, field.type, blurs)).join()})`
    case 'map': {
      const entryKey = (entry: [Value, Value] | null) =>
        entry ? `${keyOf(entry[0], type.key)}:${keyOf(entry[1], type.value, blurs)}` : '_'
      return `{${(parts as ([Value, Value] | null)[]).map(entryKey).sort().join()}}`
    }
    case 'string':
      return `${(value as string).length}"${value as string}`
    case 'binary':
      return `x${Buffer.from(value as Uint8Array).toString('hex')}`
    default:
      return blurs?.(type) && (typeof value === 'bigint' || Number.isFinite(value)) ? '~' : String(value)
  }
}
