import { atRunEnd } from '../cleanup.js'
import type { Build } from '../dbt/build.js'
import { messageOf } from '../errors.js'
import { columnsOf, type Column } from '../tables/print.js'
import { sentenceRef, type Case, type TableRef } from '../world/case.js'
import type { Scenario } from '../world/scenario.js'
import { transformations } from '../world/transformations.js'
import { ChangeTracker, recordSplit } from './changes.js'
import { send, workerTopic } from './channel.js'
import { note } from './exhibit.js'
import { byKind, recordFindings } from './findings.js'
import { rowsAllowed, secretsIn } from './privacy.js'
import type { ModelRecord, StepRecord, WorkerRecord } from './records.js'
import { Sampler } from './sampler.js'

/** A step that has just run. */
export interface FinishedStep {
  attemptId: string
  id: string
  failed: boolean
  /** What the table under it holds, if it is one of our steps. */
  holds?: string
  /** The tables that its wording names, if it is one of our steps. */
  named: TableRef[]
}

/** Sends the formatter what the steps of one worker did. */
export class Recorder {
  readonly #folder: string
  readonly #limit: number
  readonly #trackers = new WeakMap<Scenario, ChangeTracker>()

  constructor(folder: string, settings: unknown) {
    this.#folder = folder
    this.#limit = rowsAllowed(settings)
    const introduce = (secrets: string[]) => {
      const record: WorkerRecord = { rows: this.#limit, secrets, transformations: transformations.names }
      send(folder, workerTopic(process.env.CUCUMBER_WORKER_ID), record)
    }
    introduce(secretsIn(settings))
    // Hooks may have defined more transformations by then.
    atRunEnd(() => introduce([]))
  }

  /** Never throws: the report must not decide how a scenario ends. */
  async afterStep(scenario: Scenario, step: FinishedStep): Promise<void> {
    const record = await this.#record(scenario, step).catch((error: unknown): StepRecord => {
      const reason = this.#limit > 0 ? ` ${messageOf(error)}` : ''
      const exhibits = [note(`The tables of this step cannot be shown.${reason}`)]
      return { id: step.id, exhibits, tables: [], runs: [] }
    })
    for (const { place, message } of byKind(scenario.findings).doubt ?? []) {
      record.exhibits.push({ ...note(`${place}: ${message}`), isDoubt: true })
    }
    const { build } = byKind(scenario.findings).dbt?.[0] ?? {}
    const failedSql = byKind(scenario.findings).failedSql?.[0]?.file
    send(this.#folder, step.attemptId, { ...record, failedSql, models: build && modelsOf(build) })
  }

  async #record(scenario: Scenario, { id, failed, holds, named }: FinishedStep): Promise<StepRecord> {
    const findings = byKind(scenario.findings)
    const { property = [], shown = [], checks = [] } = findings
    const found = { id, seed: scenario.seed, cases: property[0]?.cases, ...recordFindings(findings, this.#limit) }
    // The state is then that of the counterexample, which has its own exhibits.
    if (property.some(({ counterexample }) => counterexample)) return { ...found, tables: [], runs: [] }

    const state = scenario.cases.sample
    const used = failed && !found.explained ? [] : named
    const written = holds === 'rows' || holds === 'sideways rows' ? used[0] : undefined
    const sampler = new Sampler(scenario, this.#limit)
    if (!this.#trackers.has(scenario)) this.#trackers.set(scenario, new ChangeTracker(sampler))
    // `I show` has its own sample.
    const { exhibits, tables, runs } = await this.#trackers.get(scenario)!.advance(state, shown[0] ? [] : used, written)
    const samples = await Promise.all(shown.map(({ table, ref }) => sampler.shown(table, sentenceRef(ref))))
    const split = checks[0]?.split
    return {
      ...found,
      types: typesOf(state, holds, written),
      // The tables of a split follow from its checks. Any others are what a finding is about.
      exhibits: split ? [...found.exhibits, ...exhibits] : [...exhibits, ...samples, ...found.exhibits],
      echoes: shown.map(({ text }) => text),
      tables,
      runs: split && named[0] !== undefined ? [recordSplit(named[0], split, state)] : runs,
    }
  }
}

function modelsOf({ project, uses }: Build): ModelRecord[] {
  const models = project.contents.nodes.filter(({ kind, isOwn }) => kind === 'model' && isOwn)
  return models.map((node) => ({ names: node.names, use: uses.get(node) }))
}

function typesOf(state: Case, holds: string | undefined, written: TableRef | undefined): Column[] | undefined {
  const table = holds === 'parameters' ? state.contents.parameters : written && state.source(written)?.load()
  return table ? columnsOf(table) : undefined
}
