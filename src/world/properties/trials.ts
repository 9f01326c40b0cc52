import { setImmediate } from 'node:timers/promises'
import type { Finding } from '../../errors.js'
import { LARGEST_CASE } from '../../search/generate/plan.js'
import { rowsOf, shrink, type Retry } from '../../search/simplify-random.js'
import type { Settings } from '../../settings/settings.js'
import type { Case, TableRef } from '../case.js'
import { failAlike, type Failure, type Shrunk } from './failure.js'
import { Trial, type Step } from './trial.js'

export interface TrialsHost {
  /** Where steps put what they find. */
  readonly findings: Finding[]
  readonly signal?: AbortSignal
  readonly settings?: Settings
  isSearching?: boolean
}

/** The cases of a property, and the steps so far, which it keeps so as to run them again on simpler inputs. */
export class Trials {
  readonly steps: Step[] = []
  /** The case that a step is being applied to. */
  active: Trial | undefined
  #all: Trial[] = []
  #shrunk: Trial | undefined

  constructor(
    private readonly host: TrialsHost,
    start: Case,
    count: number,
  ) {
    this.restart(start, count)
  }

  get count(): number {
    return this.#all.length
  }

  get states(): Case[] {
    return this.#all.map(({ current }) => current)
  }

  /** The case that stands for them all: the counterexample, or else the largest. */
  get example(): Trial {
    return this.#shrunk ?? this.#all[LARGEST_CASE] ?? this.#all[0]!
  }

  /** Whether the table is one and the same in all the cases. */
  share(ref: TableRef): boolean {
    const table = this.example.current.table(ref)
    return this.#all.every(({ current }) => current.source(ref)?.load() === table)
  }

  /** Forgets the cases, but not the steps. */
  restart(start: Case, count: number): void {
    this.#all = Array.from({ length: count }, (_, index) => new Trial(start, index))
  }

  /** Takes each case through its remaining steps, until one fails. Only the example's findings stay. */
  async run(): Promise<Failure | undefined> {
    const kept = this.host.findings.length
    let shown: Finding[] = []
    for (const trial of this.#all) {
      const failure = await this.#run(trial)
      const found = this.host.findings.splice(kept)
      if (failure) return failure
      if (trial === this.example) shown = found
    }
    this.host.findings.push(...shown)
    return undefined
  }

  /** A step that cannot fail, and cannot wait. */
  edit(change: (state: Case) => Case): void {
    this.steps.push(change)
    for (const trial of this.#all) {
      trial.edit(change)
      trial.done++
    }
  }

  async shrink(first: Failure, milliseconds: number): Promise<Shrunk> {
    const kept = this.host.findings.length
    let best = first
    const retry: Retry = async (inputs) => {
      const failure = await this.#run(new Trial(first.trial.start, first.trial.index, inputs))
      this.host.findings.length = kept
      if (!failure || !failAlike(failure, first)) return undefined
      best = failure
      return failure.trial.drawn
    }
    this.host.isSearching = true
    let minimal = await shrink(first.trial.drawn, retry, milliseconds).finally(() => (this.host.isSearching = false))
    let recurs = (await retry(rowsOf(best.trial.drawn))) !== undefined
    // What failed on a local engine may pass in the warehouse.
    if (!recurs && this.host.settings?.engine === 'warehouse') {
      ;[best, minimal] = [first, false]
      recurs = (await retry(rowsOf(first.trial.drawn))) !== undefined
    }
    this.#shrunk = best.trial
    return { ...best, minimal, recurs }
  }

  async #run(trial: Trial): Promise<Failure | undefined> {
    this.active = trial
    try {
      // Steps that never wait for anything would keep the timeout from firing.
      await setImmediate()
      if (this.count > 1) await trial.redoSideEffects()
      await trial.run(this.steps)
      return undefined
    } catch (error) {
      return { trial, error }
    } finally {
      this.active = undefined
      this.host.signal?.throwIfAborted()
    }
  }
}
