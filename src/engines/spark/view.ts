import { once } from '../../lazy.js'
import type { ScenarioContext } from '../../runtimes/context.js'
import { receiveFrame, schemaFrom, sendFrame, type ArrowFile } from '../../runtimes/python/crossing.js'
import type { Worker } from '../../runtimes/python/worker.js'
import { Frame } from '../../tables/frame.js'
import { slot } from '../../tables/polars.js'
import type { Column } from '../../tables/print.js'
import type { RemoteTable, Table } from '../../tables/table.js'
import type { Schema, Value } from '../../types/model.js'
import { sparkType } from './sql.js'

/** A temporary view in the worker's session. */
export interface View {
  view: string
  columns: Column[]
  /** The positions of the open columns, which are strings in the view. */
  open?: number[]
  /** The rows in each partition. They are known of a stored table, whose rows and their order never change. */
  sizes?: number[] | null
}

/** Some rows of a table, and their numbers in it. */
export interface Fetched {
  rows: Frame
  numbers: number[]
}

/** `monotonically_increasing_id()` has the partition above this many bits, and the place in it below. */
const PLACE_BITS = 33

/** Fetching a table of no more rows than this takes one query, where working on it in Spark takes several. */
const FEW_ROWS = 100

/** Rows that stay in Spark, and the queries that can be run on them. */
export class SparkView implements RemoteTable {
  readonly schema: Schema
  readonly view: string
  readonly #worker: Worker
  readonly #scenario: ScenarioContext
  readonly #storedSizes: number[] | undefined

  constructor(worker: Worker, scenario: ScenarioContext, { view, columns, open = [], sizes }: View) {
    this.schema = schemaFrom(columns).map((field, i) => (open.includes(i) ? { ...field, isInferred: true } : field))
    this.view = view
    this.#worker = worker
    this.#scenario = scenario
    this.#storedSizes = sizes ?? undefined
  }

  isOpen(column: number): boolean {
    return this.schema[column]!.isInferred === true
  }

  /** The most rows that may be fetched. */
  get limit(): number {
    return this.#scenario.settings.collectLimit
  }

  get storedRows(): number | undefined {
    return this.#storedSizes?.reduce((total, size) => total + size, 0)
  }

  /** What the worker knows it by. */
  get handle(): object {
    return { view: this.view, limit: this.limit, rows: this.storedRows }
  }

  readonly count = once(async () => this.storedRows ?? Number((await this.fetchRow(['count(*)'], this.view))[0]))

  async isLarge(): Promise<boolean> {
    return (await this.count()) > Math.min(FEW_ROWS, this.limit)
  }

  readonly collect = once(async () => {
    const frame = receiveFrame(await this.request({ do: 'collect', table: this.handle }))
    return frame.relabel(frame.schema.map((field, i) => (this.isOpen(i) ? this.schema[i]! : field)))
  })

  head(rows: number): Promise<Frame> {
    return this.fetch(`SELECT * FROM ${this.view} LIMIT ${rows}`)
  }

  /**
   * A subquery of the rows, with column `i` named `slot(i)` and free of any collation. The `added` expressions, which
   * use the real names, follow under their keys.
   */
  rows(added: Record<string, string> = {}): string {
    const slots = this.schema.map((_, i) => slot(i))
    const casts = this.schema.map(({ type }, i) => `CAST(${slot(i)} AS ${sparkType(type)}) AS ${slot(i)}`)
    const [names, expressions] = [Object.keys(added), Object.values(added)]
    const source = `(SELECT ${['*', ...expressions].join()} FROM ${this.view}) AS t(${[...slots, ...names].join()})`
    return `(SELECT ${[...casts, ...names].join()} FROM ${source})`
  }

  /** `rows`, with each row's `number` from 1. */
  async numberedRows(added: Record<string, string> = {}): Promise<string> {
    let start = 1
    const starts = [...(await this.#sizes()), 0].map((size) => `${(start += size) - size}L`)
    const first = `get(array(${starts.join()}), CAST(shiftright(place, ${PLACE_BITS}) AS INT))`
    const placed = this.rows({ ...added, place: 'monotonically_increasing_id()' })
    return `(SELECT *, coalesce(${first}, 1) + place % ${2 ** PLACE_BITS} AS number FROM ${placed})`
  }

  /** The same rows, held in an order that does not change. */
  async stored(): Promise<SparkView> {
    return this.#storedSizes ? this : this.store(`SELECT * FROM ${this.view}`)
  }

  /** Runs a query in this table's session, and brings its rows here. */
  async fetch(sql: string): Promise<Frame> {
    return receiveFrame(await this.request<ArrowFile>({ do: 'fetch', sql }))
  }

  /** The values of aggregates over some rows. */
  async fetchRow(aggregates: readonly string[], rows: string): Promise<Value[]> {
    return (await this.fetch(`SELECT ${aggregates.map((each, i) => `${each} AS a${i}`).join()} FROM ${rows}`)).row(0)
  }

  /** Fetches rows in the order of their `number`, or only the first `limit`. Their slots hold the columns of `schema`. */
  async fetchNumbered(schema: Schema, rows: string, limit?: number): Promise<Fetched> {
    const slots = schema.map((_, i) => slot(i))
    const first = limit === undefined ? '' : ` LIMIT ${limit}`
    const frame = await this.fetch(`SELECT ${slots.join()}, number FROM ${rows} ORDER BY number${first}`)
    return { rows: frame.select(slots).relabel(schema), numbers: frame.values(slots.length).map(Number) }
  }

  /** Runs a query once, and leaves its rows in Spark. */
  store(sql: string): Promise<SparkView> {
    return this.#sibling({ do: 'store', sql })
  }

  /** A query that is run each time it is read. */
  keep(sql: string): Promise<SparkView> {
    return this.#sibling({ do: 'keep', sql })
  }

  /** Puts a table in this one's session, unless it is there already. */
  async bring(table: Table): Promise<SparkView> {
    if (!(table instanceof Frame)) return table as SparkView
    return this.#sibling({ do: 'upload', table: sendFrame(table, this.#worker.folder) })
  }

  request<T>(request: { do: string; sql?: string; [more: string]: unknown }): Promise<T> {
    if (request.sql) this.#scenario.log.debug('sql', request.sql)
    return this.#worker.request(this.#scenario, request)
  }

  readonly #sizes = once(
    async () =>
      this.#storedSizes ?? (await this.request<{ sizes: number[] }>({ do: 'measure', table: this.handle })).sizes,
  )

  async #sibling(request: Parameters<SparkView['request']>[0]): Promise<this> {
    const Sibling = this.constructor as new (...args: ConstructorParameters<typeof SparkView>) => this
    return new Sibling(this.#worker, this.#scenario, await this.request(request))
  }
}
