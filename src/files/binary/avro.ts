import pl, { type DataFrame } from 'nodejs-polars'
import { Cursor } from './cursor.js'

export function readAvro(bytes: Buffer): DataFrame {
  return pl.readAvro(withoutMaps(bytes))
}

/** Polars has no maps. Avro stores one just like an array of keys and values, so only the header need say otherwise. */
function withoutMaps(bytes: Buffer): Buffer {
  const cursor = new Cursor(bytes, bytes.indexOf('avro.schema') + 'avro.schema'.length)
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
