import { randomBytes } from 'node:crypto'
import { atInterrupt, atRunEnd, unlessEnding } from '../../cleanup.js'
import { SpecError } from '../../errors.js'
import { once } from '../../lazy.js'
import type { ScenarioContext } from '../../runtimes/context.js'
import type { Failure } from '../../runtimes/python/messages.js'
import { Worker } from '../../runtimes/python/worker.js'

/** A column as the driver gave it. With `isGuess`, it has no value that shows its type. */
export interface ResultColumn {
  name: string
  type: string
  isGuess: boolean
  texts: (string | null)[]
}

/** The other end is python/cucumber_frames/warehouse/service.py. */
export interface Reply {
  sent: string[]
  error?: string
  unknownTable?: string
  columns: ResultColumn[] | null
  tables: { name: string; kind: 'table' | 'view'; sql: string; id: string; version: string }[]
  inTransaction: boolean
}

type Question =
  | { about: 'give'; name: string; columns: object[]; keepsDefinition: boolean }
  | { about: 'forget'; names: string[] | null }
  | { about: 'execute'; sql: string }
  | { about: 'read'; name: string }

const links = new Map<string, Link>()

/** A Python of its own with a live adapter, and the scratch schemas that were made through it. */
export class Link {
  /** What the names of its schemas start with: all that were used, and those that no connection has now. */
  readonly #prefixes: string[] = []
  #idle: string[] = []
  #worker: Worker | undefined
  #isBusy = false
  #hasConnected = false

  private constructor(
    private readonly profile: object,
    /** Its latest. */
    private scenario: ScenarioContext,
  ) {}

  static to(profile: object, scenario: ScenarioContext): Link {
    const key = JSON.stringify(profile)
    if (!links.has(key)) {
      const link = new Link(profile, scenario)
      const end = once(() => (links.delete(key), link.#dropAll().finally(forget)))
      const forget = atInterrupt(end)
      atRunEnd(end)
      links.set(key, link)
    }
    return links.get(key)!
  }

  borrowPrefix(): string {
    const prefix = this.#idle.pop() ?? `cucumber_frames_${randomBytes(6).toString('hex')}`
    if (!this.#prefixes.includes(prefix)) this.#prefixes.push(prefix)
    return prefix
  }

  async giveBack(prefix: string): Promise<void> {
    if (![...links.values()].includes(this) || this.#worker?.isOver !== false) return
    await this.ask(this.#withoutTimeout(), prefix, { about: 'forget', names: null })
    this.#idle.push(prefix)
  }

  async ask(scenario: ScenarioContext, prefix: string, question: Question): Promise<Reply> {
    await unlessEnding()
    return this.#request((this.scenario = scenario), { ...question, prefix })
  }

  async #request(scenario: ScenarioContext, question: object): Promise<Reply> {
    this.#isBusy = true
    try {
      if (this.#worker?.isOver !== false) {
        this.#idle = []
        this.#worker = new Worker(scenario.settings)
        await this.#worker.start(scenario)
      }
      const explain = ({ refused, type, reason }: Failure) =>
        new SpecError(refused ? reason : `The warehouse could not be used. ${type}: ${reason}`)
      const reply = await this.#worker.request<Reply>(
        scenario,
        { do: 'warehouse', profile: this.profile, ...question },
        { explain },
      )
      this.#hasConnected = true
      for (const sql of reply.sent) scenario.log.debug('sql', `To the warehouse: ${sql}`)
      return reply
    } finally {
      this.#isBusy = false
    }
  }

  async #dropAll(): Promise<void> {
    // A statement that is running would hold up the drop.
    if (this.#isBusy) await this.#worker?.stop()
    try {
      if (this.#hasConnected) await this.#request(this.#withoutTimeout(), { about: 'drop', prefixes: this.#prefixes })
    } finally {
      await this.#worker?.stop()
    }
  }

  #withoutTimeout(): ScenarioContext {
    const { settings, log, overrides } = this.scenario
    return { ...this.scenario, settings, log, overrides, signal: new AbortController().signal }
  }
}
