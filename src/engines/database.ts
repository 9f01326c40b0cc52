import { SpecError } from '../errors.js'
import type { Now } from '../runtimes/clock.js'
import type { Statement } from '../sql/statements.js'
import { keyword } from '../sql/tokens.js'
import { Frame } from '../tables/frame.js'
import { DEFAULT_DATABASE } from '../tables/names.js'
import { collect } from '../tables/table.js'
import { listNames } from '../text/words.js'
import { SqlError, type Adapter, type Connection, type Execution } from './connection.js'
import type { History, Loaded, Loading } from './history.js'

/** A live database, and which of a scenario's tables are in it. */
export class Database {
  loaded = new Map<string, Loaded>()
  databases: readonly string[] = []
  history: History = []
  /** Set while it holds changes that its history lacks. */
  isDirty = false
  /** What was loaded since `begin`. A rollback must not take those tables with it. */
  #sinceBegin: (() => Promise<unknown>)[] = []
  #now: Now

  constructor(
    readonly adapter: Adapter,
    readonly connection: Connection,
  ) {}

  /** Makes it hold just the tables of a request, at its time. Those that it has already stay as they are. */
  async load({ tables, databases, now }: Loading): Promise<void> {
    const { connection, adapter } = this
    if (now !== this.#now) await this.#change([], () => connection.setClock(now))
    this.#now = now
    const gone = new Map([...this.loaded].filter(([name]) => !tables.has(name)).reverse())
    const keyOf = (database: string) => adapter.keyOf(adapter.placeOf(`${database}.table`))
    const lacks = (list: readonly string[]) => (database: string) =>
      ![DEFAULT_DATABASE, ...list].map(keyOf).includes(keyOf(database))
    const [dropped, added] = [this.databases.filter(lacks(databases)), databases.filter(lacks(this.databases))]
    if (gone.size + dropped.length + added.length > 0)
      await this.#change(gone.keys(), () => connection.tidy([...gone.values()], { dropped, added }))
    this.databases = databases
    for (const name of gone.keys()) this.loaded.delete(name)

    const refilled = new Map<string, Frame>()
    for (const [name, table] of tables) {
      const old = this.loaded.get(name)
      if (!table || old?.rows === table) continue
      const rows = await collect(table)
      const at = old?.at ?? adapter.placeOf(name)
      // Keys, defaults and types that SQL gave a table hold until it is given other columns.
      const sql = old?.kind === 'table' && old.sql && (await this.#fits(rows, old)) ? old.sql : undefined
      if (sql) refilled.set(name, rows)
      else await this.#change([name], () => connection.create(name, at, rows, old))
      this.loaded.set(name, { kind: 'table', at, rows: table, schema: table.schema, sql })
    }
    const loaded = new Map(this.loaded)
    if (refilled.size > 0) await this.#change(refilled.keys(), () => connection.refill(loaded, refilled))
  }

  async execute(statement: Statement, execution: Execution): Promise<Frame | undefined> {
    const rows = await this.connection.execute(statement, execution)
    if (this.connection.inTransaction) return rows
    const loads = this.#sinceBegin.splice(0)
    // Rows cannot go back into a table that the transaction itself made.
    if (/^(?:rollback|abort)$/.test(keyword(statement.tokens[0])))
      for (const load of loads) await load().catch(() => {})
    return rows
  }

  async #fits(rows: Frame, { schema, rows: old = Frame.empty(schema) }: Loaded): Promise<boolean> {
    return schema.length > 0 && this.adapter.areAlike(await collect(old), rows)
  }

  async #change(names: Iterable<string>, work: () => Promise<unknown>): Promise<void> {
    if (this.connection.inTransaction) this.#sinceBegin.push(work)
    await work().catch((error: unknown) => {
      this.isDirty = true
      if (!(error instanceof SqlError)) throw error
      throw new SpecError(
        `The new rows of ${listNames([...names])} do not fit the definition that SQL gave it. ${error.message}`,
      )
    })
  }
}
