import { join } from 'node:path'
import { engineFor } from '../engines/choose.js'
import type { Engine } from '../engines/engine.js'
import type { Profile } from '../engines/warehouse/profile.js'
import { SpecError } from '../errors.js'
import { noteUse } from '../file-uses.js'
import { shownPath } from '../files/errors.js'
import type { ScenarioContext } from '../runtimes/context.js'
import type { Failure } from '../runtimes/python/messages.js'
import { askRemembered } from '../runtimes/python/remembered.js'
import type { SqlDialect } from '../settings/settings.js'
import { quote, unknownName } from '../text/words.js'
import { readCatalog, type Catalog } from './catalog.js'
import type { ProjectFiles } from './project-files.js'
import { mayConfigure } from './sources.js'
import type { SeedColumn } from './values.js'

/** A model, seed, snapshot, source or test. The other end is python/cucumber_frames/dbt/nodes.py. */
export interface DbtNode {
  id: string
  kind: 'model' | 'seed' | 'snapshot' | 'source' | 'test' | 'operation'
  /** Those of the scenario's table that stands for it. */
  names: [string, ...string[]]
  file: string
  /** False if it is a package's. */
  isOwn: boolean
  /** Those that are documented, which need not be all. */
  columns: string[]
  /** The types that the project declares for its columns, as the warehouse spells them. */
  types: Record<string, string>
  parents: string[]
  /** The name of its table in the warehouse. */
  identifier?: string
  /** Of a source: the seed that dbt loads into its table. */
  seed?: string | null
  language?: string
  materialized?: string
  strategy?: string | null
  uniqueKey?: string[]
  fullRefresh?: boolean | null
  /** The columns of its contract, if one is enforced. */
  contract?: { name: string; type: string | null }[] | null
  /** Those of the contract that its warehouse enforces. */
  constraints?: { type: string; columns: string[]; expression: string | null }[]
  /** The column of its `partition_by`, on BigQuery. */
  partition?: string | null
  onSchemaChange?: string | null
  /** The column by which a microbatch model cuts it. */
  eventTime?: string | null
  /** Of a snapshot: its names for `dbt_valid_from` and the like. */
  metaColumns?: Record<string, string>
  hooks?: Hook[]
  /** Those that the warehouse would declare before its SQL, in lower case. */
  variables?: string[]
  /** Of a test: its severity, and the node that it is declared under. */
  isWarning?: boolean
  subject?: string | null
}

export interface Hook {
  name: 'pre_hook' | 'sql_header' | 'post_hook' | 'on-run-start' | 'on-run-end'
  text: string
}

interface Contents {
  nodes: DbtNode[]
  disabled: string[]
  macros: string[]
  /** Each has one of the hooks of a run. */
  operations: DbtNode[]
  /** A digest of the files and variables that dbt read. Later answers are kept under it. */
  reading: string
}

/** A project that dbt has parsed. */
export class DbtProject {
  readonly #descendants = new Map<DbtNode, Set<string>>()
  readonly #byId: Map<string, DbtNode>
  #catalog?: Catalog

  private constructor(
    private readonly scenario: ScenarioContext,
    private readonly files: ProjectFiles,
    private readonly description: object,
    /** What runs its SQL. */
    readonly engine: Engine,
    readonly contents: Contents,
  ) {
    this.#byId = new Map(contents.nodes.map((node) => [node.id, node]))
    if (!scenario.overrides.isWatched) return
    // A model or a seed bears on the scenarios that look it up. Macros and YAML bear on all.
    const ownFiles = new Set(contents.nodes.filter(hasOwnFile).map(({ file }) => join(files.folder, file)))
    for (const { path } of files.sources) if (!ownFiles.has(path)) noteUse('file', path)
  }

  static async open(
    scenario: ScenarioContext,
    files: ProjectFiles,
    vars: Record<string, unknown> = {},
  ): Promise<DbtProject> {
    // Spark is for SQL steps and PySpark.
    const name = scenario.settings.engine === 'spark' ? 'duckdb' : undefined
    const engine = await engineFor(scenario, files.description.dialect, name)
    const parseWith = async (vars: Record<string, unknown>) => {
      const project = { ...files.description, home: engine.home, vars: { ...scenario.settings.dbt?.vars, ...vars } }
      const request = { do: 'dbt', about: 'nodes', project }
      const contents = await askRemembered<Contents>(
        scenario,
        request,
        { explain: explainAt(files.folder) },
        files.variables,
      )
      return new DbtProject(scenario, files, project, engine, contents)
    }
    const early = Object.entries(vars).filter(([name]) => mayConfigure(name, files.sources))
    return parseWith(Object.fromEntries(early))
      .catch((error: unknown) => {
        // A model that loops over a var, or refers to one, cannot be parsed without it.
        if (error instanceof SpecError && early.length < Object.keys(vars).length) return parseWith(vars)
        throw error
      })
      .catch((error: unknown) => {
        for (const { path } of files.sources) noteUse('file', path)
        throw error
      })
  }

