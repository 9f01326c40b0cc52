import { messageOf, SpecError } from '../errors.js'
import { lazyPackage } from '../lazy.js'
import { MAX_TEXT_BYTES, MIB, tooLarge } from './limits.js'

const zlib = lazyPackage<typeof import('node:zlib')>('node:zlib')
const fflate = lazyPackage<typeof import('fflate')>('fflate')

/** This much is unpacked whatever size a file states. */
const MODEST_BYTES = 16 * MIB
/** A piece unpacks to at most about a thousand times its size. */
const PIECE_BYTES = 2 ** 11

/** A file that is over the limit is refused without ever being held in memory. */
export function gunzip(bytes: Buffer): Buffer {
  // The last four bytes state the size, but only of the last member, and modulo 4 GiB.
  const stated = bytes.length < 4 ? 0 : bytes.readUInt32LE(bytes.length - 4)
  const isStatedOver = stated > MAX_TEXT_BYTES
  const asStated = unpack(bytes, isStatedOver ? MODEST_BYTES : Math.max(stated, MODEST_BYTES))
  if (asStated) return asStated
  if (isStatedOver) throw new SpecError(`${tooLarge(MAX_TEXT_BYTES).message} If it is not so large, it is cut short.`)
  const whole = isOverLimit(bytes) ? undefined : unpack(bytes, MAX_TEXT_BYTES)
  if (whole) return whole
  throw tooLarge(MAX_TEXT_BYTES)
}

/** Undefined if there are more bytes than `most`. */
function unpack(bytes: Buffer, most: number): Buffer | undefined {
  try {
    return zlib().gunzipSync(bytes, { maxOutputLength: most, chunkSize: 2 ** 18 })
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined
    throw new SpecError(`It is gzipped, but damaged or cut short: ${messageOf(error)}.`)
  }
}

/** Node's own zlib cannot unpack a piece at a time without being asynchronous. */
function isOverLimit(bytes: Buffer): boolean {
  let size = 0
  const counter = new (fflate().Gunzip)((piece) => (size += piece.length))
  try {
    for (let at = 0; at < bytes.length && size <= MAX_TEXT_BYTES; at += PIECE_BYTES) {
      counter.push(bytes.subarray(at, at + PIECE_BYTES))
    }
  } catch {
    // Unpacking will say what the damage is.
  }
  return size > MAX_TEXT_BYTES
}
