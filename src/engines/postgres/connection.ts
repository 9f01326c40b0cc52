import { SpecError } from '../../errors.js'
import type { Now } from '../../runtimes/clock.js'
import type { ScenarioContext } from '../../runtimes/context.js'
import { digestOf } from '../../runtimes/file-digests.js'
import { POSTGRES } from '../../sql/dialect.js'
import { edited, type Statement } from '../../sql/statements.js'
import { keyword } from '../../sql/tokens.js'
import { Frame } from '../../tables/frame.js'
import { quote } from '../../text/words.js'
import type { Schema } from '../../types/model.js'
import type { Connection, Execution, Relation } from '../connection.js'
import type { Loaded, Place } from '../history.js'
import { markInferred } from '../open-columns.js'
import { pickParameter } from '../parameters.js'
import { dropSql, listRelations, refillTables, sqlOfPlace } from './catalog.js'
import { serverClockSql } from './clock.js'
import { NOT_SYSTEM, OURS, Session } from './session.js'
import { columnTypeOf, insertsOf, literalOf, printerOf, UNTYPED, type TypeMaker } from './types-in.js'
import { frameOfResult } from './types-out.js'
import { withSuitedColumns } from './untyped.js'

const { quoteName } = POSTGRES
const LONGEST_NAME_BYTES = 63
/** What dropping a database's schemas would not undo. On a server, the first kinds reach beyond the database too. */
const OF_THE_SERVER =
  /\b(?:create|alter|drop)\s+(?:role|user(?!\s+mapping)|group|database|tablespace|system|subscription)\b/i
const OF_THE_DATABASE =
  /\b(?:event\s+trigger|default\s+privileges|create\s+(?:cast|server|foreign|publication|(?:\w+\s+)?language|access)|lo_\w+|(?:function|table|view|type)\s+pg_catalog)\b|^load\b|prepare\s+transaction/is

export class PostgresConnection implements Connection {
  /** The columns of each table that was made here, for as long as SQL has written nothing. */
  readonly #made = new Map<string, string>()
  #hasUntyped = false

  constructor(private readonly session: Session) {}

  get inTransaction(): boolean {
    return this.session.inTransaction
  }

  during<T>({ signal }: ScenarioContext, work: () => Promise<T>): Promise<T> {
    return this.session.until(signal, work)
  }

  async setClock(now: Now): Promise<void> {
    const { backend } = this.session
    if (backend.setClock) backend.setClock(now)
    else await this.session.run(serverClockSql(now))
  }

  async tidy(...[gone, { dropped, added }]: Parameters<Connection['tidy']>): Promise<void> {
    for (const { at } of gone) this.#made.delete(sqlOfPlace(at))
    const own = (databases: readonly string[]) => databases.filter((name) => name !== 'public').map(quoteName)
    const schemas = [
      ...own(dropped).map((name) => `drop schema if exists ${name}`),
      ...own(added).map((name) => `create schema if not exists ${name}`),
    ]
    await this.session.run([...gone.map(dropSql), ...schemas].join(';') || 'select')
  }

