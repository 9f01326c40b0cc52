import type { Dialect } from '../sql/dialect.js'
import { Frame } from '../tables/frame.js'
import type { JobInputs, JobOutputs } from './inputs.js'
import type { Script } from './script.js'

/** What runs SQL on a scenario's tables. */
export interface Engine {
  /** The SQL that it takes. */
  readonly dialect: Dialect
  /** What that SQL calls the database and the schema of a table that has a plain name. */
  readonly home: { database: string; schema: string }
  /** Set if it runs that SQL on another system than the one it is for. */
  readonly translates?: true
  run(script: Script, inputs: JobInputs): Promise<JobOutputs>
  /** Adds rows to a table that it holds, so that its defaults and keys apply. Gives nothing if it cannot. */
  insert?(name: string, table: Frame, added: Frame, inputs: JobInputs): Promise<JobOutputs | undefined>
}
