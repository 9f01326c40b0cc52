import type { Column } from '../tables/print.js'
import type { Exhibit } from './exhibit.js'

/** What a worker knows and the formatter cannot. It is sent as the worker starts and again as it ends. */
export interface WorkerRecord {
  /** The `reportRows` setting. */
  rows: number
  /** Texts that must not reach the report. */
  secrets: string[]
  transformations: string[]
}

export interface TableRecord {
  name: string
  origin: string
  columns: Column[]
}

export interface RunRecord {
  name: string
  reads: string[]
  writes: string[]
}

/** What one step did. */
export interface StepRecord {
  id: string
  /** The types that the table written under the step takes where it gives none. */
  types?: Column[]
  /** That of the scenario's random tables. */
  seed?: number
  /** How many cases of a property the step was tried on. */
  cases?: number
  exhibits: Exhibit[]
  /** Whether the exhibits show why the step failed, so that its message need only open them. */
  explained?: boolean
  /** Attachments that only repeat the exhibits. */
  echoes?: string[]
  tables: TableRecord[]
  runs: RunRecord[]
}
