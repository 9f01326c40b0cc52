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

/** A model of a dbt project. */
export interface ModelRecord {
  /** A versioned one may have two. */
  names: string[]
  /** Set if a step needed its rows for something else, such as a model that reads it. */
  use?: 'given' | 'built'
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
  /** The SQL file in which it failed. */
  failedSql?: string
  /** Attachments that only repeat the exhibits. */
  echoes?: string[]
  tables: TableRecord[]
  runs: RunRecord[]
  /** All the models of the dbt project that it used. */
  models?: ModelRecord[]
}