  async create(name: string, at: Place, rows: Frame, old?: Loaded): Promise<void> {
    const [table, what] = [sqlOfPlace(at), `the table ${quote(name)}`]
    const long = [at.table, ...rows.names].find((each) => Buffer.byteLength(each) > LONGEST_NAME_BYTES)
    if (long)
      throw new SpecError(`PostgreSQL would cut the name ${quote(long)} to ${LONGEST_NAME_BYTES} bytes. Shorten it.`)
    const statements: string[] = []
    const columns = columnsSql(rows, (kind, definition) => {
      const type = `${OURS}.t${digestOf([kind, definition]).slice(0, 16)}`
      statements.push(
        `do $do$ begin execute ${literalOf(`create ${kind} ${type} as ${definition}`)}; exception when duplicate_object then end $do$`,
      )
      return type
    })
    this.#hasUntyped ||= columns.includes(UNTYPED)
    // Emptying a table costs half as much as making it again.
    if (this.#made.get(table) === columns) statements.push(`truncate ${table}`)
    else statements.push(...(old ? [dropSql(old)] : []), `create table ${table} (${columns})`)
    await this.session.run([...statements, ...insertsOf(table, rows, what)].join(';'))
    this.#made.set(table, columns)
  }

  refill(loaded: ReadonlyMap<string, Loaded>, frames: ReadonlyMap<string, Frame>): Promise<void> {
    return refillTables(
      this.session,
      [...frames].map(([name, rows]) => ({ at: loaded.get(name)!.at, rows, what: `the table ${quote(name)}` })),
    )
  }

  async execute(written: Statement, { parameters, sources }: Execution): Promise<Frame | undefined> {
    const { session } = this
    const statement = withParameters(written, parameters)
    this.#look(statement)
    const run = () => session.run(statement.text)
    const result = await (this.#hasUntyped ? withSuitedColumns(session, statement, run) : run())
    return sources && result.fields.length > 0 ? frameOfResult(session, result, 'the result', sources) : undefined
  }

  relations(): Promise<Relation[]> {
    this.#made.clear()
    return listRelations(this.session)
  }

  async databases(): Promise<string[]> {
    return (
      await this.session.rows<[string]>(
        `select nspname from pg_namespace where ${NOT_SYSTEM} and nspname !~ '^(pg_|public$)'`,
      )
    ).flat()
  }

  async fingerprint(at: Place): Promise<string> {
    const sql = `select md5(coalesce(string_agg(md5(row(t.*)::text), ''), '')) from ${sqlOfPlace(at)} t`
    return (await this.session.apart(() => this.session.rows<[string]>(sql)))[0]![0]
  }

  async read(name: string, at: Place, sources: readonly Schema[]): Promise<Frame> {
    const { session } = this
    const rows = await frameOfResult(
      session,
      await session.run(`table ${sqlOfPlace(at)}`),
      `the table ${quote(name)}`,
      sources,
    )
    if (!this.#hasUntyped) return rows
    const untyped = await session.rows<[string]>(
      `select attname from pg_attribute where atttypid = '${UNTYPED}'::regtype and attrelid = ${literalOf(sqlOfPlace(at))}::regclass`,
    )
    return markInferred(rows, (i) => untyped.flat().includes(rows.names[i]!))
  }

  close(): Promise<void> {
    return this.session.close()
  }

  #look({ text, tokens }: Statement): void {
    if (keyword(tokens[0]) === 'copy')
      throw new SpecError(
        'COPY would use the files of the database, and not yours. Write: Given the table "t" from "t.csv", or: When I save',
      )
    const code = tokens
      .map(({ kind, value, start }) => (kind === 'string' && text[start] !== '$' ? "''" : value))
      .join(' ')
    if (OF_THE_SERVER.test(code) && !this.session.backend.setClock)
      throw new SpecError(
        'This would change the PostgreSQL server, beyond the database of the run. Leave out the setting "postgres" to run it embedded.',
      )
    if (OF_THE_SERVER.test(code) || OF_THE_DATABASE.test(code)) this.session.isContained = false
  }
}

export function columnsSql(frame: Frame, make: TypeMaker): string {
  return frame.names.map((name, i) => `${quoteName(name)} ${columnTypeOf(frame, i, make)}`).join()
}

/** Puts a literal in place of each `$name`. A text or a null with no declared type takes the type of its use. */
function withParameters(statement: Statement, parameters: Frame | undefined): Statement {
  const edits = statement.tokens.flatMap(({ kind, value, start, end }) => {
    if (kind !== 'parameter' || /^\d+$/.test(value)) return []
    const column = pickParameter(value, parameters)
    const [{ type, isInferred }, cell] = [column.schema[0]!, column.values(0)[0]!]
    const literal = cell === null ? 'null' : literalOf(printerOf(type, () => [cell])(cell))
    const refuse = () => {
      throw new SpecError(`PostgreSQL has no type for the parameter ${quote(value)}. Give it as a table.`)
    }
    return {
      start,
      end,
      text: isInferred && type.kind === 'string' ? literal : `(${literal}::${columnTypeOf(column, 0, refuse)})`,
    }
  })
  return edited(statement, edits, POSTGRES)
}
