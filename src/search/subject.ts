import type { Dialect } from '../sql/dialect.js'
import type { Span } from '../sql/outline.js'
import { Frame } from '../tables/frame.js'
import type { Schema, Value } from '../types/model.js'

/** A row, and the given row that it was made from. */
export interface Row {
  values: readonly Value[]
  origin: readonly Value[]
}

export interface Rows {
  name: string
  schema: Schema
  rows: readonly Row[]
}

export type Input = readonly Rows[]

/** The tables that a job gave, by their names. A symbol stands for its result. */
export type Outputs = ReadonlyMap<string | symbol, Frame>

/** Gives nothing if the job fails. */
export type Runner = (input: Input) => Promise<Outputs | undefined>

export interface Sql {
  text: string
  dialect: Dialect
}

/** A job whose inputs are searched. */
export interface Subject {
  /** The tables that it reads, with any rows to start from. */
  tables: ReadonlyMap<string, Frame>
  /** All the SQL that it runs. */
  sql: readonly Sql[]
  /** The values that it gets besides: its parameters and the current time. */
  fixed: readonly string[]
  run: Runner
}

/** What is searched for. */
export interface Goal<Witness> {
  /** The part of the SQL that matters most. */
  focus?: Span & { sql: Sql }
  /** What an input shows, if it shows what is sought. */
  witness: (input: Input) => Promise<Witness | undefined>
}

/** A database keeps a table loaded for as long as it is asked for the same frame. */
const frames = new WeakMap<Rows, Frame>()

export function frameOf(table: Rows): Frame {
  const { schema, rows } = table
  const columns = () => schema.map((_, column) => rows.map(({ values }) => values[column]!))
  if (!frames.has(table)) frames.set(table, Frame.fromValues(schema, columns()))
  return frames.get(table)!
}