  get folder(): string {
    return this.files.folder
  }

  get profile(): Profile {
    return this.files.description
  }

  get dialect(): SqlDialect {
    return this.files.description.dialect
  }

  /** Its own, by name. */
  get models(): string[] {
    return this.#own('model')
  }

  node(id: string): DbtNode {
    return this.#using(this.#byId.get(id)!)
  }

  /** The model, seed, snapshot or source that goes by a name, in any letter case. */
  find(name: string): DbtNode | undefined {
    const matching = (fold: (text: string) => string) =>
      this.contents.nodes.find(({ kind, names }) => kind !== 'test' && names.some((each) => fold(each) === fold(name)))
    return this.#using(matching(String) ?? matching((text) => text.toLowerCase()))
  }

  /** The ids of a node and of all that is built from it. */
  descendantsOf(node: DbtNode): ReadonlySet<string> {
    if (!this.#descendants.has(node)) {
      const ids = new Set([node.id])
      for (const id of ids) for (const each of this.contents.nodes) if (each.parents.includes(id)) ids.add(each.id)
      this.#descendants.set(node, ids)
    }
    return this.#descendants.get(node)!
  }

  /** A node that a step may run. */
  model(name: string, kind: 'model' | 'snapshot' = 'model'): DbtNode {
    const node = this.find(name)
    if (node?.kind === kind) return node
    if (node) {
      const canRun = node.kind === 'model' || node.kind === 'snapshot'
      const remedy = canRun
        ? `Write: When I run the dbt ${node.kind} ${quote(name)}`
        : 'To use its rows, give it as a table.'
      throw new SpecError(`${quote(name)} is a ${node.kind}, and not a ${kind}. ${remedy}`)
    }
    if (this.contents.disabled.includes(name))
      throw new SpecError(
        `The ${kind} ${quote(name)} is disabled. If a var enables it, give that in: Given the parameters:`,
      )
    throw new SpecError(unknownName(kind, name, this.#own(kind)))
  }

  /** The types of a node's columns in the project's `catalog.json`. */
  catalogued(node: DbtNode): Record<string, string> {
    this.#catalog ??= readCatalog(this.folder, this.scenario.settings.dbt?.catalog)
    return this.#catalog.get(node.id) ?? {}
  }

  pathOf(node: DbtNode): string {
    return shownPath(join(this.files.folder, node.file))
  }

  async seed(node: DbtNode): Promise<SeedColumn[]> {
    return (await this.ask<{ columns: SeedColumn[] }>(node, { about: 'seed' })).columns
  }

  unitTests<T extends object>(): Promise<T> {
    const request = { do: 'dbt', about: 'unit tests', project: this.description }
    return askRemembered<T>(this.scenario, request, { explain: explainAt(this.folder) }, this.files.variables)
  }

  ask<T extends object>(node: DbtNode, request: object): Promise<T> {
    const whole = {
      do: 'dbt',
      project: this.description,
      reading: this.contents.reading,
      node: this.#using(node).id,
      ...request,
    }
    return askRemembered<T>(
      this.scenario,
      whole,
      { explain: explainAt(join(this.files.folder, node.file)) },
      this.files.variables,
    )
  }

  #own(wanted: DbtNode['kind']): string[] {
    return this.contents.nodes.flatMap(({ kind, isOwn, names }) => (kind === wanted && isOwn ? names[0] : []))
  }

  #using<Node extends DbtNode | undefined>(node: Node): Node {
    if (node) noteUse('file', join(this.files.folder, node.file))
    return node
  }
}

function hasOwnFile({ kind, isOwn }: DbtNode): boolean {
  return isOwn && (kind === 'model' || kind === 'seed')
}

export function explainAt(path: string): (failure: Failure) => Error {
  return ({ refused, type, reason, traceback }) =>
    new SpecError(`${shownPath(path)}: ${refused ? reason : `dbt failed. ${type}: ${reason}\n\n${traceback}`}`)
}
