import { dirname, resolve } from 'node:path'
import { FramesError, SpecError, type Finding } from '../errors.js'
import { once } from '../lazy.js'
import { project } from '../project.js'
import type { ScenarioContext } from '../runtimes/context.js'
import type { Overrides } from '../runtimes/overrides.js'
import { Log } from '../settings/log.js'
import { readSettings } from '../settings/read.js'
import type { Settings } from '../settings/settings.js'
import { grouped } from '../text/words.js'
import { OneCase, type Action, type Cases } from './cases.js'
import type { GivenAt, PlacedDoubt } from './doubts.js'
import { Evidence } from './evidence.js'
import { findData, findIn } from './paths.js'
import { transformations } from './transformations.js'

/** The step that is under way. */
export interface RunningStep {
  keyword: 'Given' | 'When' | 'Then'
  /** False for a step that the user defined. */
  isOurs: boolean
  /** Whether it is written once for many scenarios: in a background, an outline or a phrase. */
  isShared?: boolean
}

/** All that one scenario knows. Scenarios share nothing but what support code defines. */
export class Scenario implements ScenarioContext {
  name = ''
  /** The feature file, relative to the project's folder. */
  uri = ''
  cases: Cases = new OneCase()
  running: RunningStep | undefined
  /** Set by `the seed is`, or else by the first random table. */
  seed: number | undefined
  /** Set by `the number of cases is`. */
  caseCount: number | undefined
  /** What the running step has to show besides its tables. */
  readonly findings: Finding[] = []
  /** All that its steps have raised. */
  readonly doubts: PlacedDoubt[] = []
  readonly evidence = new Evidence()
  readonly given = new Map<string, GivenAt>()
  readonly givenParameters = new Map<string, Omit<GivenAt, 'source'>>()
  /** How many steps that a user's step has started are still under way, and whether it ended before them. */
  unawaited = 0
  isCutShort = false
  isSearching = false
  /** The folder of its dbt project, if a step has named one, and what macros and `env_var` are to return. */
  readonly dbt: { folder?: string; areOthersEmpty?: boolean } & Record<'macros' | 'envVars', Record<string, string>> = {
    macros: {},
    envVars: {},
  }
  readonly spark: ScenarioContext['spark'] = {}
  readonly transformations = transformations.child()
  readonly #settings: () => Settings
  readonly #endTasks: (() => Promise<void>)[] = []
  readonly #timer = once(() => new AbortController())

  /** Settings are checked on first use, so that a scenario with none of our steps never fails on them. */
  constructor(
    private readonly configured: unknown,
    readonly overrides: Overrides = {},
  ) {
    this.#settings = once(() => ({ ...readSettings(configured), ...overrides.settings }))
  }

  /** The same scenario, before its first step. */
  again(overrides: Overrides): Scenario {
    return Object.assign(new Scenario(this.configured, overrides), { name: this.name, uri: this.uri })
  }

  get settings(): Settings {
    return this.#settings()
  }

  get log(): Log {
    return new Log(this.settings.logLevel)
  }

  get signal(): AbortSignal {
    return this.#timer().signal
  }

  /** Applies a step to every case. The action may be called many times, now and later, so it must keep no state. */
  step(action: Action): Promise<void> {
    return this.cases.apply(action)
  }

  findPath(path: string): string {
    return findIn(this.#folders, path)
  }

  dbtFolder(): string {
    const named = this.settings.dbt?.project
    const folder = this.dbt.folder ?? (named && resolve(findIn([project.folder], named)))
    if (folder) return folder
    throw new SpecError(
      'No dbt project is named. Add the step: Given the dbt project "folder", or the setting dbt.project.',
    )
  }

  findData(path: string): string {
    const found = findData(this.#folders, path)
    return this.overrides.scratch?.forReading(found) ?? found
  }

  get #folders(): string[] {
    const { resources } = this.settings
    return [resolve(project.folder, dirname(this.uri)), resources, resolve(project.folder, resources)]
  }

  atEnd(task: () => Promise<void>): void {
    this.#endTasks.push(task)
  }

  async end(): Promise<void> {
    for (const task of this.#endTasks.splice(0)) await task()
  }

  /** Fails `work` when it outlasts the `timeout` setting. */
  async inTime(work: () => void | Promise<void>): Promise<void> {
    const { timeout } = this.settings
    let timer: NodeJS.Timeout | undefined
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        const remedy = 'If it needs longer, raise the timeout setting or FRAMES_TIMEOUT.'
        const error = new FramesError(`The step timed out: it did not finish in ${grouped(timeout)} ms. ${remedy}`)
        reject(error)
        this.#timer().abort(error)
      }, timeout)
    })
    try {
      await Promise.race([late, work()])
    } finally {
      clearTimeout(timer)
    }
  }
}
