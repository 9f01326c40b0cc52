import { groupBy } from '../../../group-by.js'
import { fold, quoteName, sqlNames } from '../../../runtimes/duckdb/identifiers.js'
import { nameAt, sqlOf, type QualifiedName } from '../../../runtimes/duckdb/qualified-name.js'
import type { Session } from '../../../runtimes/duckdb/session.js'
import { joined, referencesIn } from '../../../sql/references.js'
import type { Statement } from '../../../sql/statements.js'
import { keyword } from '../../../sql/tokens.js'
import type { Frame } from '../../../tables/frame.js'
import { quote } from '../../../text/words.js'
import { listEntries } from '../catalog.js'
import { remakeWith } from './alter.js'

/** A column in the database whose type nobody declared. */
export interface InferredColumn {
  readonly at: QualifiedName
  readonly name: string
  readonly ownType: string
  readonly isOpen: boolean
  type: string
}

export function titleOf({ name, at }: InferredColumn): string {
  return `${quote(name)} of the table ${quote(nameAt(at))}`
}

/** Fewer than these are retyped one by one. */
export const MANY_COLUMNS = 8

interface Inferred {
  at: QualifiedName
  names: string[]
  /** Those that were open when they were noted. SQL may have filled them since. */
  open: string[]
}

/** Which columns of a database have inferred types. */
export class InferredColumns {
  readonly #tables = new Map<string, Inferred>()
  /** Until SQL has written, each table is as it was noted, and the database need not be asked. */
  isWritten = false
  /** The id that each table had before it was made again to retype it, which is no doing of the user's SQL. */
  readonly #earlierIds = new Map<string, string>()

  constructor(readonly session: Session) {}

