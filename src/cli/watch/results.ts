import { resolve } from 'node:path'
import type { Use } from '../../file-uses.js'
import { project } from '../../project.js'
import type { Library } from '../../steps/cucumber-internals.js'
import { failureOf, RunLog, type Planned } from '../../suite/run-log.js'
import { hasOwnCode } from '../../suite/run-suite.js'
import type { Result } from './messages.js'

/** Follows a run, and notes how each scenario ends and what it uses. */
export class Results {
  readonly all: Result[] = []
  readonly log = new RunLog({
    started: (planned) => (this.#current = { hasUnseenReads: hasOwnCode(planned, this.support) }),
    finished: (planned, _, willBeRetried) => willBeRetried || this.#finish(planned),
  })
  readonly #uses = new Map<string, [Use, string]>()
  #current: Pick<Result, 'hasUnseenReads'> | undefined

  constructor(private readonly support: Library) {}

  /** False outside a scenario. */
  use(use: Use, path: string): boolean {
    if (this.#current) this.#uses.set(use + path, [use, path])
    return this.#current !== undefined
  }

  unseen(): void {
    if (this.#current) this.#current.hasUnseenReads = true
  }

  #finish(planned: Planned): void {
    const { pickle } = planned
    const [place, feature] = [this.log.placeOf(pickle), resolve(project.folder, pickle.uri)]
    const uses = [...this.#uses.values()]
    this.all.push({ ...this.#current!, place, name: pickle.name, feature, hasPassed: !failureOf(planned), uses })
    this.#uses.clear()
    this.#current = undefined
  }
}
