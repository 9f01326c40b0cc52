import type { Column } from '../../tables/print.js'

/** A table of a counterexample, with its cells spelled as in a feature. */
export interface PrintedTable {
  /** `the table "orders"` or `the result`. */
  title: string
  columns: Column[]
  /** The first of its `height` rows. */
  rows: string[][]
  height: number
}

/** The simplest input found on which a step fails. */
export interface Counterexample {
  /** The case it was shrunk from, counted from 1. */
  case: number
  /** False when shrinking ran out of time. */
  minimal: boolean
  /** Set when the same input passed on another try. */
  flaky?: true
  inputs: PrintedTable[]
  /** What the last run made of them, if one finished. */
  outputs: PrintedTable[]
  /** The step's own message on this input. */
  reason: string
  /** The inputs as `Given` steps. */
  given: string
}

/** How a step fared on the cases of a property. */
export interface PropertyFinding {
  kind: 'property'
  seed: number
  cases: number
  /** Absent when every case passed. */
  counterexample?: Counterexample
}
