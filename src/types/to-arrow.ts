import * as arrow from '@uwdata/flechette'
import { SpecError } from '../errors.js'
import { quote } from '../text/words.js'
import { itemType, type DataType, type Field, type Schema, type Value } from './model.js'

/**
 * A column as flechette is to build it. Its builders round dates and times through doubles and look fields up by name,
 * so values are built as plain `storage` and then labelled with their `logical` type, which has the same layout.
 */
interface Encoding {
  logical: arrow.DataType
  storage: arrow.DataType
  values: readonly Value[]
}

/** An Arrow IPC stream of columns of values. */
export function writeArrow(schema: Schema, columns: readonly (readonly Value[])[]): Buffer {
  const built = schema.map((field, i): [string, arrow.Column<unknown>] => {
    const { logical, storage, values } = encode(field, columns[i]!)
    // Columns must agree in their batches, and flechette gives an empty one none.
    const batches =
      field.type.kind === 'string' && values.length > 0
        ? [textBatch(values as (string | null)[])]
        : arrow.columnFromValues(values, storage).data
    return [field.name, new arrow.Column([...batches], logical)]
  })
  const bytes = arrow.tableToIPC(arrow.tableFromColumns(built), { format: 'stream' })!
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
}

/** flechette's own builder makes a byte array for each text, which takes several times as long. */
function textBatch(texts: readonly (string | null)[]): arrow.Batch<unknown> {
  const values = Buffer.alloc(texts.reduce((bytes, text) => bytes + Buffer.byteLength(text ?? ''), 0))
  const offsets = new Int32Array(texts.length + 1)
  const validity = new Uint8Array(Math.ceil(texts.length / 8))
  let nullCount = 0
  texts.forEach((text, row) => {
    offsets[row + 1] = offsets[row]! + (text ? values.write(text, offsets[row]!) : 0)
    if (text === null) nullCount++
    else validity[row >> 3]! |= 1 << (row & 7)
  })
  const type = arrow.utf8()
  const TextBatch = arrow.batchType(type) as new (parts: object) => arrow.Batch<unknown>
  return new TextBatch({ length: texts.length, nullCount, type, validity, values, offsets })
}

function encode({ name, type }: Field, values: readonly Value[]): Encoding {
  switch (type.kind) {
    case 'array':
    case 'map':
      return encodeLists({ name, type: itemType(type) }, values as (Value[] | null)[])
    case 'struct':
      return encodeStructs(type.fields, values as (Value[] | null)[])
    case 'timestamp':
    case 'duration': {
      const [unit, counts] = inFinestUnit(name, values as (bigint | null)[])
      const logical = type.kind === 'timestamp' ? arrow.timestamp(unit, type.zone) : arrow.duration(unit)
      return { logical, storage: arrow.int64(), values: counts }
    }
    case 'date':
      return { logical: arrow.dateDay(), storage: arrow.int32(), values }
    default:
      return { logical: directType(type), storage: directType(type), values }
  }
}

function directType(type: DataType): arrow.DataType {
  switch (type.kind) {
    case 'integer':
      return arrow.int(type.bits, type.signed)
    case 'float':
      return type.bits === 32 ? arrow.float32() : arrow.float64()
    case 'decimal':
      return arrow.decimal128(type.precision, type.scale)
    case 'string':
      return arrow.utf8()
    case 'boolean':
      return arrow.bool()
    case 'binary':
      return arrow.binary()
    case 'time':
      return arrow.timeNanosecond()
    default:
      return arrow.nullType()
  }
}

function encodeLists(item: Field, lists: readonly (Value[] | null)[]): Encoding {
  const items = encode(
    item,
    lists.flatMap((list) => list ?? []),
  )
  let start = 0
  const values = lists.map((list) => list && items.values.slice(start, (start += list.length)))
  return { logical: arrow.list(items.logical), storage: arrow.list(buildable(items.storage)), values }
}

function encodeStructs(fields: Schema, structs: readonly (Value[] | null)[]): Encoding {
  const children = fields.map((field, i) =>
    encode(
      field,
      structs.map((struct) => struct?.[i] ?? null),
    ),
  )
  return {
    logical: arrow.struct(children.map((child, i) => arrow.field(fields[i]!.name, child.logical))),
    storage: arrow.struct(children.map((child, i) => arrow.field(String(i), buildable(child.storage)))),
    values: structs.map((struct, row) => struct && children.map((child) => child.values[row] ?? null)),
  }
}

/** flechette has no builder for nulls inside a list or struct. */
function buildable(type: arrow.DataType): arrow.DataType {
  return type.typeId === arrow.Type.Null ? arrow.bool() : type
}

/** Microseconds, which reach the year 9999, unless some value needs nanoseconds. */
function inFinestUnit(name: string, nanos: readonly (bigint | null)[]): [arrow.TimeUnit_, readonly Value[]] {
  if (nanos.every((value) => value === null || value % 1000n === 0n)) {
    return [arrow.TimeUnit.MICROSECOND, nanos.map((value) => value && value / 1000n)]
  }
  if (nanos.some((value) => value !== null && BigInt.asIntN(64, value) !== value)) {
    throw new SpecError(`${quote(name)} cannot hold both nanoseconds and values more than 292 years from 1970.`)
  }
  return [arrow.TimeUnit.NANOSECOND, nanos]
}