  get hasOpen(): boolean {
    return [...this.#tables.values()].some(({ open }) => open.length > 0)
  }

  firstIdOf(id: string): string {
    return this.#earlierIds.get(id) ?? id
  }

  namesIn(at: QualifiedName): string[] {
    return this.#tables.get(sqlOf(at))?.names ?? []
  }

  note(at: QualifiedName, frame: Frame | undefined): void {
    const all = sqlNames(frame?.names ?? [])
    const [names, open] = [all.filter((_, i) => frame!.schema[i]!.isInferred), all.filter((_, i) => frame!.isOpen(i))]
    if (names.length > 0) this.#tables.set(sqlOf(at), { at, names, open })
    else this.#tables.delete(sqlOf(at))
  }

  /** The open columns, and the other inferred ones of the table that a statement writes. */
  async usedBy(statement: Statement): Promise<InferredColumn[]> {
    const target = tableAfter(statement, ['into', 'update'])
    const columns: InferredColumn[] = []
    for (const { at, names, open } of this.#tables.values()) {
      const isTarget = isNamed(at, target)
      if (!isTarget && open.length === 0) continue
      const noted = open.map((name) => ({ name, type: 'VARCHAR', isBlank: true }))
      for (const { name, type, isBlank } of this.isWritten ? await this.#describe(at) : noted) {
        const isOpen = isBlank && open.includes(name)
        if (isOpen || (isTarget && names.includes(name))) columns.push({ at, name, type, ownType: type, isOpen })
      }
    }
    return columns
  }

  /** Those of some columns whose values, which for an open column are none, would be the same in another type. */
  async fitting(
    columns: readonly InferredColumn[],
    typeOf: (column: InferredColumn) => string,
  ): Promise<InferredColumn[]> {
    const fitting: InferredColumn[] = []
    for (const [table, own] of groupBy(columns, ({ at }) => sqlOf(at))) {
      const changes = own.map((column) => {
        const name = quoteName(column.name)
        const again = `try_cast(try_cast(${name} as ${typeOf(column)}) as ${column.type})`
        return column.isOpen ? `count(${name})` : `count(*) filter (${again} is distinct from ${name})`
      })
      const [counts] = await this.session
        .texts<[string]>(`select [${changes.join()}]::text from ${table}`)
        .catch(() => [])
      if (counts) fitting.push(...own.filter(zerosOf(counts[0])))
    }
    return fitting
  }

  /** False if DuckDB will not, as for a table with an index. */
  async retype(columns: readonly InferredColumn[], typeOf: (column: InferredColumn) => string): Promise<boolean> {
    const due = () => columns.filter((column) => column.type !== typeOf(column))
    for (const open of groupBy(
      due().filter(({ isOpen }) => isOpen),
      ({ at }) => sqlOf(at),
    ).values()) {
      const types = new Map(open.map((column) => [column.name, typeOf(column)]))
      const ids = open.length >= MANY_COLUMNS && (await remakeWith(this.session, open[0]!.at, types))
      if (!ids) continue
      this.#earlierIds.set(ids.after, this.firstIdOf(ids.before))
      for (const column of open) column.type = typeOf(column)
    }
    for (const column of due()) {
      const { at, name, isOpen } = column
      const sql = `alter table ${sqlOf(at)} alter ${quoteName(name)} type ${typeOf(column)}${isOpen ? ' using null' : ''}`
      if (await this.session.run(sql).then(Boolean, () => false)) column.type = typeOf(column)
    }
    return due().length === 0
  }

  /** Forgets a table that a statement has defined or dropped. A copy of an open column is open too. */
  async follow(statement: Statement, used: readonly InferredColumn[]): Promise<void> {
    const words = statement.tokens.map(keyword)
    const [verb, opening] = [words[0], words.slice(0, 9)]
    const redefines = verb === 'alter' && (words.includes('type') || words.includes('rename'))
    if (!redefines && !['create', 'drop', 'rollback'].includes(verb!)) return
    if (verb === 'create' && (!opening.includes('table') || opening.includes('exists'))) return
    const name = tableAfter(statement, ['table', 'exists'])
    const entries = [...(await listEntries(this.session, false)).values()].map(({ at }) => at)
    const made = verb === 'drop' ? undefined : entries.findLast((at) => isNamed(at, name))
    // A temporary table may be hiding another, which is then gone from the list but not from the database.
    const isListed = (at: QualifiedName) =>
      entries.some((each) => sqlOf(each) === sqlOf(at) || sqlOf({ ...each, catalog: 'memory' }) === sqlOf(at))
    for (const [key, { at }] of this.#tables)
      if (!isListed(at) || (made && key === sqlOf(made))) this.#tables.delete(key)
    const listsColumns = words.includes('(') && words.indexOf('(') < words.indexOf('as')
    if (verb !== 'create' || !made || used.length === 0 || listsColumns || !words.includes('as')) return
    const isCopy = (column: string, hasRows: boolean) => hasRows || used.some((each) => each.name === column)
    const open = (await this.#describe(made)).flatMap((each) =>
      each.isBlank && isCopy(each.name, each.hasRows) ? each.name : [],
    )
    this.#tables.set(sqlOf(made), { at: made, names: open, open })
  }

  async #describe(at: QualifiedName) {
    const result = await this.session.run(`select any_value(columns(*)), count(*) from ${sqlOf(at)}`)
    const row = (await result.getRows())[0]!
    const empty = await this.session.run(`from ${sqlOf(at)} limit 0`)
    return empty.columnNames().map((name, i) => {
      const type = empty.columnType(i).toString()
      return { name, type, isBlank: type === 'VARCHAR' && row[i] === null, hasRows: row.at(-1) !== 0n }
    })
  }
}

function zerosOf(list: string): (column: unknown, i: number) => boolean {
  const counts = JSON.parse(list) as number[]
  return (_, i) => counts[i] === 0
}

function tableAfter({ tokens }: Statement, words: readonly string[]): string | undefined {
  const reference = referencesIn(tokens).find(({ after, parts }) => words.includes(after) && keyword(parts[0]) !== 'if')
  return reference && fold(joined(reference))
}

function isNamed({ schema, table }: QualifiedName, written: string | undefined): boolean {
  return written === fold(table) || `.${written}`.endsWith(fold(`.${schema}.${table}`))
}
