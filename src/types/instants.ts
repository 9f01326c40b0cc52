import { INSTANT, isNested, type DataType, type Schema, type TimestampType } from './model.js'

type Retyping = (type: TimestampType, known: DataType | undefined) => DataType

/**
 * Polars and Python are handed instants as plain timestamps. This makes a plain timestamp an instant wherever the first
 * `known` column of its name has one.
 */
export function restoreInstants(schema: Schema, known: Schema): Schema {
  return changeFields(schema, known, (type, was) =>
    !type.zone && was?.kind === 'timestamp' && was.isInstant ? INSTANT : type,
  )
}

/** Gives instants the zone UTC, which is how Arrow and Parquet mark them. */
export function instantsInUtc(schema: Schema): Schema {
  return changeFields(schema, [], (type) => (type.isInstant ? { kind: 'timestamp', zone: 'UTC' } : type))
}

function changeFields(fields: Schema, known: Schema, change: Retyping): Schema {
  const types = new Map(known.toReversed().map(({ name, type }) => [name, type]))
  return fields.map((field) => ({ ...field, type: changeType(field.type, types.get(field.name), change) }))
}

function changeType(type: DataType, known: DataType | undefined, change: Retyping): DataType {
  if (!isNested(type)) return type.kind === 'timestamp' ? change(type, known) : type
  if (type.kind === 'struct') {
    return { ...type, fields: changeFields(type.fields, known?.kind === 'struct' ? known.fields : [], change) }
  }
  if (type.kind === 'array') {
    return { ...type, item: changeType(type.item, known?.kind === 'array' ? known.item : undefined, change) }
  }
  const map = known?.kind === 'map' ? known : undefined
  return { ...type, key: changeType(type.key, map?.key, change), value: changeType(type.value, map?.value, change) }
}
