import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, statSync } from 'node:fs'

const known = new Map<string, { stamp: string; digest: string }>()

export function digestOf(value: unknown): string {
  return createHash('sha256')
    .update(Buffer.isBuffer(value) ? value : JSON.stringify(value))
    .digest('hex')
}

/** Of a file's bytes or a folder's names, or null if it cannot be read. python/cucumber_frames/dbt/reading.py agrees. */
export function digestAt(path: string): string | null {
  try {
    const found = statSync(path, { bigint: true, throwIfNoEntry: false })
    if (!found) return null
    // The clock of a file system is coarse, so a file that has just changed may change again unseen.
    const isSettled = Date.now() - Number(found.ctimeMs) >= 100
    const stamp = isSettled ? [found.ino, found.size, found.mtimeNs, found.ctimeNs].join() : ''
    if (!stamp || known.get(path)?.stamp !== stamp)
      known.set(path, { stamp, digest: digestOf(found.isDirectory() ? namesIn(path) : readFileSync(path)) })
    return known.get(path)!.digest
  } catch {
    return null
  }
}

function namesIn(folder: string): Buffer {
  return Buffer.from(readdirSync(folder, 'latin1').sort().join('/'), 'latin1')
}
