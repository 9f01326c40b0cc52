import { statSync } from 'node:fs'
import { listenForDoubts, raise, type Doubt } from '../doubts.js'
import { inFile } from '../files/errors.js'

/** What was made from files, kept for as long as they stay as they are. */
export class FileCache<T> {
  readonly #entries = new Map<string, { stamp: string; value: T; doubts: Doubt[] }>()

  get(key: string, files: readonly string[], make: () => T): T {
    // Taken first, so that a file which changes while it is read is read again.
    const stamp = files.map(stampOf).join('\n')
    let entry = this.#entries.get(key)
    if (entry?.stamp !== stamp) {
      const doubts: Doubt[] = []
      const stop = listenForDoubts((raised) => doubts.push(raised))
      try {
        entry = { stamp, value: make(), doubts }
      } finally {
        stop()
      }
      this.#entries.set(key, entry)
    }
    // Every scenario that uses the files hears them.
    for (const { message, level } of entry.doubts) raise({ message, level })
    return entry.value
  }
}

function stampOf(path: string): string {
  const { ino, size, mtimeNs, ctimeNs } = inFile(path, () => statSync(path, { bigint: true }))
  return [path, ino, size, mtimeNs, ctimeNs].join(' ')
}
