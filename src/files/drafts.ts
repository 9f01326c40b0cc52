import { randomUUID } from 'node:crypto'
import {
  chmodSync,
  chownSync,
  closeSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
  type Stats,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { SpecError } from '../errors.js'
import { inFile } from './errors.js'

export interface NewFile {
  path: string
  /** Puts the content in an empty file beside it. */
  fill: (draft: string) => void
}

/** Writes files, and makes their folders. None takes its place until all are complete. */
export function writeWhole(newFiles: readonly NewFile[]): void {
  const files = newFiles.map((file) => {
    // A link keeps pointing at the file. The dot hides the draft from a lake.
    const target = existsSync(file.path) ? realpathSync(file.path) : file.path
    return { ...file, target, draft: join(dirname(target), `.${randomUUID()}.tmp`) }
  })
  try {
    for (const file of files) inFile(file.path, () => writeDraft(file.draft, file))
    for (const { path, target, draft } of files) inFile(path, () => putInPlace(draft, target))
  } finally {
    for (const { draft } of files) if (existsSync(draft)) rmSync(draft)
  }
}

export function writeText(path: string, text: string): void {
  writeWhole([{ path, fill: (draft) => writeFileSync(draft, text, { flush: true }) }])
}

/** The file may be on another disk, so it is copied beside its place first. */
export function moveWhole(file: string, path: string): void {
  try {
    writeWhole([{ path, fill: (draft) => copyFileSync(file, draft) }])
  } finally {
    rmSync(file, { force: true })
  }
}

function writeDraft(draft: string, { path, fill }: NewFile): void {
  const old = existsSync(path) ? statSync(path) : undefined
  if (old?.isDirectory()) throw new SpecError('It is a folder, not a file.')
  // A file that is read-only, or open in Excel, must be refused before any other takes its place.
  if (old) closeSync(openSync(path, 'r+'))
  mkdirSync(dirname(draft), { recursive: true })
  writeFileSync(draft, '', { mode: old?.mode })
  const { mode } = old ?? statSync(draft)
  fill(draft)
  // The umask takes permissions away, and a copy brings those of its source.
  if (statSync(draft).mode !== mode) chmodSync(draft, mode)
}

/** A file keeps its owner and its hard links. Where a new file cannot have those, the old one takes the content. */
function putInPlace(draft: string, target: string): void {
  const old = statSync(target, { throwIfNoEntry: false })
  if (!old || (old.nlink === 1 && giveOwner(draft, old))) return renameSync(draft, target)
  const before = readFileSync(target)
  try {
    overwrite(target, readFileSync(draft))
  } catch (error) {
    overwrite(target, before)
    throw error
  }
}

function giveOwner(draft: string, { uid, gid }: Stats): boolean {
  const own = statSync(draft)
  try {
    if (own.uid !== uid || own.gid !== gid) chownSync(draft, uid, gid)
    return true
  } catch {
    return false
  }
}

/** The file keeps its room until the end, so its old content fits again on a disk that is full. */
function overwrite(path: string, content: Buffer): void {
  writeFileSync(path, content, { flag: 'r+', flush: true })
  truncateSync(path, content.length)
}
