import { fstatSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'

/** The file that a formatter's stream writes to, if it writes to one. */
export function targetOf(stream: object, directory: string | undefined): string | undefined {
  const { path, fd } = stream as { path?: unknown; fd?: unknown }
  if (typeof path === 'string') return path
  if (directory === undefined || typeof fd !== 'number') return undefined
  // Cucumber 12 gives only the open file and its folder.
  const opened = fstatSync(fd, { bigint: true })
  const isOpened = (file: string) => {
    try {
      const { ino, birthtimeNs } = statSync(file, { bigint: true })
      return ino === opened.ino && birthtimeNs === opened.birthtimeNs
    } catch {
      return false
    }
  }
  return readdirSync(directory)
    .map((name) => join(directory, name))
    .find(isOpened)
}
