import { messageOf, SpecError } from '../errors.js'
import type { Overrides } from '../runtimes/overrides.js'
import { runWritten } from '../steps/run-written.js'
import { indent } from '../text/layout.js'
import { quote } from '../text/words.js'
import type { Scenario } from '../world/scenario.js'
import { placeboOf, type Mutant } from './mutants.js'
import type { Spec } from './specs.js'
import { tryUnder, type Outcome } from './trial.js'

/** What only Cucumber can do. */
export interface Host {
  /** Whether a scenario has steps or hooks of the user's own. */
  hasOwnCode(spec: Spec): boolean
  /** Throws if it does not pass. */
  runAgain(spec: Spec, overrides: Overrides): Promise<void>
}

export interface Verdict {
  status: 'killed' | 'hung' | 'survived' | 'unbound'
  by?: Spec
}

interface Rerun {
  run: (scenario: Scenario) => Promise<void>
  milliseconds: number
}

/** A mutant is stopped after this long, and ten times what its scenario takes. */
const PATIENCE_MS = 3000

/** Runs scenarios under mutants. */
export class Judge {
  readonly #reruns = new Map<Spec, Rerun>()

  constructor(private readonly host: Host) {}

  /** Runs a scenario once with no change, in the way that it will run under mutants. If that failed, it would kill them all. */
  async prepare(spec: Spec): Promise<void> {
    const byCucumber = ({ overrides }: Scenario) => this.host.runAgain(spec, overrides)
    let error: unknown
    for (const run of this.host.hasOwnCode(spec) ? [byCucumber] : [replayOf(spec), byCucumber]) {
      const started = performance.now()
      const outcome = await tryUnder(spec, undefined, spec.scenario.settings.timeout, run)
      if (outcome.ended === 'passed')
        return void this.#reruns.set(spec, { run, milliseconds: performance.now() - started })
      error = outcome.error
    }
    throw new SpecError(
      `${spec.pickle.uri}: ${quote(spec.pickle.name)} passed, but not when it ran again, so it cannot judge a mutant. ` +
        `Mend it, or leave it out with --tags.\n\n${indent(messageOf(error))}`,
    )
  }

  /** Users' own code writes where it likes, under a mutant too. So it runs last on the SQL as it is. */
  async restore(): Promise<void> {
    for (const [spec, { run }] of this.#reruns) {
      const runsCode = this.host.hasOwnCode(spec) || spec.steps.some((step) => step.run && step.run.sql === undefined)
      if (runsCode) await tryUnder(spec, undefined, spec.scenario.settings.timeout, run)
    }
  }

  timeoutOf(spec: Spec): number {
    return Math.min(spec.scenario.settings.timeout, Math.ceil(PATIENCE_MS + 10 * this.#reruns.get(spec)!.milliseconds))
  }

  /** The quickest scenarios go first, and the first that notices ends it. */
  async verdictOn(mutant: Mutant): Promise<Verdict> {
    let hasPassed = false
    let refusedBy: Spec | undefined
    for (const spec of mutant.specs.toSorted(
      (a, b) => this.#reruns.get(a)!.milliseconds - this.#reruns.get(b)!.milliseconds,
    )) {
      let ended = await this.#try(spec, mutant)
      // The time may have gone into starting Python or Spark, or to another program.
      if (ended === 'hung') ended = await this.#try(spec, mutant)
      if (ended === 'failed' || ended === 'hung') return { status: ended === 'hung' ? 'hung' : 'killed', by: spec }
      if (ended === 'unbound') refusedBy = spec
      else hasPassed = true
      // It is valid SQL if it runs on some rows, so those that it fails on have noticed it.
      if (hasPassed && refusedBy) return { status: 'killed', by: refusedBy }
    }
    return { status: hasPassed ? 'survived' : 'unbound' }
  }

  /** Stopping a mutant may stop its engine, so a run with all the time that it needs starts that again. */
  async #try(spec: Spec, mutant: Mutant): Promise<Outcome<void>['ended']> {
    const { run } = this.#reruns.get(spec)!
    const { ended } = await tryUnder(spec, mutant, this.timeoutOf(spec), run)
    if (ended === 'hung') await tryUnder(spec, placeboOf(mutant), spec.scenario.settings.timeout, run)
    return ended
  }
}

/** With only our steps in it, a scenario needs no World and no Cucumber. */
function replayOf({ gherkinDocument, pickle }: Spec): Rerun['run'] {
  return async (scenario) => {
    for (const pickleStep of pickle.steps) {
      await runWritten(scenario, { gherkinDocument, pickle, pickleStep })
      scenario.cases.endStep?.(pickleStep === pickle.steps.at(-1))
    }
  }
}
