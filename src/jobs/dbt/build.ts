import { doubtAtLevel2 } from '../../doubts.js'
import { JobError, SpecError } from '../../errors.js'
import { rehearsal } from '../../runtimes/rehearsal.js'
import { keyword, tokenize, type Dialect } from '../../runtimes/sql/tokens.js'
import type { Frame } from '../../tables/frame.js'
import { collect, type Table } from '../../tables/table.js'
import { indent } from '../../text/layout.js'
import { nearest, quote } from '../../text/words.js'
import { runInDialect } from '../duckdb/translated.js'
import { NAME_THE_DIALECT } from '../duckdb/warehouse-habits.js'
import type { JobInputs, JobOutputs } from '../job.js'
import { ColumnFinder } from './columns.js'
import { underContract } from './contract.js'
import { withDeclaredTypes } from './declared-types.js'
import { completed, doubtMisspelt, linedUp, speltAsIn, withOpenColumns, type KnownColumns } from './fixtures.js'
import type { DbtNode, DbtProject } from './project.js'
import { mayRead, withWarehouseNames } from './relations.js'
import { Renderer, type Rendered, type RenderOptions } from './render.js'
import { describeColumns, seedFrame, textsOf } from './values.js'

const NAME_THE_ADAPTER =
  'If the project is written for another warehouse than DuckDB, name its target in the setting dbt.target, or its adapter in dbt.adapter.'

/** The results of models that are views. A later run computes them anew, as a warehouse would. */
export const viewResults = new WeakSet<Table>()

/** One step's work on a project: each table that it needs is given, loaded or built, once. */
export class Build {
  readonly notes = new Set<string>()
  /** The nodes whose rows were needed, and how they came by them. */
  readonly uses = new Map<DbtNode, 'given' | 'built'>()
  /** Those that were loaded from their files. */
  readonly seeds = new Map<string, Frame>()
  readonly #tables = new Map<DbtNode, Promise<Frame>>()
  readonly #unfinished = new Set<DbtNode>()
  readonly #renderer: Renderer
  readonly #columns: ColumnFinder

  constructor(
    readonly project: DbtProject,
    readonly inputs: JobInputs,
    readonly options: RenderOptions,
  ) {
    this.#renderer = new Renderer(project, options, inputs.now)
    this.#columns = new ColumnFinder(project, this.#renderer, inputs.scenario)
  }

  get quoting(): Dialect {
    return ['bigquery', 'databricks'].includes(this.project.dialect) ? 'spark' : 'duckdb'
  }

  /** The name under which the scenario has a node's table, if it has. */
  givenAs({ names }: DbtNode): string | undefined {
    const name = this.inputs.tableNames.find((each) => names.some((own) => own.toLowerCase() === each.toLowerCase()))
    return name !== undefined && viewResults.has(this.inputs.peek(name)) ? undefined : name
  }

