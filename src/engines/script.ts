import { JobError, SpecError } from '../errors.js'

/** SQL as a user wrote it. */
export interface Script {
  text: string
  /** Relative to the working directory. Absent for a doc string. */
  file?: string
  /** How to say that it is in another dialect, where the setting `dialect` is not the way. */
  otherDialect?: string
}

/** How far a statement got. `bind` is for one that parses, and names what is not there or mixes types. */
export type Phase = 'parse' | 'bind' | 'run' | 'crash'

/** The engine refused the SQL at `line`, counted from 0. */
export function sqlFailure({ file }: Script, line: number, reason: string, phase: Phase, details?: string): JobError {
  const message = details ? `${reason}\n\n${details}` : reason
  const error =
    file === undefined
      ? new JobError(message, reason, { row: line })
      : new JobError(`${file}:${line + 1}: ${message}`, reason)
  return Object.assign(error, { neverRan: phase === 'parse' || phase === 'bind', sqlFile: file })
}

/** We refuse the SQL at `line`, counted from 0. */
export function sqlRefusal({ file }: Script, line: number, message: string): SpecError {
  if (file === undefined) return new SpecError(message, { row: line })
  return Object.assign(new SpecError(`${file}:${line + 1}: ${message}`), { sqlFile: file })
}
