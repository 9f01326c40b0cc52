import { Type } from '@uwdata/flechette'
import { SpecError } from '../../errors.js'
import { isNested, itemType, MAX_DEPTH, type DataType, type Schema } from '../../types/model.js'
import { startsWith } from '../bytes.js'
import { TOO_DEEP } from '../limits.js'

// In Arrow a map is laid out as a list of entries, so one byte of the schema tells them apart. These functions change
// that byte in place. The schema is a FlatBuffer, whose slots are numbered as in Arrow's Schema.fbs.

const [NULLABLE, TYPE, CHILDREN] = [1, 2, 5]

/** Calls every map of an Arrow file or stream a list, since Polars would empty a null map. */
export function labelLists(bytes: Buffer): Buffer {
  const visit = (field: number, depth: number) => {
    if (depth > MAX_DEPTH) throw new SpecError(TOO_DEEP)
    const type = slotAt(bytes, field, TYPE)!
    const isMap = bytes[type] === Type.Map
    if (isMap) bytes[type] = Type.List
    for (const child of tablesIn(bytes, field, CHILDREN)) visit(child, isMap ? depth : depth + 1)
  }
  for (const field of columnsIn(bytes)) visit(field, 0)
  return bytes
}

/** Calls a list a map wherever `schema` has one, in a schema message that no data follows. */
export function labelMaps(bytes: Buffer, schema: Schema): Buffer {
  const visit = (field: number, type: DataType) => {
    if (!isNested(type)) return
    const children = tablesIn(bytes, field, CHILDREN)
    if (type.kind === 'map') {
      bytes[slotAt(bytes, field, TYPE)!] = Type.Map
      for (const required of [children[0]!, tablesIn(bytes, children[0]!, CHILDREN)[0]!]) {
        bytes[slotAt(bytes, required, NULLABLE)!] = 0
      }
    }
    children.forEach((child, i) => visit(child, type.kind === 'struct' ? type.fields[i]!.type : itemType(type)))
  }
  columnsIn(bytes).forEach((field, i) => visit(field, schema[i]!.type))
  return bytes
}

/** A file has its schema in the footer, and a stream in its first message. */
function columnsIn(bytes: Buffer): number[] {
  const isFile = startsWith(bytes, 'ARROW1')
  const root = follow(bytes, isFile ? bytes.length - 10 - bytes.readInt32LE(bytes.length - 10) : 8)
  return tablesIn(bytes, follow(bytes, slotAt(bytes, root, isFile ? 1 : 2)!), 1)
}

function tablesIn(bytes: Buffer, table: number, slot: number): number[] {
  const at = slotAt(bytes, table, slot)
  if (at === undefined) return []
  const vector = follow(bytes, at)
  const tables: number[] = []
  while (tables.length < bytes.readUInt32LE(vector)) tables.push(follow(bytes, vector + 4 + 4 * tables.length))
  return tables
}

function slotAt(bytes: Buffer, table: number, slot: number): number | undefined {
  const slots = table - bytes.readInt32LE(table)
  const offset = 4 + 2 * slot < bytes.readUInt16LE(slots) ? bytes.readUInt16LE(slots + 4 + 2 * slot) : 0
  return offset === 0 ? undefined : table + offset
}

function follow(bytes: Buffer, at: number): number {
  return at + bytes.readUInt32LE(at)
}
