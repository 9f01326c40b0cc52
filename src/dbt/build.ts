import type { JobInputs } from '../engines/inputs.js'
import { SpecError } from '../errors.js'
import type { Dialect } from '../sql/dialect.js'
import { tokenize } from '../sql/tokens.js'
import { Frame } from '../tables/frame.js'
import { collect } from '../tables/table.js'
import { nearest, quote } from '../text/words.js'
import type { Builder, Runner } from './builder.js'
import { ColumnFinder } from './columns.js'
import { withDeclaredTypes } from './declared-types.js'
import { filledIn } from './fill-in.js'
import { completed, hasOpenColumn, speltAsIn, type KnownColumns } from './fixtures.js'
import { answer, isQuery } from './look-ups.js'
import { FIRST_RUN, materialize } from './materialize.js'
import type { DbtNode, DbtProject } from './project.js'
import { inHomeDatabase, mayRead, withWarehouseNames } from './relations.js'
import { Renderer, type Rendered, type RenderOptions, type RenderRequest } from './render.js'
import { seedFrame } from './values.js'
import { Workspace } from './workspace.js'

/** One step's work on a project: each table that it needs is given, loaded or built, once. */
export class Build implements Builder {
  readonly workspace: Workspace
  /** The nodes whose rows were needed, and how they came by them. */
  readonly uses = new Map<DbtNode, 'given' | 'built'>()
  /** Those that were loaded from their files. */
  readonly seeds = new Map<string, Frame>()
  readonly looseness = { hasLeftOut: false, hasGuessed: false }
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

  givenAs({ names }: DbtNode): string | undefined {
    const name = this.inputs.tableNames.find((each) => names.some((own) => own.toLowerCase() === each.toLowerCase()))
    return name !== undefined && this.workspace.isView(name) ? undefined : name
  }

  /** The model or snapshot that a step is about. */
  subject(name: string, kind?: 'model' | 'snapshot'): DbtNode {
    const node = this.project.model(name, kind)
    if (this.options.areOthersEmpty) for (const id of node.parents) this.empty.add(this.project.node(id))
    return node
  }

  async render<More extends object>(
    node: DbtNode,
    request: RenderRequest = {},
    run?: Runner,
  ): Promise<Rendered & More> {
    refuseUnsupported(node)
    const { profile, engine } = this.project
    const atHome = (sql: string) => inHomeDatabase(sql, profile.database, engine, this.inputs.tableNames)
    const written = await this.#renderer.render<More>(node, request, ([kind, subject], used) => {
      if (kind !== 'query') return answer(this, node, [kind, subject], used)
      const sql = atHome(subject)
      return run && !isQuery(sql, this.dialect) ? run(sql, used).then(() => []) : answer(this, node, [kind, sql], used)
    })
    const rendered = { ...written, sql: atHome(written.sql) }
    if (node.kind !== 'model' || request.part || request.text !== undefined) return rendered
    const sql = { file: this.project.pathOf(node), text: rendered.sql, dialect: this.dialect }
    return { ...rendered, sql: this.inputs.scenario.overrides.revise?.(sql) ?? sql.text }
  }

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

  async knowsColumns(node: DbtNode): Promise<boolean> {
    return (await this.#columns.of(node)).isComplete
  }

  /** The types that the project declares or casts to, by the column's name in lower case. */
  async typesOf(node: DbtNode): Promise<Record<string, string>> {
    return (await this.#columns.of(node)).types ?? {}
  }

  async select(node: DbtNode, rendered: Rendered): Promise<Frame> {
    const { sql, tables } = await this.#withTables(node, rendered)
    const { result } = await this.workspace.run(node, sql, tables)
    if (!result) throw new SpecError(`${this.project.pathOf(node)}: Its SQL is not a query.`)
    const rows = await collect(result)
    if (this.project.dialect !== 'snowflake') return rows
    const tokens = tokenize(sql, this.dialect)
    const outright = this.inputs.tableNames.filter((name) => mayRead(tokens, name))
    return speltAsIn(
      [...tables.values(), ...this.workspace.changed.values(), ...outright.map((name) => this.inputs.peek(name))],
      rows,
    )
  }

  async execute(node: DbtNode, statements: Rendered): Promise<void> {
    const { sql, tables } = await this.#withTables(node, statements)
    const outputs = await this.workspace.run(node, sql, tables)
    for (const [name, table] of outputs.tables ?? []) this.workspace.changed.set(name, await collect(table))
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
    const isUnsure =
      Object.values(known).some(({ isComplete }) => !isComplete) || [...tables.values()].some(hasOpenColumn)
    if (isUnsure && isQuery(sql, this.dialect)) {
      const trace = await this.#columns.trace(sql, known)
      this.looseness.hasLeftOut ||= Object.keys(trace.lacking).length > 0
      return { sql, tables: filledIn(this.project, node, sql, tables, trace) }
    }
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

  /** A model's own table may be older than its SQL, so it may have other columns. */
  async #given(node: DbtNode, name: string | undefined, isOwn: boolean): Promise<Frame> {
    const { project, looseness } = this
    this.uses.set(node, 'given')
    const known = await this.#columns.of(node)
    const given = name === undefined ? Frame.empty([]) : await collect(this.inputs.table(name))
    if (name !== undefined && isOwn && this.workspace.isMadeByRun(name)) return given
    const mayBeOlder = isOwn && /_columns$/.test(node.onSchemaChange ?? '')
    const whole = completed(name ?? node.names[0], given, { ...known, isComplete: known.isComplete && !mayBeOlder })
    const typed = withDeclaredTypes(whole, known.types ?? {}, project.dialect, !project.engine.translates)
    looseness.hasLeftOut ||= whole.names.length > given.names.length
    looseness.hasGuessed ||= typed.schema.some(({ isInferred }) => isInferred)
    return typed
  }

  async #find(node: DbtNode, child: DbtNode | undefined): Promise<Frame> {
    const [name, given] = [node.names[0], this.givenAs(node)]
    this.uses.set(node, 'built')
    const { project } = this
    const isEmpty = this.empty.has(node) && node.kind !== 'seed' && !node.seed
    if (given !== undefined || isEmpty) return this.#given(node, given, child === undefined || child === node)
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
    if (node.kind !== 'source') return (await materialize(this, node, FIRST_RUN)).rows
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
