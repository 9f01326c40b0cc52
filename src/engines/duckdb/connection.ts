import { FramesError } from '../../errors.js'
import type { Now } from '../../runtimes/clock.js'
import type { ScenarioContext } from '../../runtimes/context.js'
import { clockSql } from '../../runtimes/duckdb/clock.js'
import { FrameIn } from '../../runtimes/duckdb/frame-in.js'
import { frameOut } from '../../runtimes/duckdb/frame-out.js'
import { quoteName } from '../../runtimes/duckdb/identifiers.js'
import { readComplaint } from '../../runtimes/duckdb/messages.js'
import { schemaFor, sqlOf } from '../../runtimes/duckdb/qualified-name.js'
import { Session } from '../../runtimes/duckdb/session.js'
import type { Statement } from '../../sql/statements.js'
import { Frame } from '../../tables/frame.js'
import type { Table } from '../../tables/table.js'
import { quote } from '../../text/words.js'
import type { Schema } from '../../types/model.js'
import { SqlError, type Connection, type Execution, type Relation } from '../connection.js'
import type { Loaded, Loading, Place } from '../history.js'
import { markInferred } from '../open-columns.js'
import type { Phase } from '../script.js'
import { fingerprintOf, listDatabases, listEntries } from './catalog.js'
import { execute } from './execute.js'
import { InferredColumns } from './inferred/columns.js'
import { refill } from './refill.js'
import { sparkCommandIn } from './spark-commands.js'

const LONG_ROWS = 50_000
const MAKES_ROWS = /\b(?:read_\w+|\w+_scan|range|generate_series|recursive|attach|copy|import)\b|\bfrom\s+'/i

export class DuckDbConnection implements Connection {
  inTransaction = false
  readonly inferred: InferredColumns

  constructor(readonly session: Session) {
    this.inferred = new InferredColumns(session)
  }

  during<T>({ signal }: ScenarioContext, work: () => Promise<T>): Promise<T> {
    return this.session.until(signal, work)
  }

  /** For a few rows, waking other threads costs a third of the time. */
  prepare({ tables, statements }: Loading): Promise<void> {
    const isLong = (table: Table | undefined) => table && !(table instanceof Frame && table.height < LONG_ROWS)
    const isLarge = [...tables.values()].some(isLong) || statements.some(({ text }) => MAKES_ROWS.test(text))
    return this.session.useCores(isLarge ? 'all' : 'one')
  }

  async setClock(now: Now): Promise<void> {
    await this.#typed(this.session.run(clockSql(now)))
  }

  async tidy(...[gone, { dropped, added }]: Parameters<Connection['tidy']>): Promise<void> {
    const schemaOf = (database: string) => `memory.${quoteName(schemaFor(database))}`
    const statements = [
      ...gone.map(({ kind, at }) => `drop ${kind} if exists ${sqlOf(at)}`),
      ...dropped.map((database) => `drop schema if exists ${schemaOf(database)}`),
      ...added.map((database) => `create schema if not exists ${schemaOf(database)}`),
    ]
    await this.#typed(this.session.run(statements.join(';')))
    for (const { at } of gone) this.inferred.note(at, undefined)
  }

  async create(name: string, at: Place, rows: Frame, old?: Loaded): Promise<void> {
    const ready = new FrameIn(rows, `the table ${quote(name)}`)
    if (old?.kind === 'view') await this.#typed(this.session.run(`drop view if exists ${sqlOf(at)}`))
    await this.#typed(ready.createAt(this.session, at))
    this.inferred.note(at, rows)
  }

  async refill(loaded: ReadonlyMap<string, Loaded>, rows: ReadonlyMap<string, Frame>): Promise<void> {
    const ready = [...rows].map(([name, frame]) => [name, new FrameIn(frame, `the table ${quote(name)}`)] as const)
    await this.#typed(refill(this.session, loaded, new Map(ready)))
    for (const [name, frame] of rows) {
      const { at } = loaded.get(name)!
      // A definition that SQL gave declares the types.
      if (this.inferred.namesIn(at).length > 0) this.inferred.note(at, frame)
    }
  }

  async execute(statement: Statement, { parameters, sources, absent }: Execution): Promise<Frame | undefined> {
    const command = sparkCommandIn(statement)
    if (command) return this.#typed(command.answer({ session: this.session, absent, sources: sources ?? [] }))
    const rows = await this.#typed(execute(statement, parameters, this))
    return rows && sources && frameOut(rows, 'the result', sources)
  }

  async relations(mayHaveViews: boolean): Promise<Relation[]> {
    const entries = await this.#typed(listEntries(this.session, mayHaveViews))
    return [...entries.values()].map((entry) => ({ ...entry, id: this.inferred.firstIdOf(entry.id) }))
  }

  databases(): Promise<string[]> {
    return this.#typed(listDatabases(this.session))
  }

  fingerprint(at: Place): Promise<string> {
    return this.#typed(fingerprintOf(this.session, at))
  }

  async read(name: string, at: Place, sources: readonly Schema[]): Promise<Frame> {
    const result = await this.#typed(this.session.run(`from ${sqlOf(at)}`))
    const inferred = this.inferred.namesIn(at)
    return markInferred(frameOut(result, `the table ${quote(name)}`, sources), (i) =>
      inferred.includes(result.columnName(i)),
    )
  }

  close(): Promise<void> {
    return this.session.close()
  }

  /** DuckDB says what kind an error is only in its first words. */
  #typed<T>(work: Promise<T>): Promise<T> {
    return work.catch((error: unknown) => {
      this.session.signal?.throwIfAborted()
      if (error instanceof FramesError) throw error
      const { reason, line, excerpt } = readComplaint(error)
      throw new SqlError(reason, PHASES[/^\w+(?= Error)/.exec(reason)?.[0] ?? ''] ?? 'run', line, excerpt)
    })
  }
}

const PHASES: Record<string, Phase> = {
  Parser: 'parse',
  Binder: 'bind',
  Catalog: 'bind',
  INTERNAL: 'crash',
  FATAL: 'crash',
}
