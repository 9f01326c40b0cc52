import { relative, resolve } from 'node:path'
import { endRun } from '../../cleanup.js'
import { Build } from '../../dbt/build.js'
import { readProjectFiles } from '../../dbt/project-files.js'
import { DbtProject, type DbtNode } from '../../dbt/project.js'
import type { DraftStep } from '../../drafts/gherkin.js'
import { FramesError } from '../../errors.js'
import { runDrafted } from '../../steps/run-drafted.js'
import { Frame } from '../../tables/frame.js'
import { collect } from '../../tables/table.js'
import type { Field } from '../../types/model.js'
import { Case, RESULT } from '../../world/case.js'
import { withSlashes } from '../../world/paths.js'
import { inputsOf } from '../../world/run.js'
import { Scenario } from '../../world/scenario.js'

/** The part of the setting `dbt` that a command takes as options. */
export interface ProfileOptions {
  target?: string
  adapter?: string
}

export interface Trial {
  steps: DraftStep[]
  failure?: FramesError
  doubts: string[]
  state: Case
}

const NO_OVERRIDES = { vars: {}, macros: {}, envVars: {} }

/** A dbt project, on which a command tries the scenarios that it is about to write. */
export class DbtSandbox {
  readonly #empty: Build

  private constructor(
    readonly project: DbtProject,
    private readonly settings: object,
    scenario: Scenario,
  ) {
    const outside = project.contents.nodes.filter(({ kind }) => kind === 'source' || kind === 'snapshot')
    const tables = outside.map(({ names }) => [names[0], { origin: '', load: () => Frame.empty([]) }] as const)
    this.#empty = new Build(project, inputsOf(scenario, Case.EMPTY.withSources(tables)), NO_OVERRIDES)
  }

  /** With `choosesEngine`, a dbt-postgres project runs on PostgreSQL itself. */
  static async use<T>(
    folder: string,
    dbt: ProfileOptions,
    work: (sandbox: DbtSandbox) => Promise<T>,
    choosesEngine = false,
  ): Promise<T> {
    const isPostgres =
      choosesEngine && readProjectFiles(new Scenario({ dbt }), folder).description.adapter === 'postgres'
    const settings = { dbt, logLevel: 'error', ...(isPostgres && { engine: 'postgres' }) }
    const scenario = new Scenario(settings)
    scenario.dbt.folder = resolve(folder)
    try {
      const project = await DbtProject.open(scenario, readProjectFiles(scenario, folder))
      return await work(new DbtSandbox(project, settings, scenario))
    } finally {
      await scenario.end()
      await endRun()
    }
  }

  /** The project's folder, as a file in another would name it. */
  pathFrom(folder: string): string {
    return withSlashes(relative(resolve(folder), this.project.folder)) || '.'
  }

  /** A node's rows when all sources are empty. */
  rowsOf(node: DbtNode): Promise<Frame | undefined> {
    return unlessRefused(this.#empty.table(node))
  }

  /** The columns that the project's SQL or seeds give a type. */
  async typedColumnsOf(node: DbtNode): Promise<Field[]> {
    const frame = await this.rowsOf(node)
    // What a model hands on from a source may come out as text, whatever it really is.
    return frame?.schema.filter(({ type }) => type.kind !== 'string' || node.kind === 'seed') ?? []
  }

  sureTypesOf(node: DbtNode): Promise<Record<string, string>> {
    return this.#empty.typesOf(node)
  }

  async columnsFor(model: DbtNode, parent: DbtNode): Promise<string[]> {
    return (await unlessRefused(this.#empty.columnsFor(model, parent))) ?? parent.columns
  }

  /** Runs steps as a scenario does, and then the one that `judge` makes for their result, if they gave one. */
  async try(before: readonly DraftStep[], judge: (result?: Frame) => DraftStep): Promise<Trial> {
    const scenario = new Scenario(this.settings)
    scenario.dbt.folder = this.project.folder
    let [last, failure] = [judge(), undefined as FramesError | undefined]
    try {
      await runDrafted(scenario, before)
      last = judge(await collect(scenario.cases.sample.table(RESULT)))
      await runDrafted(scenario, [last])
    } catch (error) {
      if (!(error instanceof FramesError)) throw error
      failure = error
    } finally {
      await scenario.end()
    }
    return {
      steps: [...before, last],
      failure,
      doubts: scenario.doubts.map(({ message }) => message),
      state: scenario.cases.sample,
    }
  }
}

async function unlessRefused<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work
  } catch (error) {
    if (error instanceof FramesError) return undefined
    throw error
  }
}
