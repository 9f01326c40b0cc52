import pl from 'nodejs-polars'
import { Frame } from '../tables/frame.js'
import { slot } from '../tables/polars.js'
import { parseValue, printValue } from '../types/cells.js'
import { sameType } from '../types/ddl.js'
import { BIGINT, DOUBLE, isNumeric, STRING, TIMESTAMP, type DataType, type Value } from '../types/model.js'
import { integerRange } from '../types/numbers.js'

/** For `ignoring types`: a type that holds the values of both. Unrelated types meet as text. */
export function commonType(a: DataType, b: DataType): DataType {
  if (sameType(a, b) || b.kind === 'void') return a
  if (a.kind === 'void') return b
  if (isNumeric(a) && isNumeric(b)) {
    if (a.kind === 'float' || b.kind === 'float') return DOUBLE
    if ([a, b].every((type) => type.kind === 'integer' && (type.signed || type.bits < 64))) return BIGINT
    const [x, y] = [a, b].map((type) =>
      type.kind === 'decimal'
        ? { whole: type.precision - type.scale, scale: type.scale }
        : { whole: String(integerRange(type)[1]).length, scale: 0 },
    )
    const scale = Math.max(x!.scale, y!.scale)
    // This may pass Polars' 38 digits; such a column is compared in JavaScript.
    return { kind: 'decimal', precision: Math.max(x!.whole, y!.whole) + scale, scale }
  }
  if ([a, b].every((type) => type.kind === 'date' || type.kind === 'timestamp')) {
    return a.kind === b.kind ? TIMESTAMP : a.kind === 'timestamp' ? a : b
  }
  if (a.kind === 'array' && b.kind === 'array') return { kind: 'array', item: commonType(a.item, b.item) }
  if (a.kind === 'map' && b.kind === 'map') {
    return { kind: 'map', key: commonType(a.key, b.key), value: commonType(a.value, b.value) }
  }
  if (a.kind === 'struct' && b.kind === 'struct' && a.fields.length === b.fields.length) {
    const others = a.fields.map(({ name }) => b.fields.find((field) => field.name === name)?.type)
    if (!others.every(Boolean)) return STRING
    return {
      kind: 'struct',
      fields: a.fields.map(({ name, type }, i) => ({ name, type: commonType(type, others[i]!) })),
    }
  }
  return STRING
}

/** Gives the columns of a frame wider types, as `commonType` picks them. */
export function widen(frame: Frame, types: readonly DataType[]): Frame {
  if (frame.schema.every((field, i) => sameType(field.type, types[i]!))) return frame
  const columns = frame.schema.map(({ name }, i) => widenColumn(frame.select([name]), types[i]!))
  return columns.reduce((left, right) => left.beside(right))
}

function widenColumn(column: Frame, to: DataType): Frame {
  const { name, type: from } = column.schema[0]!
  const schema = [{ name, type: to }]
  if (sameType(from, to)) return column
  if (!column.isSmall && from.kind === 'integer' && (to.kind === 'integer' || to.kind === 'float')) {
    return Frame.fromData(schema, column.data.select(pl.col(slot(0)).cast(to.kind === 'float' ? pl.Float64 : pl.Int64)))
  }
  return Frame.fromValues(schema, [column.values(0).map((value) => widenValue(value, from, to))])
}

/** Going through text keeps what users see: the float 0.1 becomes the double 0.1. */
function widenValue(value: Value, from: DataType, to: DataType): Value {
  if (value === null) return null
  const text = printValue(value, from)
  return to.kind === 'float' ? Number(text) : parseValue(text, to)
}
