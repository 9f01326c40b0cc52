import type { Settings, SqlDialect } from '../settings/settings.js'
import type { Statement } from './sql/statements.js'
import type { Dialect } from './sql/tokens.js'

/** The SQL of a file or of a dbt model, as it is about to run. */
export interface FileSql {
  /** Relative to the project's folder. */
  file: string
  /** For a model, what dbt rendered. */
  text: string
  dialect: SqlDialect
}

/** A run under `mutate`, which sees the SQL of each file, and may put other SQL in its place. */
export interface Rehearsal {
  revise(sql: FileSql): string
  /** Hears why a job failed, before a property or a step rewords it. */
  noteFailure?(error: unknown): void
  /** These hold over the scenario's own. */
  settings?: Partial<Settings>
  /** Where files go that would be written. With one, nothing else is written. */
  scratch?: {
    forWriting(path: string): string
    forReading(path: string): string
    redirect(statement: Statement, dialect?: Dialect): Statement
  }
}

export let rehearsal: Rehearsal | undefined

/** A thread runs one scenario at a time. */
export async function rehearsing<T>(under: Rehearsal, work: () => Promise<T>): Promise<T> {
  const outer = rehearsal
  rehearsal = under
  try {
    return await work()
  } finally {
    rehearsal = outer
  }
}

export async function notingFailure<T>(job: () => Promise<T>): Promise<T> {
  try {
    return await job()
  } catch (error) {
    rehearsal?.noteFailure?.(error)
    throw error
  }
}
