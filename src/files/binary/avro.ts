import pl, { type DataFrame } from 'nodejs-polars'
import { SpecError } from '../../errors.js'
import { quote } from '../../text/words.js'
import { Cursor } from './cursor.js'

const CODECS = ['null', 'deflate', 'snappy']

export function readAvro(bytes: Buffer): DataFrame {
  const cursor = headerValue(bytes, 'avro.codec')
  const codec = cursor?.take(cursor.signed()).toString() ?? 'null'
  // Polars would take data in any other codec for uncompressed.
  if (CODECS.includes(codec)) return pl.readAvro(withoutMaps(bytes))
  throw new SpecError(`It is compressed with ${quote(codec)}, which cannot be read. Write it with deflate or snappy.`)
}

/** A cursor at the value of a key in the file's header. */
function headerValue(bytes: Buffer, key: string): Cursor | undefined {
  const cursor = new Cursor(bytes, 4)
  for (let count; (count = cursor.signed()) !== 0;) {
    // A negative count is followed by a size in bytes.
    if (count < 0) cursor.signed()
    for (let left = Math.abs(count); left > 0; left--) {
      if (cursor.take(cursor.signed()).toString() === key) return cursor
      cursor.take(cursor.signed())
    }
  }
  return undefined
}

/** Polars has no maps. Avro stores one just like an array of keys and values, so only the header need say otherwise. */
function withoutMaps(bytes: Buffer): Buffer {
  const cursor = headerValue(bytes, 'avro.schema')!
  const start = cursor.at
  let maps = 0
  const schema: unknown = JSON.parse(
    cursor.take(cursor.signed()).toString(),
    (_, node: { type?: unknown; values?: unknown } | null) => {
      if (node?.type !== 'map' || !node.values) return node
      const fields = [
        { name: 'key', type: 'string' },
        { name: 'value', type: node.values },
      ]
      return { type: 'array', items: { type: 'record', name: `map_entry_${++maps}`, fields } }
    },
  )
  const text = Buffer.from(JSON.stringify(schema))
  return Buffer.concat([bytes.subarray(0, start), zigzag(text.length), text, bytes.subarray(cursor.at)])
}

function zigzag(count: number): Buffer {
  const bytes = []
  for (let rest = count * 2; rest > 0; rest >>>= 7) bytes.push(rest > 0x7f ? (rest & 0x7f) | 0x80 : rest)
  return Buffer.from(bytes)
}