  /** Renders a node. What its macros ask of the warehouse is answered from the scenario. */
  async render<More extends object>(
    node: DbtNode,
    more: { fullRefresh?: boolean; strategy?: object } = {},
  ): Promise<Rendered & More> {
    refuseUnsupported(node)
    const rendered = await this.#renderer.render<More>(node, more, async ([kind, subject], used) => {
      if (kind === 'query') return textsOf(await this.#ask(node, { sql: subject, used: [...used] }))
      if (kind === 'tables') return this.#tablesBefore(node)
      const other = this.project.find(subject)
      const outright = this.inputs.tableNames.find((name) => name.toLowerCase() === subject.toLowerCase())
      const isThere = other ? this.#isBefore(other, node) : outright !== undefined
      // Some macros take a missing source for an empty one.
      if (kind === 'exists' && other?.kind !== 'source') return isThere
      const table = !isThere ? undefined : other ? await this.table(other, node) : this.inputs.table(outright!)
      return kind === 'exists' || (table ? describeColumns(table) : [])
    })
    if (!rehearsal || node.kind !== 'model' || more.strategy) return rendered
    const { project } = this
    return {
      ...rendered,
      sql: rehearsal.revise({ file: project.pathOf(node), text: rendered.sql, dialect: project.dialect }),
    }
  }

  /** The rows of a node, which its `child` needs. */
  table(node: DbtNode, child?: DbtNode): Promise<Frame> {
    if (this.#unfinished.has(node)) {
      const name = quote(node.names[0])
      throw new SpecError(
        `${this.project.pathOf(node)}: ${name} is needed to build itself, through what a macro looks up. Add: Given the table ${name}:`,
      )
    }
    if (!this.#tables.has(node)) {
      this.#unfinished.add(node)
      this.#tables.set(
        node,
        this.#find(node, child).finally(() => this.#unfinished.delete(node)),
      )
    }
    return this.#tables.get(node)!
  }

  /** Runs a query that was rendered from a node. */
  async select(node: DbtNode, rendered: Rendered): Promise<Frame> {
    const tokens = tokenize(rendered.sql, this.quoting)
    const read = rendered.used.map((id) => this.project.node(id)).filter(({ names }) => mayRead(tokens, names[0]))
    const sql = withWarehouseNames(rendered.sql, [...read, node], this.quoting)
    const isOwn = this.givenAs(node) !== undefined && new RegExp(`main\\W+${node.names[0]}\\b`, 'i').test(sql)
    const parents = [...read, ...(isOwn ? [node] : [])]
    const [tables, known] = [new Map<string, Frame>(), {} as Record<string, KnownColumns>]
    for (const parent of parents) {
      const table = await this.table(parent, node)
      tables.set(parent.names[0], table)
      known[parent.names[0]] = { columns: table.names, isComplete: (await this.#columns.of(parent)).isComplete }
    }
    if (Object.values(known).some(({ isComplete }) => !isComplete)) await this.#fillIn(node, sql, tables, known)
    const { result } = await this.run(node, sql, tables)
    if (!result) throw new SpecError(`${this.project.pathOf(node)}: Its SQL is not a query.`)
    const rows = await collect(result)
    if (this.project.dialect !== 'snowflake') return rows
    const outright = this.inputs.tableNames.filter((name) => mayRead(tokens, name))
    return speltAsIn([...tables.values(), ...outright.map((name) => this.inputs.peek(name))], rows)
  }

  /** The columns that a parent is known to have, or else those that a model reads of it. */
  async columnsFor(model: DbtNode, parent: DbtNode): Promise<string[]> {
    const own = await this.#columns.of(parent)
    if (own.isComplete) return own.columns
    const { sql: written, used } = await this.render(model)
    const parents = used.map((id) => this.project.node(id))
    const sql = withWarehouseNames(written, parents, this.quoting)
    const known: Record<string, KnownColumns> = {}
    for (const each of parents) known[each.names[0]] = await this.#columns.of(each)
    return [...new Set([...own.columns, ...((await this.#columns.trace(sql, known)).lacking[parent.names[0]] ?? [])])]
  }

  /** Runs SQL on these tables, in a database that is not the scenario's. */
  async run(node: DbtNode, sql: string, tables: ReadonlyMap<string, Frame>): Promise<JobOutputs> {
    const { inputs } = this
    // A model may also name a table outright.
    const given = new Set([...tables.keys()].map((name) => name.toLowerCase()))
    const others = inputs.tableNames.filter(
      (name) => !given.has(name.toLowerCase()) && !viewResults.has(inputs.peek(name)),
    )
    const table = (name: string) => tables.get(name) ?? inputs.table(name)
    const peek = (name: string) => tables.get(name) ?? inputs.peek(name)
    const own = {
      ...inputs,
      tableNames: [...tables.keys(), ...others],
      table,
      peek,
      history: [],
      definitions: [],
      parameters: undefined,
    }
    const outputs = await runInDialect({ text: sql }, this.project.dialect, own).catch((error: unknown) => {
      if (!(error instanceof JobError || error instanceof SpecError)) throw error
      const problem = error.message.replace(NAME_THE_DIALECT, NAME_THE_ADAPTER)
      const message = `${this.project.pathOf(node)}: ${problem}\n\nThe SQL, as dbt rendered it:\n\n${indent(numbered(sql, error.spot?.row))}`
      throw error instanceof JobError ? new JobError(message, error.reason) : new SpecError(message)
    })
    for (const note of outputs.notes ?? []) this.notes.add(note)
    return outputs
  }

  /** Where the real columns of its tables are not known, the SQL tells what they need. */
  async #fillIn(node: DbtNode, sql: string, tables: Map<string, Frame>, known: Record<string, KnownColumns>) {
    const { lacking, united } = await this.#columns.trace(sql, known)
    for (const [name, columns] of Object.entries(lacking)) {
      const variable = columns.find((each) => node.variables?.includes(each.toLowerCase()))
      if (variable !== undefined) {
        const problem = `The SQL reads the variable ${quote(variable)}, and what declares it is not run here.`
        throw new SpecError(`${this.project.pathOf(node)}: ${problem} Give its value as a column of ${quote(name)}.`)
      }
      doubtMisspelt(name, tables.get(name)!, columns, sql)
      tables.set(name, withOpenColumns(tables.get(name)!, columns))
    }
    for (const names of united) {
      const areSources = names.every((name) => this.project.find(name)?.kind === 'source')
      const group = new Map(names.map((name) => [name, tables.get(name)!]))
      for (const [name, rows] of linedUp(group, areSources)) tables.set(name, rows)
    }
  }

  /** Whether the warehouse has a node's table when another node is first built. */
  #isBefore(other: DbtNode, node: DbtNode): boolean {
    return this.givenAs(other) !== undefined || !this.project.descendantsOf(node).has(other.id)
  }

  /** The names of those tables, and of the scenario's others. */
  #tablesBefore(node: DbtNode): string[] {
    const nodes = this.project.contents.nodes.filter((each) => each.kind !== 'test' && this.#isBefore(each, node))
    return [...nodes.map(({ names }) => names[0]), ...this.inputs.tableNames.filter((name) => !this.project.find(name))]
  }

  #ask(node: DbtNode, query: Rendered): Promise<Frame> {
    const verb = keyword(tokenize(query.sql, this.quoting)[0])
    const isQuery = ['select', 'with', '(', 'from', 'values'].includes(verb)
    const catalog = /\b(?:information_schema|pg_catalog)\b/i.exec(query.sql)?.[0]
    if (isQuery && !catalog) return this.select(node, query)
    const problem = isQuery
      ? `reads ${quote(catalog!)}, and only the views "tables" and "schemata" of information_schema are here`
      : `runs ${quote(verb)} while it is rendered, and only queries are run here`
    const remedy = 'Give its answer with: Given the dbt macro "name" returns "text"'
    throw new SpecError(`${this.project.pathOf(node)}: A macro ${problem}. ${remedy}`)
  }

  async #find(node: DbtNode, child: DbtNode | undefined): Promise<Frame> {
    const [name, given] = [node.names[0], this.givenAs(node)]
    this.uses.set(node, given === undefined ? 'built' : 'given')
    const { project } = this
    if (given !== undefined) {
      const rows = withDeclaredTypes(await collect(this.inputs.table(given)), node.types, project.dialect)
      return completed(given, rows, await this.#columns.of(node))
    }
    if (node.kind === 'seed') {
      const rows = seedFrame(await project.seed(node), project.pathOf(node), project.dialect)
      this.seeds.set(name, rows)
      return rows
    }
    if (node.seed) {
      const seed = project.node(node.seed)
      this.notes.add(`The source ${quote(name)} is not given, so it has the rows of the seed ${quote(seed.names[0])}.`)
      return this.table(seed, child)
    }
    if (node.kind === 'model') {
      this.noteHooks(node)
      return underContract(this, node, await this.select(node, await this.render(node)))
    }
    const guess =
      nearest(name, this.inputs.tableNames) ?? this.inputs.tableNames.find((each) => name.endsWith(`.${each}`))
    const reader = child ? `${quote(child.names[0])} reads` : 'The step needs'
    const remedy = `Add: Given the table ${quote(name)}:${child?.kind === 'model' ? `\nOr give a model that is built from it.` : ''}`
    const hint = guess === undefined ? '' : ` Is ${quote(guess)} meant for it?`
    throw new SpecError(`${reader} the ${node.kind} ${quote(name)}, which is not given.${hint} ${remedy}`)
  }

  noteHooks({ names, hooks = [] }: DbtNode): void {
    for (const { name, mayChangeRows } of hooks) this.noteNotRun(`The ${name} of ${quote(names[0])}`, mayChangeRows)
  }

  noteNotRun(title: string, mayChangeRows: boolean): void {
    this.notes.add(`${title} is not run.`)
    if (!mayChangeRows) return
    doubtAtLevel2(
      `${title} may change rows, and is not run, so dbt may give another answer. ` +
        'Move its work into a model, or tag the scenario @lenient if it has no bearing here.',
    )
  }
}

function refuseUnsupported({ kind, names, language }: DbtNode): void {
  if (kind === 'model' && language !== 'sql') {
    throw new SpecError(
      `${quote(names[0])} is a Python model, and those are not supported. To use its rows, give it as a table.`,
    )
  }
}

/** The lines that are not blank, with their numbers, and a mark at the one that failed. */
function numbered(sql: string, failed?: number): string {
  const lines = sql
    .split(/\r?\n/)
    .map((line, i) => (line.trim() ? `${i === failed ? '>' : ' '}${String(i + 1).padStart(4)}  ${line.trimEnd()}` : ''))
  return lines.filter(Boolean).join('\n')
}
