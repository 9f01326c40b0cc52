// PostgreSQL has no column without a type. An untyped one is of a domain over text, and for each statement that asks for
// something else, its own errors tell which column needs which type.
import { groupBy } from '../../group-by.js'
import { POSTGRES } from '../../sql/dialect.js'
import { isQuery, outlineOf } from '../../sql/outline.js'
import type { Statement } from '../../sql/statements.js'
import { keyword } from '../../sql/tokens.js'
import { SqlError } from '../connection.js'
import { PostgresError, Session } from './session.js'
import { UNTYPED } from './types-in.js'

interface Column {
  table: string
  name: string
}

type Typing = ReadonlyMap<Column, string>

const USUAL = [
  'integer',
  'date',
  'timestamp',
  'numeric',
  'boolean',
  'jsonb',
  'interval',
  'text[]',
  'time',
  'bytea',
  'uuid',
]
const ARRAYS = ['text[]', 'integer[]', 'date[]']
const NAMED =
  /\b(?:smallint|integer|bigint|numeric|real|double precision|boolean|date|time(?:stamp)? with(?:out)? time zone|interval|jsonb?|uuid|bytea|text(?=\[))(?:\[\])?/g
/** No function, operator, cast or subscript fits, or the types of a union or a case do not. */
const WRONG_TYPE = ['42883', '42804', '42846', '42809', '42725']
/** Nothing is assigned to this, so an error tells what was. */
const UNASSIGNABLE = 'pg_lsn'
const MOST_TRIES = 1500
const CAN_BE_EXPLAINED = /^(?:select|with|values|table|\(|insert|update|delete|merge)$/

const { quoteName } = POSTGRES

/** Runs a statement with untyped columns in the types that it asks for. Those that are still empty are then untyped again. */
export async function withSuitedColumns<T>(session: Session, statement: Statement, run: () => Promise<T>): Promise<T> {
  const probe = probeOf(statement)
  if (probe === undefined) return run()
  const typing = await new TypeSearch(session, statement, probe).find()
  if (typing.size === 0) return run()
  await session.run(alterSql(typing))
  try {
    return await run()
  } finally {
    const restore = async () =>
      session.run(
        alterSql(new Map((await blankOf(session, [...typing.keys()])).map((column) => [column, UNTYPED]))) || 'select',
      )
    // A view may now depend on the type.
    await session.apart(restore).catch((error: unknown) => {
      if (!(error instanceof SqlError)) throw error
    })
  }
}

/** SQL that binds as a statement does, and runs nothing. */
function probeOf({ text, tokens }: Statement): string | undefined {
  if (CAN_BE_EXPLAINED.test(keyword(tokens[0]))) return `explain ${text}`
  const items = outlineOf(tokens)
  const query = items.slice(items.findIndex(({ word }) => word === 'as') + 1)
  return keyword(tokens[0]) === 'create' && isQuery(query)
    ? `explain ${text.slice(query[0]!.start).replace(/\bwith\s+(?:no\s+data|data|(?:\w+\s+)?check\s+option)$/i, '')}`
    : undefined
}

class TypeSearch {
  #columns: Column[] = []
  #tries = 0
  /** Where no typing binds, the one that got past most errors leaves the error that is the user's to mend. */
  #furthest: Typing = new Map()

  constructor(
    private readonly session: Session,
    private readonly statement: Statement,
    private readonly probe: string,
  ) {}

  async find(): Promise<Typing> {
    const error = await this.#errorUnder(new Map())
    const writes = this.statement.tokens.some((token) => /^(?:insert|update)$/.test(keyword(token)))
    if (!error && !writes) return new Map()
    const listed = await this.session.rows<[string, string]>(`
      select attrelid::regclass::text, attname from pg_attribute a join pg_class c on c.oid = attrelid
      where atttypid = '${UNTYPED}'::regtype and relkind = 'r' and not exists (
        select from pg_depend where refobjid = attrelid and refobjsubid = attnum and deptype = 'n')
      order by attrelid, attnum`)
    this.#columns = await blankOf(
      this.session,
      listed.map(([table, name]) => ({ table, name })),
    )
    const typing = new Map(error ? ((await this.#mend(new Map(), error)) ?? this.#furthest) : [])
    for (const column of writes ? this.#columns : []) {
      const refusal = typing.has(column)
        ? undefined
        : await this.#errorUnder(new Map([...typing, [column, UNASSIGNABLE]]))
      const assigned = /of type pg_lsn but expression is of type (.+)/.exec(refusal?.message ?? '')?.[1]
      if (assigned && !/^(?:text|character)/.test(assigned)) typing.set(column, assigned)
    }
    return typing
  }

  /** A typing under which the statement binds, if one is found. */
  async #mend(typing: Typing, error: PostgresError): Promise<Typing | undefined> {
    const free = this.#nearestFirst(
      this.#columns.filter((column) => !typing.has(column)),
      error,
    )
    for (const [columns, type] of await this.#remedies(free, typing, error)) {
      const tried = new Map([...typing, ...columns.map((column) => [column, type] as const)])
      const next = await this.#errorUnder(tried)
      if (next && next.offset !== error.offset && tried.size > this.#furthest.size) this.#furthest = tried
      const found = next ? await this.#mend(tried, next) : tried
      if (found || this.#tries > MOST_TRIES) return found
    }
    return undefined
  }

  async #remedies(
    free: readonly Column[],
    typing: Typing,
    error: PostgresError,
  ): Promise<[readonly Column[], string][]> {
    const named = error.message.split('\n', 1)[0]!.match(NAMED) ?? []
    // This error names no type, so it cannot tell which column it is about.
    if (/ANY\/ALL/.test(error.message)) {
      const operand = this.probe.slice(error.offset).split(')', 1)[0]!.toLowerCase()
      const columns = free.filter(({ name }) => operand.includes(name.toLowerCase()))
      return columns.flatMap((column) => ARRAYS.map((type): [Column[], string] => [[column], type]))
    }
    const culprits = await this.#culpritsAmong(free, typing, error)
    return culprits.length > 0 ? [...new Set([...named, ...USUAL])].map((type) => [culprits, type]) : []
  }

  /** As varchar, a column binds as it did, but changes the words of an error that is about it. */
  async #culpritsAmong(columns: readonly Column[], typing: Typing, error: PostgresError): Promise<readonly Column[]> {
    const shows = async (some: readonly Column[]) => {
      const marked = await this.#errorUnder(new Map([...typing, ...some.map((column) => [column, 'varchar'] as const)]))
      return marked?.message !== error.message
    }
    if (columns.length === 0 || !/\btext\b/.test(error.message)) return []
    if (await shows(columns.slice(0, 1))) return columns.slice(0, 1)
    if (!(await shows(columns))) return []
    while (columns.length > 1) {
      const [first, second] = [columns.slice(0, columns.length >> 1), columns.slice(columns.length >> 1)]
      if (await shows(first)) columns = first
      else if (await shows(second)) columns = second
      else break
    }
    return columns
  }

  #nearestFirst(columns: readonly Column[], { offset = 0 }: PostgresError): Column[] {
    const at = offset + this.statement.text.length - this.probe.length
    const distanceOf = ({ name }: Column) =>
      Math.min(
        Number.MAX_SAFE_INTEGER,
        ...this.statement.tokens.flatMap(({ value, start }) =>
          value.toLowerCase() === name.toLowerCase() ? Math.abs(start - at) : [],
        ),
      )
    const distances = new Map(columns.map((column) => [column, distanceOf(column)]))
    return columns.toSorted((a, b) => distances.get(a)! - distances.get(b)!)
  }

  /** The statement's error about types, if it has one. */
  async #errorUnder(typing: Typing): Promise<PostgresError | undefined> {
    this.#tries++
    const work = async () => {
      if (typing.size > 0) await this.session.run(alterSql(typing))
      await this.session.run(this.probe)
    }
    return this.session.apart(work, { undo: typing.size > 0 }).then(
      () => undefined,
      (error: unknown) => {
        if (!(error instanceof PostgresError)) throw error
        // A text in the statement may not fit the type that is tried.
        const isMisread = typing.size > 0 && error.code.startsWith('22') && error.offset !== undefined
        return WRONG_TYPE.includes(error.code) || isMisread ? error : undefined
      },
    )
  }
}

function alterSql(typing: Typing): string {
  const tables = [...groupBy(typing, ([{ table }]) => table)]
  const alter = ([{ name }, type]: [Column, string]) => `alter ${quoteName(name)} type ${type} using null`
  return tables.map(([table, columns]) => `alter table ${table} ${columns.map(alter).join()}`).join(';')
}

async function blankOf(session: Session, columns: readonly Column[]): Promise<Column[]> {
  const blank: Column[] = []
  for (const [table, own] of groupBy(columns, (column) => column.table)) {
    const [counts] = await session.rows(
      `select ${own.map(({ name }) => `count(${quoteName(name)})`).join()} from ${table}`,
    )
    blank.push(...own.filter((_, i) => counts![i] === '0'))
  }
  return blank
}
