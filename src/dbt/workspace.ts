import { engineFor } from '../engines/choose.js'
import { databaseNamed, databasesDefined, type Definition } from '../engines/definitions.js'
import type { JobInputs, JobOutputs } from '../engines/inputs.js'
import { keeping, type Kept } from '../engines/kept.js'
import { keptFunctions, routinesFor } from '../engines/routines.js'
import { JobError, SpecError } from '../errors.js'
import { Frame } from '../tables/frame.js'
import type { Table } from '../tables/table.js'
import { indent } from '../text/layout.js'
import { DbtProject, type DbtNode } from './project.js'

/** The results of models that are views. A later run computes them anew, as a warehouse would. */
export const keptViews = keeping<readonly Table[]>([])

/** The results of all models and snapshots. Unlike a table that is written out, they have just their real columns. */
export const keptResults = keeping<readonly Table[]>([])

const NAME_THE_ADAPTER =
  'If the project is written for another warehouse than DuckDB, name its target in the setting dbt.target, or its adapter in dbt.adapter.'

/** Where one step's models and hooks run: apart from the scenario's database, with the functions that SQL has made. */
export class Workspace {
  readonly notes = new Set<string>()
  /** Those of the notes that tell of SQL that was not run. */
  readonly notRun = new Set<string>()
  /** The tables that hooks have made or changed, by name. */
  readonly changed = new Map<string, Frame>()
  /** What hooks have prepared. */
  #kept: Kept
  #definitions: readonly Definition[]

  constructor(
    readonly project: DbtProject,
    readonly inputs: JobInputs,
  ) {
    this.#kept = keptFunctions.as(keptFunctions.in(inputs.kept))
    this.#definitions = databasesDefined(inputs.definitions).map(databaseNamed)
  }

  /** Runs what was rendered from a node on these tables. It may also name one of the scenario's outright. */
  async run(node: DbtNode, sql: string, tables: ReadonlyMap<string, Frame>): Promise<JobOutputs> {
    const inputs = this.#inputsWith(new Map([...this.changed, ...tables]))
    const routines = routinesFor(sql, this.inputs.kept).map(({ text }) => text)
    try {
      // They are kept as they ran, so they need no translation.
      const native = routines.length > 0 && (await engineFor(inputs.scenario, undefined))
      const kept = { ...inputs.kept, ...(native && (await native.run({ text: routines.join(';\n') }, inputs)).kept) }
      const outputs = await this.project.engine.run({ text: sql, otherDialect: NAME_THE_ADAPTER }, { ...inputs, kept })
      for (const note of outputs.notes ?? []) this.notes.add(note)
      return outputs
    } catch (error) {
      throw this.#explain(error, node, sql)
    }
  }

  /** Runs a statement that later ones depend on, such as `create function`. */
  async prepare(node: DbtNode, sql: string): Promise<void> {
    // dbt makes the target's schema before any hook runs.
    this.#definitions = [...this.#definitions, databaseNamed(this.project.profile.schema)]
    const outputs = await this.project.engine
      .run({ text: sql }, this.#inputsWith(this.changed))
      .catch((error: unknown) => {
        throw this.#explain(error, node, sql)
      })
    this.#kept = { ...this.#kept, ...outputs.kept }
    this.#definitions = outputs.definitions ?? this.#definitions
  }

  /** Does `work` while these tables stand in for any of their names. */
  async holding<T>(tables: Record<string, Frame> | undefined, work: () => Promise<T>): Promise<T> {
    const before = Object.keys(tables ?? {}).map((name) => [name, this.changed.get(name)] as const)
    for (const [name, rows] of Object.entries(tables ?? {})) this.changed.set(name, rows)
    try {
      return await work()
    } finally {
      for (const [name, rows] of before)
        if (rows) this.changed.set(name, rows)
        else this.changed.delete(name)
    }
  }

  isMadeByRun(name: string): boolean {
    const { tableNames, kept } = this.inputs
    return !tableNames.some(
      (each) => each.toLowerCase() === name.toLowerCase() && !keptResults.in(kept).includes(this.inputs.peek(each)),
    )
  }

  noteNotRun(note: string): void {
    for (const set of [this.notes, this.notRun]) set.add(note)
  }

  isView(name: string): boolean {
    return keptViews.in(this.inputs.kept).some((view) => view === this.inputs.peek(name))
  }

  #inputsWith(tables: ReadonlyMap<string, Frame>): JobInputs {
    const { inputs } = this
    const given = new Set([...tables.keys()].map((name) => name.toLowerCase()))
    const others = inputs.tableNames.filter((name) => !given.has(name.toLowerCase()) && !this.isView(name))
    return {
      ...inputs,
      tableNames: [...tables.keys(), ...others],
      table: (name) => tables.get(name) ?? inputs.table(name),
      peek: (name) => tables.get(name) ?? inputs.peek(name),
      kept: this.#kept,
      definitions: this.#definitions,
      parameters: undefined,
    }
  }

  #explain(error: unknown, node: DbtNode, sql: string): unknown {
    if (!(error instanceof JobError || error instanceof SpecError)) return error
    const message = `${this.project.pathOf(node)}: ${error.message}\n\nThe SQL, as dbt rendered it:\n\n${indent(numbered(sql, error.spot?.row))}`
    if (error instanceof SpecError) return new SpecError(message)
    return Object.assign(new JobError(message, error.reason), { neverRan: error.neverRan })
  }
}

/** The lines that are not blank, with their numbers, and a mark at the one that failed. */
function numbered(sql: string, failed?: number): string {
  const lines = sql
    .split(/\r?\n/)
    .map((line, i) => (line.trim() ? `${i === failed ? '>' : ' '}${String(i + 1).padStart(4)}  ${line.trimEnd()}` : ''))
  return lines.filter(Boolean).join('\n')
}
