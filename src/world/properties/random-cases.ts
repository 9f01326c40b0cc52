import { JobError, Mismatch, SpecError } from '../../errors.js'
import { checkCases, checkRoom } from '../../search/generate/sizes.js'
import { SHRINKING_SHARE } from '../../search/simplify-random.js'
import { countRows } from '../../tables/table.js'
import { plural } from '../../text/words.js'
import type { Case, TableRef } from '../case.js'
import { withSideEffects, type Cases } from '../cases.js'
import type { Scenario } from '../scenario.js'
import { counterexampleOf, describeCounterexample } from './counterexample.js'
import { isCounterexample, type Failure } from './failure.js'
import type { PropertyFinding } from './finding.js'
import type { Step } from './trial.js'
import { Trials } from './trials.js'

/** The cases of a scenario from its first random table on: one for `a random table`, and many for `any table`. */
export class RandomCases implements Cases {
  hasSideEffects = false
  /** The cases as they were before these took over. */
  readonly #before: Cases
  readonly #trials: Trials
  /** The cells of an average case. */
  #cells = 0
  #hasSample: boolean
  #isUsed = false
  #isJudged = false
  #isBusy = false

  constructor(
    private readonly scenario: Scenario,
    readonly isProperty: boolean,
  ) {
    this.#before = scenario.cases
    this.#trials = new Trials(scenario, this.#before.sample, this.#count)
    this.#hasSample = this.#before instanceof RandomCases
  }

  get sample(): Case {
    return this.#trials.example.current
  }

  get current(): Case {
    if (this.#trials.active) return this.#trials.active.current
    if (this.scenario.running?.isOurs !== false) return this.sample
    this.#isUsed = true
    return this.isProperty ? this.#fixedTables() : this.sample
  }

  async apply(step: Step): Promise<void> {
    if (this.#isBusy) throw new SpecError('forEachCase() is still running. Await it, and do not call it inside itself.')
    const { keyword = 'When', isOurs } = this.scenario.running ?? {}
    this.#isUsed ||= keyword !== 'Given' || !isOurs
    this.#isJudged ||= keyword === 'Then'
    // A step of the user's may keep what it makes in the World.
    if (isOurs === false && keyword !== 'Then') withSideEffects(step)
    this.hasSideEffects ||= step.hasSideEffects === true
    this.#trials.steps.push(step)
    await this.#run()
    if (!this.isProperty || keyword === 'Given') return
    const { name, seed, findings, log } = this.scenario
    findings.push(this.#finding)
    log.debug('properties', `${name}: a step passed on ${plural(this.#trials.count, 'case')}, with the seed ${seed}`)
  }

  edit(change: (state: Case) => Case): void {
    const target = this.#trials.active ?? this.#trials
    target.edit(change)
  }

  endStep(isLast: boolean): void {
    if (this.#isBusy) throw new SpecError('The step ended before forEachCase() did. Await it, or return it.')
    if (!isLast || !this.isProperty || this.#isJudged) return
    throw new SpecError(
      'The property ends with no Then that judged its cases. Add one after the last "any table". ' +
        'In a step of your own, use framesOf(this).forEachCase().',
    )
  }

  async isAlwaysEmpty(ref: TableRef): Promise<boolean> {
    for (const state of this.#trials.states)
      if (!state.source(ref) || (await countRows(state.peek(ref))) > 0) return false
    return this.isProperty
  }

  /** Applies `a random table`. A pasted counterexample then needs the seed too. */
  addSample(step: Step): Promise<void> {
    this.#hasSample = true
    return this.apply(step)
  }

  /** Applies `any table`, which has about so many `cells`. */
  addAny(step: Step, cells: number): Promise<void> {
    this.#isJudged = false
    checkRoom(this.#count, (this.#cells += cells))
    return this.apply(step)
  }

  /** Draws all the random tables again, after a change of the seed. */
  async reseed(): Promise<void> {
    this.#refuseIfUsed('the seed is')
    if (this.#before instanceof RandomCases) await this.#before.reseed()
    await this.#restart()
  }

  async recount(): Promise<void> {
    this.#refuseIfUsed('the number of cases is')
    checkRoom(this.#count, this.#cells)
    await this.#restart()
  }

  /** The sample, in which only the tables that every case shares can be read. */
  #fixedTables(): Case {
    const refuse = (): never => {
      throw new SpecError(
        `This step would see only one of the property's ${plural(this.#trials.count, 'case')}. Read the tables in:\n\n` +
          '  await framesOf(this).forEachCase(({ result, table }) => { … })',
      )
    }
    const sources = [...this.sample.contents.sources].map(([ref, source]) => {
      const load = () => (this.#trials.share(ref) ? source.load() : refuse())
      return [ref, { ...source, load }] as const
    })
    return this.sample.with({ sources: new Map(sources) })
  }

  #refuseIfUsed(step: string): void {
    if (!this.#isUsed) return
    throw new SpecError(`It is too late for "${step}": the random tables have been used. Move it above them.`)
  }

  #restart(): Promise<void> {
    this.#trials.restart(this.#before.sample, this.#count)
    return this.#run()
  }

  get #count(): number {
    return this.isProperty ? checkCases(this.scenario.caseCount ?? this.scenario.settings.cases) : 1
  }

  get #finding(): PropertyFinding {
    return { kind: 'property', seed: this.scenario.seed!, cases: this.#trials.count }
  }

  async #run(): Promise<void> {
    this.#isBusy = true
    try {
      const failure = await this.#trials.run()
      if (!failure) return
      throw this.isProperty && isCounterexample(failure.error) ? await this.#explain(failure) : failure.error
    } finally {
      this.#isBusy = false
    }
  }

  async #explain(failure: Failure): Promise<Error> {
    const { scenario } = this
    const shrunk = await this.#trials.shrink(failure, scenario.settings.timeout * SHRINKING_SHARE)
    const counterexample = await counterexampleOf(shrunk, {
      withOutputs: scenario.running?.keyword !== 'When',
      seed: this.#hasSample ? scenario.seed : undefined,
    })
    const finding = { ...this.#finding, counterexample }
    const { error } = shrunk
    scenario.findings.push(...(error instanceof Mismatch && error.finding ? [error.finding] : []), finding)
    const message = describeCounterexample(finding)
    return error instanceof JobError ? new JobError(message, error.reason, error.spot) : new Mismatch(message)
  }
}
