import type { Doubt } from '../../doubts.js'
import type { Use } from '../../file-uses.js'

/** What the worker says. The other end is python/cucumber_frames/worker.py. */
export interface Message {
  /** The reply to a request that went well. */
  value?: unknown
  failure?: Failure
  /** Under `watch`, with the reply to a job: the files that Python itself opened. */
  uses?: [Use, string][]
  /** Those raised since its last message. */
  doubts: Doubt[]
  /** Asks for a table of the scenario, or with null for the step's input. */
  wants?: string | null
  /** Asks to have the scenario's time written into a job's Spark SQL. */
  setClockIn?: SqlWithoutClock
  /** The SQL statement that it is about to run, from 0. */
  statement?: number
}

export interface SqlWithoutClock {
  sql: string
  /** Those of the frame that it is for, if that is known. */
  columns: string[]
}

/** An exception in the worker, or its refusal of the request. */
export interface Failure {
  reason: string
  refused?: boolean
  type?: string
  traceback?: string
  /** In the SQL statement, from 0. */
  line?: number
  /** Spark is gone, so the worker is of no more use. */
  fatal: boolean
}

/** How a request answers what the worker says before it replies, and what its failure means. */
export interface Conversation {
  wants?(name: string | null): object
  setClockIn?(question: SqlWithoutClock): object
  statement?(index: number): void
  explain?(failure: Failure): Error
}
