import { resolve } from 'node:path'

/** How a run depends on a path, which need not exist. */
export type Use =
  /** The scenario reads this file afresh. */
  | 'file'
  /** The same for whatever is at or under the path, which may be a glob. */
  | 'data'
  /** The scenario needs the file to be valid, and no more. */
  | 'parsed'
  /** The scenario runs a phrase of this file. */
  | 'phrases'
  /** Code has read it, and may hold on to it for as long as the process lives. */
  | 'kept'
  | 'written'

export interface FileListener {
  use(use: Use, path: string): void
  unseen(): void
}

let listener: FileListener | undefined

/** As with doubts, the code that reads a file knows of no scenario. */
export function listenForFileUses(hear: FileListener | undefined): void {
  listener = hear
}

export function noteUse(use: Use, path: string): void {
  listener?.use(use, resolve(path))
}

/** The scenario runs code that can read data without our seeing it. */
export function noteUnseenReads(): void {
  listener?.unseen()
}
