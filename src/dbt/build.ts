import type { JobInputs } from '../engines/inputs.js'
import { SpecError } from '../errors.js'
import type { Dialect } from '../sql/dialect.js'
import { tokenize } from '../sql/tokens.js'
import { Frame } from '../tables/frame.js'
import { collect } from '../tables/table.js'
import { nearest, quote } from '../text/words.js'
import { ColumnFinder } from './columns.js'
import { underContract } from './contract.js'
import { withDeclaredTypes } from './declared-types.js'
import { completed, doubtMisspelt, linedUp, speltAsIn, withOpenColumns, type KnownColumns } from './fixtures.js'
import { runHooks } from './hooks.js'
import { answer, isQuery } from './look-ups.js'
import type { DbtNode, DbtProject, Hook } from './project.js'
import { mayRead, withWarehouseNames } from './relations.js'
import { Renderer, type Rendered, type RenderOptions } from './render.js'
import { seedFrame } from './values.js'
import { Workspace } from './workspace.js'

/** One step's work on a project: each table that it needs is given, loaded or built, once. */
export class Build {
  readonly workspace: Workspace
  /** The nodes whose rows were needed, and how they came by them. */
  readonly uses = new Map<DbtNode, 'given' | 'built'>()
  /** Those that were loaded from their files. */
  readonly seeds = new Map<string, Frame>()
  /** The models whose run adds to a table that is there. */
  readonly incremental = new Set<DbtNode>()
  /** The parents that have no rows unless they are given. */
  readonly empty = new Set<DbtNode>()
  readonly #tables = new Map<DbtNode, Promise<Frame>>()
  readonly #unfinished = new Set<DbtNode>()
  readonly #renderer: Renderer
  readonly #columns: ColumnFinder

  constructor(
    readonly project: DbtProject,
    readonly inputs: JobInputs,
    readonly options: RenderOptions & { areOthersEmpty?: boolean },
  ) {
    const { vars, macros, envVars } = options
    this.workspace = new Workspace(project, inputs)
    this.#renderer = new Renderer(project, { vars, macros, envVars }, inputs.now)
    this.#columns = new ColumnFinder(project, this.#renderer, inputs.scenario)
  }

  get dialect(): Dialect {
    return this.project.engine.dialect
  }

  /** The name under which the scenario has a node's table, if it has. */
  givenAs({ names }: DbtNode): string | undefined {
    const name = this.inputs.tableNames.find((each) => names.some((own) => own.toLowerCase() === each.toLowerCase()))
    return name !== undefined && this.workspace.isView(name) ? undefined : name
  }

  /** The model that a step is about. */
  subject(name: string): DbtNode {
    const node = this.project.model(name)
    if (this.options.areOthersEmpty) for (const id of node.parents) this.empty.add(this.project.node(id))
    return node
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

  async renderHook(
    node: DbtNode,
    { name, text }: Hook,
    run: (sql: string, used: readonly string[]) => Promise<void>,
  ): Promise<void> {
    if (name === 'sql_header') return run(text, [])
    const more = { text, fullRefresh: !this.incremental.has(node) }
    const { sql, used } = await this.#renderer.render(node, more, (question, used) =>
      question[0] === 'query' && !isQuery(question[1], this.dialect)
        ? run(question[1], used).then(() => [])
        : answer(this, node, question, used),
    )
    await run(sql, used)
  }

  /** The rows of a node, which its `child` needs. */
  table(node: DbtNode, child?: DbtNode): Promise<Frame> {
    const changed = this.workspace.changed.get(node.names[0])
    if (changed) return Promise.resolve(changed)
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
    const { sql, tables } = await this.#withTables(node, rendered)
    const { result } = await this.workspace.run(node, sql, tables)
    if (!result) throw new SpecError(`${this.project.pathOf(node)}: Its SQL is not a query.`)
    const rows = await collect(result)
    if (this.project.dialect !== 'snowflake') return rows
    const tokens = tokenize(sql, this.dialect)
    const outright = this.inputs.tableNames.filter((name) => mayRead(tokens, name))
    return speltAsIn([...tables.values(), ...outright.map((name) => this.inputs.peek(name))], rows)
  }

