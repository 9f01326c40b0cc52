import { createInflateRaw } from 'node:zlib'
import { MAX_TABLE_BYTES, MIB, tooLarge } from '../limits.js'
import type { Cursor } from './cursor.js'

const SYNC_BYTES = 16
const BEST_DEFLATE_RATIO = 1032

/** Avro does not say what its blocks unpack to, so this counts. The cursor is at the end of the header's values. */
export async function checkDeflatedSize(cursor: Cursor): Promise<void> {
  if (cursor.bytes.length * BEST_DEFLATE_RATIO <= MAX_TABLE_BYTES) return
  let size = 0
  for (cursor.take(SYNC_BYTES); cursor.at < cursor.bytes.length; cursor.take(SYNC_BYTES)) {
    // A block is its number of rows, its length, and its bytes.
    cursor.signed()
    const block = cursor.take(cursor.signed())
    for await (const piece of createInflateRaw({ chunkSize: MIB / 4 }).end(block) as AsyncIterable<Buffer>) {
      if ((size += piece.length) > MAX_TABLE_BYTES) throw tooLarge(MAX_TABLE_BYTES)
    }
  }
}
