import type { Now } from '../runtimes/clock.js'
import type { ScenarioContext } from '../runtimes/context.js'
import type { Statement } from '../sql/statements.js'
import { Frame } from '../tables/frame.js'
import type { Table } from '../tables/table.js'
import type { Schema } from '../types/model.js'
import type { Engine } from './engine.js'
import type { Loaded, Loading, Place } from './history.js'
import type { JobInputs } from './inputs.js'
import type { Phase, Script } from './script.js'

/** A table or a view, as a database lists it. */
export interface Relation {
  kind: 'table' | 'view'
  at: Place
  /** Another if SQL makes it anew. */
  id: string
  /** Its definition. */
  sql: string
}

/** A database's refusal of a statement. */
export class SqlError extends Error {
  constructor(
    reason: string,
    readonly phase: Phase,
    /** The line of the statement that it points at, from 0, and that line with a caret under the place. */
    readonly line = 0,
    readonly excerpt?: string,
  ) {
    super(reason)
  }
}

/** What a statement runs with. */
export interface Execution {
  parameters: Frame | undefined
  /** Absent if its rows are not wanted. They are the schemas of all that went in. */
  sources?: readonly Schema[]
  /** The scenario's tables that are not in the database. */
  absent: readonly string[]
}

/** A database that starts empty, and that nothing else sees. Each method may throw a `SqlError`. */
export interface Connection {
  /** Whether SQL has begun a transaction, and not ended it. */
  readonly inTransaction: boolean
  /** Runs `work`, whose statements the scenario's `signal` interrupts. */
  during<T>(scenario: ScenarioContext, work: () => Promise<T>): Promise<T>
  /** Hears of a step before it is loaded. */
  prepare?(request: Loading): Promise<void>
  setClock(now: Now): Promise<void>
  /** Drops tables and views, and then drops and makes the scenario's databases. */
  tidy(gone: readonly Loaded[], databases: { dropped: readonly string[]; added: readonly string[] }): Promise<void>
  /** Makes a table, in place of the `old` one. */
  create(name: string, at: Place, rows: Frame, old?: Loaded): Promise<void>
  /** Replaces the rows of tables, and keeps their definitions. */
  refill(loaded: ReadonlyMap<string, Loaded>, rows: ReadonlyMap<string, Frame>): Promise<void>
  /** Gives the rows of a statement, if it has any and they are wanted. */
  execute(statement: Statement, execution: Execution): Promise<Frame | undefined>
  /** Oldest first. It may leave the views out if SQL has made none. */
  relations(mayHaveViews: boolean): Promise<Relation[]>
  databases(): Promise<string[]>
  /** A text that changes when the rows do. */
  fingerprint(at: Place): Promise<string>
  read(name: string, at: Place, sources: readonly Schema[]): Promise<Frame>
  close(): Promise<void>
}

/** All that is an engine's own, when it runs on connections. */
export interface Adapter extends Pick<Engine, 'dialect' | 'home'> {
  /** Adapters with the same key may use each other's connections. */
  readonly key: string
  open(scenario: ScenarioContext): Promise<Connection>
  placeOf(name: string): Place
  nameAt(place: Place): string
  /** The same for two places exactly when SQL cannot tell them apart. */
  keyOf(place: Place): string
  /** Whether two frames would make tables of the same columns. */
  areAlike(a: Frame, b: Frame): boolean
  /** SQL that moves the rows of a `source` table into some columns of a `target`, which holds `table`. */
  insertSql(target: Place, table: Frame, columns: readonly string[], source: Place): string
  /** Whether a statement surely leaves the database as it was, after the `earlier` ones. */
  onlyReads(statement: Statement, earlier: readonly Statement[]): boolean
  /** Whether it names tables only to list them, so that they need not be loaded. */
  onlyLists?(statement: Statement): boolean
  /** Turns the scenario's spellings of names into the database's. */
  respell(statement: Statement, inputs: JobInputs): Statement
  /** Looks over a step before it runs, as for doubts. */
  review?(statements: readonly Statement[], used: ReadonlyMap<string, Table | undefined>, inputs: JobInputs): void
  explain(error: SqlError, script: Script, statement: Statement, tableNames: readonly string[]): Error
}
