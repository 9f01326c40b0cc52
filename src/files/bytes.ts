import { readFileSync } from 'node:fs'
import { messageOf, SpecError } from '../errors.js'
import { lazyPackage } from '../lazy.js'
import { MAX_TEXT_BYTES, tooLarge } from './limits.js'

const zlib = lazyPackage<typeof import('node:zlib')>('node:zlib')

/** The content of a file, unpacked if it is gzipped. */
export function readBytes(path: string): Buffer {
  const bytes = readFileSync(path)
  return startsWith(bytes, '\x1f\x8b') ? gunzip(bytes) : bytes
}

/** Whether `bytes` open with a signature, given as one character for each byte. */
export function startsWith(bytes: Buffer, signature: string): boolean {
  return bytes.toString('latin1', 0, signature.length) === signature
}

function gunzip(bytes: Buffer): Buffer {
  try {
    return zlib().gunzipSync(bytes, { maxOutputLength: MAX_TEXT_BYTES, chunkSize: 2 ** 18 })
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(MAX_TEXT_BYTES)
    throw new SpecError(`It is gzipped, but damaged or cut short: ${messageOf(error)}.`)
  }
}
