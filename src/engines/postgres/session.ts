import type { DatabaseError, QueryArrayResult } from 'pg'
import { atRunEnd } from '../../cleanup.js'
import { FramesError, messageOf } from '../../errors.js'
import type { Settings } from '../../settings/settings.js'
import { SqlError } from '../connection.js'
import type { Phase } from '../script.js'
import type { Backend } from './backend.js'
import { serverClockSql } from './clock.js'
import { startEmbedded } from './embedded.js'
import { startOnServer } from './server.js'

export type Result = QueryArrayResult<(string | null)[]>

/** Holds the types and functions that tables and the clock need. */
export const OURS = 'cucumber_frames'
export const NOT_SYSTEM = `nspname not in ('information_schema', '${OURS}') and nspname !~ '^pg_(catalog|toast)'`

const AS_TEXT = { getTypeParser: () => (text: string) => text }
const START = `set timezone = 'UTC'; set datestyle = 'ISO, MDY'; set intervalstyle = 'postgres'; set extra_float_digits = 1;
  set search_path = public; set client_min_messages = warning; set client_encoding = 'UTF8'; set bytea_output = 'hex'`
const EMPTY = `do $$ declare name text; begin
    for name in select nspname from pg_namespace where ${NOT_SYSTEM} and nspname !~ '^pg_' loop
      execute format('drop schema if exists %I cascade', name);
    end loop;
  end $$; create schema public`
const MAKE_OURS = `create schema ${OURS}; create domain ${OURS}.untyped as text`

/** An error of PostgreSQL's, with its code and its place in the statement, from 0. */
export class PostgresError extends SqlError {
  constructor(
    { message, detail, hint, where }: DatabaseError,
    readonly code: string,
    readonly offset: number | undefined,
    sql: string,
  ) {
    const lines = sql.slice(0, offset ?? 0).split('\n')
    const line = sql.split('\n')[lines.length - 1]!
    const excerpt = `  ${line.replace(/[\t\r]/g, ' ').trimEnd()}\n  ${' '.repeat(lines.at(-1)!.length)}^`
    const reason = [message, detail, hint, where].filter(Boolean).join('\n').replaceAll(`${OURS}.untyped`, 'text')
    super(reason, phaseOf(code, offset, where), lines.length - 1, offset === undefined ? undefined : excerpt)
  }
}

function phaseOf(code: string, offset: number | undefined, where?: string): Phase {
  if (code.startsWith('XX') || code.startsWith('57P')) return 'crash'
  // Inside a function, the statement itself has begun to run.
  if (offset === undefined || where !== undefined) return 'run'
  return code === '42601' ? 'parse' : code.startsWith('42') ? 'bind' : 'run'
}

/** Starting a database takes far longer than emptying one, so they are lent out. By URL, or '' for embedded ones. */
const idle = new Map<string, Session[]>()

/** A database that starts empty, and that nothing else sees. */
export class Session {
  /** Cleared by whatever emptying would not undo, so that it is never lent again. */
  isContained = true
  inTransaction = false
  /** The names of the types that were made for nested columns, by their definitions. */
  readonly madeTypes = new Map<string, string>()
  #signal: AbortSignal | undefined

  private constructor(
    readonly backend: Backend,
    private readonly url: string,
  ) {
    const { connection } = backend.client as unknown as { connection: NodeJS.EventEmitter }
    connection.on('readyForQuery', ({ status }: { status: string }) => (this.inTransaction = status !== 'I'))
  }

  static async open({ postgres: url = '', cache }: Settings): Promise<Session> {
    const lent = idle.get(url)?.pop()
    if (lent) return lent
    const session = new Session(await (url ? startOnServer(url) : startEmbedded(cache)), url)
    if (url) atRunEnd(() => void ((session.isContained = false), idle.delete(url)))
    await session.run([START, MAKE_OURS, ...(url ? [serverClockSql(undefined)] : [])].join(';'))
    return session
  }

  /** The result of the last statement of some SQL. */
  async run(sql: string): Promise<Result> {
    this.#signal?.throwIfAborted()
    this.backend.keepsNodeRunning(true)
    try {
      const results: Result | Result[] = await this.backend.client.query({
        text: sql,
        rowMode: 'array',
        types: AS_TEXT,
      })
      const last = [results].flat().at(-1)!
      // PGlite says nothing when it crashes.
      if (!last.command) throw new Error('It gave no answer.')
      return last
    } catch (error) {
      this.#signal?.throwIfAborted()
      const { code, position, severity } = error as DatabaseError
      this.isContained &&= Boolean(severity && code && phaseOf(code, 0) !== 'crash')
      if (!severity || !code)
        throw new FramesError(`PostgreSQL has stopped, or can no longer be reached. ${messageOf(error)}`)
      // It counts characters, from 1.
      const offset = position === undefined ? undefined : [...sql].slice(0, Number(position) - 1).join('').length
      // The client gives an error before it hears what became of the transaction.
      await this.backend.client.query('').catch(() => {})
      throw new PostgresError(error as DatabaseError, code, offset, sql)
    } finally {
      this.backend.keepsNodeRunning(false)
    }
  }

  async rows<Row extends (string | null)[]>(sql: string): Promise<Row[]> {
    return (await this.run(sql)).rows as Row[]
  }

  /** Runs SQL of our own so that its failure does not end the user's transaction. With `undo`, nothing of it stays. */
  async apart<T>(work: () => Promise<T>, { undo = false } = {}): Promise<T> {
    if (!this.inTransaction && !undo) return work()
    const [begin, commit, rollback] = this.inTransaction
      ? ['savepoint apart', 'release apart', 'rollback to apart; release apart']
      : ['begin', 'commit', 'rollback']
    await this.run(begin)
    let hasPassed = false
    try {
      const result = await work()
      hasPassed = true
      return result
    } finally {
      if (this.isContained || !this.#signal?.aborted) await this.run(hasPassed && !undo ? commit : rollback)
    }
  }

  /** Runs `work`. The `signal` ends it by stopping the database. */
  async until<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    const stop = () => ((this.isContained = false), void this.backend.stop().catch(() => {}))
    this.#signal = signal
    signal.addEventListener('abort', stop)
    try {
      return await work()
    } finally {
      signal.removeEventListener('abort', stop)
      this.#signal = undefined
    }
  }

  async close(): Promise<void> {
    if (
      this.isContained &&
      (await this.#empty().then(
        () => true,
        () => false,
      ))
    )
      idle.set(this.url, [...(idle.get(this.url) ?? []), this])
    else await this.backend.stop()
  }

  async #empty(): Promise<void> {
    if (this.inTransaction) await this.run('rollback')
    await this.run('discard all')
    this.backend.setClock?.(undefined)
    await this.run([START, EMPTY, ...(this.url ? [serverClockSql(undefined)] : [])].join(';'))
  }
}
