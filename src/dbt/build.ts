import { doubtAtLevel2 } from '../doubts.js'
import type { JobInputs, JobOutputs } from '../engines/inputs.js'
import { keeping } from '../engines/kept.js'
import { SpecError } from '../errors.js'
import type { Dialect } from '../sql/dialect.js'
import { tokenize } from '../sql/tokens.js'
import type { Frame } from '../tables/frame.js'
import { collect, type Table } from '../tables/table.js'
import { nearest, quote } from '../text/words.js'
import { ColumnFinder } from './columns.js'
import { underContract } from './contract.js'
import { withDeclaredTypes } from './declared-types.js'
import { completed, doubtMisspelt, linedUp, speltAsIn, withOpenColumns, type KnownColumns } from './fixtures.js'
import { answer } from './look-ups.js'
import type { DbtNode, DbtProject } from './project.js'
import { mayRead, withWarehouseNames } from './relations.js'
import { Renderer, type Rendered, type RenderOptions } from './render.js'
import { runRendered } from './run-rendered.js'
import { seedFrame } from './values.js'

/** The results of models that are views. A later run computes them anew, as a warehouse would. */
export const keptViews = keeping<readonly Table[]>([])

/** One step's work on a project: each table that it needs is given, loaded or built, once. */
export class Build {
  readonly notes = new Set<string>()
  /** Those of the notes that tell of a hook. */
  readonly notRun = new Set<string>()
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

  get dialect(): Dialect {
    return this.project.engine.dialect
  }

  /** The name under which the scenario has a node's table, if it has. */
  givenAs({ names }: DbtNode): string | undefined {
    const name = this.inputs.tableNames.find((each) => names.some((own) => own.toLowerCase() === each.toLowerCase()))
    return name !== undefined && this.#isView(name) ? undefined : name
  }

  /** Renders a node. What its macros ask of the warehouse is answered from the scenario. */
  async render<More extends object>(
    node: DbtNode,
    more: { fullRefresh?: boolean; strategy?: object } = {},
  ): Promise<Rendered & More> {
    refuseUnsupported(node)
    const rendered = await this.#renderer.render<More>(node, more, (question, used) =>
      answer(this, node, question, used),
    )
    if (node.kind !== 'model' || more.strategy) return rendered
    const sql = { file: this.project.pathOf(node), text: rendered.sql, dialect: this.dialect }
    return { ...rendered, sql: this.inputs.scenario.overrides.revise?.(sql) ?? sql.text }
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
    const tokens = tokenize(rendered.sql, this.dialect)
    const read = rendered.used.map((id) => this.project.node(id)).filter(({ names }) => mayRead(tokens, names[0]))
    const sql = withWarehouseNames(rendered.sql, [...read, node], this.project.engine)
    const isOwn =
      this.givenAs(node) !== undefined &&
      new RegExp(`${this.project.engine.home.schema}\\W+${node.names[0]}\\b`, 'i').test(sql)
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
    const sql = withWarehouseNames(written, parents, this.project.engine)
    const known: Record<string, KnownColumns> = {}
    for (const each of parents) known[each.names[0]] = await this.#columns.of(each)
    return [...new Set([...own.columns, ...((await this.#columns.trace(sql, known)).lacking[parent.names[0]] ?? [])])]
  }

  /** Runs SQL on these tables, in a database that is not the scenario's. */
  async run(node: DbtNode, sql: string, tables: ReadonlyMap<string, Frame>): Promise<JobOutputs> {
    // A model may also name a table outright.
    const others = this.inputs.tableNames.filter((name) => !this.#isView(name))
    const outputs = await runRendered(this.project, node, sql, tables, { ...this.inputs, tableNames: others })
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

  #isView(name: string): boolean {
    return keptViews.in(this.inputs.kept).some((view) => view === this.inputs.peek(name))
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
    for (const set of [this.notes, this.notRun]) set.add(`${title} is not run.`)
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
