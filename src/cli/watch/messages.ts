import type { Use } from '../../file-uses.js'
import type { SuiteFlags } from '../../suite/run-suite.js'

/** Asks the runner for each scenario that has no result. */
export interface Request {
  paths: string[]
  flags: SuiteFlags
  /** The places of the scenarios whose results stand, as long as the steps still have these wordings. */
  standing: string[]
  wordings?: string
}

export interface Result {
  /** `features/orders.feature:12` */
  place: string
  name: string
  feature: string
  hasPassed: boolean
  uses: [Use, string][]
  hasUnseenReads: boolean
}

export interface Outcome {
  printed: string
  results: Result[]
  /** Missing if the run broke, as on a syntax error. */
  suite?: { places: string[]; wordings: string }
  /** Whether the process can serve another run. */
  isReusable: boolean
}

/** What the runner says. It tells of kept and written files at once, since it may never finish. */
export type Message = { outcome: Outcome } | { use: 'kept' | 'written'; path: string }
