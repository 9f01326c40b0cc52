import type { Now } from '../runtimes/clock.js'
import type { ScenarioContext } from '../runtimes/context.js'
import type { SqlDialect } from '../settings/settings.js'
import type { Frame } from '../tables/frame.js'
import type { Table } from '../tables/table.js'
import type { Definition } from './definitions.js'
import type { Kept } from './kept.js'

/** What a job may read. Whatever it asks for is recorded as an input of the run. */
export interface JobInputs {
  readonly scenario: ScenarioContext
  readonly tableNames: readonly string[]
  /** What earlier runs dropped, for an engine with a catalog of its own that must not show through. */
  readonly droppedNames: readonly string[]
  table(name: string): Table
  /** A table that is only being kept up to date, which does not count as reading it. */
  peek(name: string): Table
  readonly hasInput: boolean
  /** Whether the step names the input, with `on "t"`. */
  readonly inputIsNamed: boolean
  /** Undefined if there is no input, or if it is a result with no name. */
  readonly inputName: string | undefined
  /** The table named in the step, or else the one last given or produced. */
  input(): Table
  /** One row, if the scenario has parameters. */
  readonly parameters: Frame | undefined
  readonly now: Now
  /** The environment variables that steps have set. */
  readonly variables?: Readonly<Record<string, string>>
  /** What SQL steps are written in, if a step or a setting says so. */
  readonly dialect: SqlDialect | undefined
  /** The views and databases that earlier steps made. */
  readonly definitions: readonly Definition[]
  readonly kept: Kept
}

export interface JobOutputs {
  result?: Table
  /** The tables it made or changed. */
  tables?: ReadonlyMap<string, Table>
  dropped?: readonly string[]
  /** Those it made or changed that only SQL can read. Their definitions say why. */
  unreadable?: readonly string[]
  /** What it leaves for its engine's next step. */
  kept?: Kept
  /** All that are in force afterwards, if it changed any. */
  definitions?: readonly Definition[]
  /** The SQL it ran, for the report. */
  sql?: string
  /** What the report should say of how it ran. */
  notes?: readonly string[]
  /** Those of the notes that tell of a part that was not run, which the log says too. */
  notRun?: readonly string[]
  /** The names that it took as parameters, or would have taken, if it can tell. */
  asked?: readonly string[]
  /** The rows that it found for itself, such as seeds, which a scenario may give under these names instead. */
  defaults?: ReadonlyMap<string, Frame>
}
