import { isAbsolute, relative } from 'node:path'
import { placingDoubts } from '../doubts.js'
import { messageOf, SpecError } from '../errors.js'
import { project } from '../project.js'
import { quote } from '../text/words.js'

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'It is a folder, not a file.',
  ENOTDIR: 'A part of the path is a file, not a folder.',
  EEXIST: 'A part of the path is a file, not a folder.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied. Is it open in another program?',
  EBUSY: 'It is in use. Is it open in another program?',
}

const LINE_END = /\r\n?|\n/g

/** An error at a line of a text, counted from 1. Its spot finds the line if the text is a doc string. */
export function atLine(line: number, problem: string, column?: string): SpecError {
  const place = column === undefined ? `Line ${line}` : `Line ${line}, column ${quote(column)}`
  return new SpecError(`${place}: ${problem}`, { row: line - 1 })
}

/** The number of the line in which `offset` lies. */
export function lineAt(text: string, offset: number): number {
  return countLineEnds(text.slice(0, offset)) + 1
}

export function countLineEnds(text: string): number {
  let count = 0
  while (LINE_END.test(text)) count++
  return count
}

/** A path for a message: from the project's folder, if it is under it. */
export function shownPath(path: string): string {
  const short = relative(project.folder, path)
  return short === '' || short.startsWith('..') || isAbsolute(short) ? path : short
}

const naming = new WeakSet<SpecError>()

/** Runs `work`, and names the file in its doubts, in any bad input and in any refusal by the file system. */
export function inFile<T>(path: string | undefined, work: () => T): T {
  if (path === undefined) return work()
  try {
    // One call may be inside another for the same file.
    const place = (message: string) => (message.startsWith(shownPath(path)) ? message : withPath(path, message))
    return placingDoubts(work, ({ message }) => ({ message: place(message) }))
  } catch (error) {
    const { syscall, code = '' } = error as NodeJS.ErrnoException
    if (!(error instanceof SpecError || syscall || code.startsWith('ERR_FS_'))) throw error
    throw ofFile(path, error instanceof SpecError ? error : new SpecError(REASONS[code] ?? messageOf(error)))
  }
}

/** An error that names its file, unless it already names one. Text that was pasted into a feature has no path. */
export function ofFile(path: string | undefined, error: SpecError): SpecError {
  if (path === undefined || naming.has(error)) return error
  const named = new SpecError(withPath(path, error.message))
  naming.add(named)
  return named
}

function withPath(path: string, problem: string): string {
  const hasPlace = /^(?:Line|Row|Column|Sheet) /.test(problem)
  return shownPath(path) + (hasPlace ? `, ${problem[0]!.toLowerCase()}${problem.slice(1)}` : `: ${problem}`)
}
