import pl, { type DataFrame } from 'nodejs-polars'
import { SpecError } from '../../errors.js'
import { quote } from '../../text/words.js'
import { checkDeflatedSize } from './avro-size.js'
import { Cursor } from './cursor.js'

interface HeaderValue {
  text: string
  /** Where it lies in the file, with its length. */
  start: number
  end: number
}

const CODECS = ['null', 'deflate', 'snappy']

export async function readAvro(bytes: Buffer): Promise<DataFrame> {
  const header = new Cursor(bytes, 4)
  const values = readHeader(header)
  const codec = values.get('avro.codec')?.text ?? 'null'
  // Polars would take data in any other codec for uncompressed.
  if (!CODECS.includes(codec)) {
    throw new SpecError(`It is compressed with ${quote(codec)}, which cannot be read. Write it with deflate or snappy.`)
  }
  if (codec === 'deflate') await checkDeflatedSize(header)
  return pl.readAvro(withoutMaps(bytes, values.get('avro.schema')!))
}

function readHeader(cursor: Cursor): Map<string, HeaderValue> {
  const values = new Map<string, HeaderValue>()
  const readText = () => cursor.take(cursor.signed()).toString()
  for (let count; (count = cursor.signed()) !== 0;) {
    // A negative count is followed by a size in bytes.
    if (count < 0) cursor.signed()
    for (let left = Math.abs(count); left > 0; left--) {
      values.set(readText(), { start: cursor.at, text: readText(), end: cursor.at })
    }
  }
  return values
}

/** Polars has no maps. Avro stores one just like an array of keys and values, so only the header need say otherwise. */
function withoutMaps(bytes: Buffer, { text: written, start, end }: HeaderValue): Buffer {
  let maps = 0
  const schema: unknown = JSON.parse(written, (_, node: { type?: unknown; values?: unknown } | null) => {
    if (node?.type !== 'map' || !node.values) return node
    const fields = [
      { name: 'key', type: 'string' },
      { name: 'value', type: node.values },
    ]
    return { type: 'array', items: { type: 'record', name: `map_entry_${++maps}`, fields } }
  })
  const text = Buffer.from(JSON.stringify(schema))
  return Buffer.concat([bytes.subarray(0, start), zigzag(text.length), text, bytes.subarray(end)])
}

function zigzag(count: number): Buffer {
  const bytes = []
  for (let rest = count * 2; rest > 0; rest >>>= 7) bytes.push(rest > 0x7f ? (rest & 0x7f) | 0x80 : rest)
  return Buffer.from(bytes)
}
