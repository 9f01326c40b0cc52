import type { Log } from '../settings/log.js'
import type { Settings } from '../settings/settings.js'
import type { Overrides } from './overrides.js'

/** What stays the same for all the cases of a scenario. */
export interface ScenarioContext {
  readonly settings: Settings
  readonly overrides: Overrides
  readonly log: Log
  /** Whether one of its lakes is configured for Delta, and what its Spark started with. */
  readonly spark: { asksForDelta?: boolean; settled?: Settings['spark'] & { lakeAsksForDelta?: true } }
  /** Fires when the running step is out of time. */
  readonly signal: AbortSignal
  /** Looks for a file or folder beside the feature, then under `resources`. */
  findPath(path: string): string
  /** That of the dbt project which a step or the settings name. It throws if none does. */
  dbtFolder(): string
  /** Set while it tries many inputs to find one, which is then confirmed. */
  isSearching?: boolean
  /** Registers work for when the scenario ends, such as closing its database. */
  atEnd(task: () => Promise<void>): void
}
