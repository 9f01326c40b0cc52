import type { DraftStep } from '../drafts/gherkin.js'
import type { FileSql } from '../runtimes/overrides.js'
import type { Interceptor, Turn } from '../steps/interceptor.js'
import type { PickledStep } from '../steps/written-step.js'
import type { Run } from '../world/case.js'
import type { Scenario } from '../world/scenario.js'

/** One of our steps, with any phrase spelled out. */
export interface TakenStep extends DraftStep {
  isAside: boolean
  inBackground: boolean
  /** The job that it ran, if it ran one. */
  run?: Run
  used: FileSql[]
}

/** A scenario as it went when nothing was changed. */
export interface Spec extends Omit<PickledStep, 'pickleStep'> {
  scenario: Scenario
  steps: TakenStep[]
}

/** Notes which scenarios run which SQL, while the suite runs as it is. */
export class SpecFinder implements Interceptor {
  readonly specs: Spec[] = []
  #steps: TakenStep[] = []
  #used: FileSql[] = []
  #lastRun: Run | undefined

  revise(sql: FileSql): string {
    if (!this.#used.some(({ file, text }) => file === sql.file && text === sql.text)) this.#used.push(sql)
    return sql.text
  }

  async aroundStep({ scenario, step, argument, inBackground }: Turn, work: () => Promise<void>): Promise<void> {
    await work()
    const { definition, text } = step
    const { keyword, takes, isAside = false } = definition
    const { grid, text: docString } = argument.readFor(definition)
    const { lastRun } = scenario.cases.sample
    const under = takes && (takes === 'table' ? { grid } : { docString })
    const run = keyword === 'When' && lastRun !== this.#lastRun ? lastRun : undefined
    this.#steps.push({ keyword, text, ...under, isAside, inBackground, run, used: this.#used.splice(0) })
    this.#lastRun = lastRun
  }

  afterScenario(scenario: Scenario, { gherkinDocument, pickle }: PickledStep): void {
    const steps = this.#steps.splice(0)
    // A scenario that is tried again counts as it went last.
    if (this.specs.at(-1)?.pickle === pickle) this.specs.pop()
    if (steps.some(({ used }) => used.length > 0)) this.specs.push({ scenario, gherkinDocument, pickle, steps })
    this.#used = []
  }
}
