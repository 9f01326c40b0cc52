import { SpecError } from '../../errors.js'
import type { ScenarioContext } from '../../runtimes/context.js'
import type { Statement } from '../../sql/statements.js'
import { tokenize } from '../../sql/tokens.js'
import { Frame } from '../../tables/frame.js'
import { databasesOf, DEFAULT_DATABASE } from '../../tables/names.js'
import { namesOf, type Schema } from '../../types/model.js'
import { SqlError, type Adapter, type Connection, type Execution, type Relation } from '../connection.js'
import type { Loaded, Place } from '../history.js'
import { unknownTable } from '../unknown-table.js'
import { Link, type Reply } from './link.js'
import { columnsToSend, frameOfColumns, withLiterals } from './values.js'

/** Python keeps track of what each statement writes, so only reading a table costs a round trip. */
export class WarehouseConnection implements Connection {
  inTransaction = false
  readonly #prefix: string
  #tables: Reply['tables'] = []
  #scenario: ScenarioContext | undefined

  constructor(
    private readonly link: Link,
    private readonly adapter: Adapter,
  ) {
    this.#prefix = link.borrowPrefix()
  }

  during<T>(scenario: ScenarioContext, work: () => Promise<T>): Promise<T> {
    this.#scenario = scenario
    return work()
  }

  async setClock(): Promise<void> {}

  async tidy(gone: readonly Loaded[]): Promise<void> {
    await this.#ask({ about: 'forget', names: gone.map(({ at }) => this.adapter.nameAt(at)) })
  }

  async create(name: string, _: Place, rows: Frame): Promise<void> {
    await this.#ask({ about: 'give', name, columns: columnsToSend(rows), keepsDefinition: false })
  }

  async refill(_: unknown, frames: ReadonlyMap<string, Frame>): Promise<void> {
    for (const [name, rows] of frames)
      await this.#ask({ about: 'give', name, columns: columnsToSend(rows), keepsDefinition: true })
  }

  async execute(written: Statement, { parameters, sources, absent }: Execution): Promise<Frame | undefined> {
    const { dialect } = this.adapter
    const { text, tokens } = withLiterals(written, parameters, dialect)
    const { columns, unknownTable: lacking } = await this.#ask({ about: 'execute', sql: text })
    if (lacking !== undefined) throw new SpecError(unknownTable(lacking, [...absent, ...namesOf(this.#tables)]))
    return columns && sources ? frameOfColumns(columns, sources, tokens, dialect) : undefined
  }

  relations(): Promise<Relation[]> {
    return Promise.resolve(
      this.#tables.map(({ name, kind, id, sql }) => ({
        kind,
        id,
        sql: sql || 'given',
        at: this.adapter.placeOf(name),
      })),
    )
  }

  databases(): Promise<string[]> {
    return Promise.resolve(databasesOf(namesOf(this.#tables), []).filter((name) => name !== DEFAULT_DATABASE))
  }

  fingerprint(at: Place): Promise<string> {
    const { adapter } = this
    return Promise.resolve(
      this.#tables.find(({ name }) => adapter.keyOf(adapter.placeOf(name)) === adapter.keyOf(at))?.version ?? '',
    )
  }

  async read(name: string, _: Place, sources: readonly Schema[]): Promise<Frame> {
    const { dialect } = this.adapter
    const made = this.#tables.find((table) => table.name === name)?.sql ?? ''
    return frameOfColumns(
      (await this.#ask({ about: 'read', name })).columns!,
      sources,
      tokenize(made, dialect),
      dialect,
    )
  }

  close(): Promise<void> {
    return this.link.giveBack(this.#prefix)
  }

  async #ask(question: Parameters<Link['ask']>[2]): Promise<Reply> {
    const reply = await this.link.ask(this.#scenario!, this.#prefix, question)
    if (reply.error !== undefined) {
      // Drivers give no more than a text.
      const [, line = '1'] = /\bline:? (\d+)|\bat \[(\d+):/i.exec(reply.error)?.filter(Boolean) ?? []
      const isUnbound = /syntax error|parser error|compilation error|does not exist|not found|unrecognized name/i.test(
        reply.error,
      )
      throw new SqlError(reply.error, isUnbound ? 'bind' : 'run', Number(line) - 1)
    }
    if (reply.unknownTable === undefined) [this.#tables, this.inTransaction] = [reply.tables, reply.inTransaction]
    return reply
  }
}
