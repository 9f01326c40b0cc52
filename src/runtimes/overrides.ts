import type { Settings } from '../settings/settings.js'
import type { Dialect } from '../sql/dialect.js'
import type { Statement } from '../sql/statements.js'

/** The SQL of a file or of a dbt model, as it is about to run. */
export interface FileSql {
  /** Relative to the project's folder. */
  file: string
  /** For a model, what dbt rendered. */
  text: string
  dialect: Dialect
}

/** What a command such as `mutate` changes about one scenario. A plain run has none of these. */
export interface Overrides {
  /** Sees the SQL of each file, and may put other SQL in its place. */
  revise?(sql: FileSql): string
  /** Hears why a job failed, before a property or a step rewords it. */
  noteFailure?(error: unknown): void
  /** These hold over the scenario's own. */
  settings?: Partial<Settings>
  /** Where files go that would be written. With one, nothing else is written. */
  scratch?: {
    forWriting(path: string): string
    forReading(path: string): string
    redirect(statement: Statement, dialect: Dialect): Statement
  }
  /** Python then outlives the run, and tells which files its jobs open. */
  isWatched?: boolean
}

export async function notingFailure<T>({ overrides }: { overrides: Overrides }, job: () => Promise<T>): Promise<T> {
  try {
    return await job()
  } catch (error) {
    overrides.noteFailure?.(error)
    throw error
  }
}
