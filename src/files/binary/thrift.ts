import type { Cursor } from './cursor.js'

/** A struct's fields, by their numbers. */
export type Struct = Record<number, unknown>

/** Reads a struct in Thrift's compact protocol, as far as Parquet uses it. */
export function readStruct(cursor: Cursor): Struct {
  const struct: Struct = {}
  for (let id = 0, head; (head = cursor.byte()) !== 0;) {
    id = head >> 4 ? id + (head >> 4) : cursor.signed()
    const type = head & 15
    // A field's type also holds its value, if it is a boolean.
    struct[id] = type <= 2 ? type === 1 : readValue(cursor, type)
  }
  return struct
}

function readValue(cursor: Cursor, type: number): unknown {
  if (type <= 3) return cursor.byte()
  if (type <= 6) return cursor.signed()
  if (type === 7) return cursor.take(8)
  if (type === 8) return cursor.take(cursor.unsigned())
  if (type === 12) return readStruct(cursor)
  if (type !== 9) throw new RangeError(`Parquet has no use for Thrift's type ${type}.`)
  const head = cursor.byte()
  const items: unknown[] = []
  for (let left = head >> 4 === 15 ? cursor.unsigned() : head >> 4; left > 0; left--)
    items.push(readValue(cursor, head & 15))
  return items
}