  /** Runs a statement of a hook, and keeps what it writes. */
  async execute(node: DbtNode, statement: string, used: readonly string[]): Promise<void> {
    const { sql, tables } = await this.#withTables(node, { sql: statement, used: [...used] })
    const outputs = await this.workspace.run(node, sql, tables)
    for (const [name, table] of outputs.tables ?? []) this.workspace.changed.set(name, await collect(table))
  }

  /** The rows of a node's table, once `make` has made them between its hooks. */
  async withHooks(node: DbtNode, make: () => Promise<Frame>): Promise<Frame> {
    if (node.materialized === 'ephemeral' || !node.hooks?.length) return make()
    await runHooks(this, node, 'pre_hook', 'sql_header')
    const [{ changed }, [name]] = [this.workspace, node.names]
    changed.set(name, await make())
    await runHooks(this, node, 'post_hook')
    const rows = changed.get(name)!
    changed.delete(name)
    return rows
  }

  /** Rendered SQL, and the tables of the project that it reads. */
  async #withTables(node: DbtNode, rendered: Rendered): Promise<{ sql: string; tables: Map<string, Frame> }> {
    const tokens = tokenize(rendered.sql, this.dialect)
    const used = rendered.used.map((id) => this.project.node(id))
    const read = used.filter((each) => each !== node && mayRead(tokens, each.names[0]))
    const sql = withWarehouseNames(rendered.sql, [...read, node], this.project.engine)
    const isOwn =
      this.givenAs(node) !== undefined && mayRead(tokens, `${this.project.engine.home.schema}.${node.names[0]}`)
    const [tables, known] = [new Map<string, Frame>(), {} as Record<string, KnownColumns>]
    for (const parent of [...read, ...(isOwn ? [node] : [])]) {
      const table = await this.table(parent, node)
      tables.set(parent.names[0], table)
      known[parent.names[0]] = { columns: table.names, isComplete: (await this.#columns.of(parent)).isComplete }
    }
    const isUnsure = Object.values(known).some(({ isComplete }) => !isComplete)
    if (isUnsure && isQuery(sql, this.dialect)) await this.#fillIn(node, sql, tables, known)
    return { sql, tables }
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

  async #find(node: DbtNode, child: DbtNode | undefined): Promise<Frame> {
    const [name, given] = [node.names[0], this.givenAs(node)]
    this.uses.set(node, 'built')
    const { project } = this
    const isEmpty = this.empty.has(node) && node.kind !== 'seed' && !node.seed
    if (given !== undefined || isEmpty) {
      this.uses.set(node, 'given')
      const known = await this.#columns.of(node)
      const rows = given === undefined ? Frame.empty([]) : await collect(this.inputs.table(given))
      return withDeclaredTypes(
        completed(given ?? name, rows, known),
        known.types ?? {},
        project.dialect,
        !project.engine.translates,
      )
    }
    if (node.kind === 'seed') {
      const rows = seedFrame(await project.seed(node), project.pathOf(node), project.dialect)
      this.seeds.set(name, rows)
      return rows
    }
    if (node.seed) {
      const seed = project.node(node.seed)
      this.workspace.notes.add(
        `The source ${quote(name)} is not given, so it has the rows of the seed ${quote(seed.names[0])}.`,
      )
      return this.table(seed, child)
    }
    if (node.kind === 'model') {
      return this.withHooks(node, async () =>
        underContract(this.workspace, node, await this.select(node, await this.render(node))),
      )
    }
    const guess =
      nearest(name, this.inputs.tableNames) ?? this.inputs.tableNames.find((each) => name.endsWith(`.${each}`))
    const reader = child ? `${quote(child.names[0])} reads` : 'The step needs'
    const remedy = `Add: Given the table ${quote(name)}:${child?.kind === 'model' ? `\nOr give a model that is built from it.` : ''}`
    const hint = guess === undefined ? '' : ` Is ${quote(guess)} meant for it?`
    throw new SpecError(`${reader} the ${node.kind} ${quote(name)}, which is not given.${hint} ${remedy}`)
  }
}

function refuseUnsupported({ kind, names, language }: DbtNode): void {
  if (kind === 'model' && language !== 'sql') {
    throw new SpecError(
      `${quote(names[0])} is a Python model, and those are not supported. To use its rows, give it as a table.`,
    )
  }
}
