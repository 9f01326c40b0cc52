import type { Now } from '../runtimes/clock.js'
import type { Statement } from '../sql/statements.js'
import type { Frame } from '../tables/frame.js'
import type { Table } from '../tables/table.js'
import type { Schema } from '../types/model.js'
import { keeping } from './kept.js'

/** Where a table is in a database. */
export interface Place {
  catalog: string
  schema: string
  table: string
}

/** A table or a view in the database, and the scenario's table that it stands for. */
export interface Loaded {
  kind: 'table' | 'view'
  at: Place
  /** Absent if no table of the scenario has these rows. */
  rows?: Table
  schema: Schema
  /** Its `CREATE`, and a digest of its rows. They are taken only once SQL writes something. */
  sql?: string
  fingerprint?: string
}

/** What a step asks of the database. */
export interface Loading {
  statements: readonly Statement[]
  parameters?: Frame
  now: Now
  /** What the database must hold first. A name with no table is one whose rows only the database has. */
  tables: ReadonlyMap<string, Table | undefined>
  databases: readonly string[]
}

/** A step, and what the database loaded after it. */
export interface RecordedStep extends Loading {
  loaded: ReadonlyMap<string, Loaded>
}

/** The steps since SQL first wrote something. Running them again gives another database in the same state. */
export type History = readonly RecordedStep[]

export const keptHistory = keeping<History>([])
