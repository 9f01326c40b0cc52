import { SpecError } from '../errors.js'
import { joined, referencesIn, type Reference } from '../sql/references.js'
import type { Statement } from '../sql/statements.js'
import { keyword } from '../sql/tokens.js'
import { splitName } from '../tables/names.js'
import { listNames } from '../text/words.js'
import type { Adapter } from './connection.js'

/** To load a table too many does no harm, so the case of names never counts. */
const fold = (name: string) => name.toLowerCase()

/** What lists or describes tables without naming them, or names them in a text. */
const SEES_EVERY_TABLE =
  /^(?:export|query|query_table|information_schema|pg_\w+|sqlite_\w+|duckdb_(?:tables|columns|views|schemas|constraints|indexes)|(?:pragma_)?(?:table_info|show_\w+))$/

/** What follows `show` when it lists tables. It may also stand alone. */
const SHOWN = ['all', 'tables', '']

/** After these, a bare name may mean a table in any schema that the statement names. */
const SETS_THE_SCHEMA = ['use', 'set', 'alter']

/** Statements that give a name to SQL which runs later. */
const NAMES_SQL =
  /^(?:prepare|(?:create|alter) (?:or replace )?(?:temp(?:orary)? )?(?:recursive )?(?:(?:materialized )?view|macro|function|procedure)(?: if not exists)?) /

/** Works out, from their text, which of a scenario's tables some statements may use. */
export class TablesUsed {
  readonly tables = new Set<string>()
  /** The tables that a statement inserts into, updates or deletes from. */
  readonly targets = new Set<string>()
  readonly #searched: Set<string>
  #definitions: { names: string[]; statement: Statement }[]

  constructor(
    private readonly adapter: Adapter,
    statements: readonly Statement[],
    private readonly tableNames: readonly string[],
    earlier: readonly Statement[],
  ) {
    this.#searched = new Set([adapter.home.schema])
    this.#definitions = earlier.map((statement) => ({ names: namesDefinedBy(statement), statement }))
    for (const statement of earlier) this.#search(statement)
    for (const statement of statements) this.#read(statement)
  }

  #search(statement: Statement): void {
    if (SETS_THE_SCHEMA.includes(keyword(statement.tokens[0])))
      wordsOf(statement).forEach((word) => this.#searched.add(word))
  }

  #read(statement: Statement): void {
    const { tokens } = statement
    const words = wordsOf(statement)
    this.#search(statement)
    const used = this.#definitions.filter(({ names }) => names.length > 0 && words.has(names.at(-1)!))
    this.#definitions = this.#definitions.filter((each) => !used.includes(each))
    for (const { names, statement } of used) {
      // A view finds bare names in its own schema.
      for (const name of names) this.#searched.add(name)
      this.#read(statement)
    }

    // The body of a function is a text.
    const bodies =
      /^(?:do|create)$/.test(keyword(tokens[0])) && tokens.some((token) => /^(?:do|language)$/.test(keyword(token)))
    const inBodies = new Set(
      bodies
        ? tokens.flatMap(({ kind, value }) => (kind === 'string' ? fold(value).split(/[^\p{L}\p{N}_]+/u) : []))
        : [],
    )
    for (const name of this.tableNames) if (inBodies.has(fold(splitName(name).table))) this.tables.add(name)

    const showsAll = tokens.some((token, i) => keyword(token) === 'show' && SHOWN.includes(keyword(tokens[i + 1])))
    const dropsSchema = keyword(tokens[0]) === 'drop' && keyword(tokens[1]) === 'schema'
    for (const reference of referencesIn(tokens).filter(({ mayBeTable }) => mayBeTable)) {
      const seesAll = showsAll || reference.parts.some((part) => SEES_EVERY_TABLE.test(keyword(part)))
      for (const name of this.tableNames) {
        const isNamed = this.#names(reference, name)
        if (isNamed && ['into', 'only', 'update', 'delete', 'truncate'].includes(reference.after))
          this.targets.add(name)
        if (isNamed || seesAll || (dropsSchema && words.has(fold(this.adapter.placeOf(name).schema))))
          this.tables.add(name)
      }
    }
  }

  #names(reference: Reference, name: string): boolean {
    const written = fold(joined(reference))
    if (!written.includes(fold(name.slice(name.indexOf('.') + 1)))) return false
    const { schema, table } = this.adapter.placeOf(name)
    const path = written.replace(new RegExp(`^(?:${this.adapter.home.database}|temp)\\.`), '')
    return path === fold(`${schema}.${table}`) || (path === fold(table) && this.#searched.has(fold(schema)))
  }
}

/** The parts of the name of a view, a macro or a prepared statement. */
function namesDefinedBy({ tokens }: Statement): string[] {
  const words = tokens.map(keyword)
  // A trigger or a rule runs when its table is named.
  if (words[0] === 'create' && words.slice(1, 5).some((word) => word === 'trigger' || word === 'rule'))
    return referencesIn(tokens)
      .flatMap(({ after, parts }) => (after === 'on' || after === 'to' ? fold(parts.at(-1)!.value) : []))
      .slice(-1)
  const start = (NAMES_SQL.exec(words.slice(0, 10).join(' '))?.[0].split(' ').length ?? 0) - 1
  const end = words.findIndex((word) => word === 'as' || word === '(')
  return start < 0 ? [] : tokens.slice(start, end < 0 ? undefined : end).map(({ value }) => fold(value))
}

function wordsOf({ tokens }: Statement): Set<string> {
  return new Set(tokens.flatMap(({ value }) => [value, ...value.split(/[.,;()"\s]+/)]).map(fold))
}

export function refuseTwins(adapter: Adapter, names: readonly string[]): void {
  const keys = names.map((name) => adapter.keyOf(adapter.placeOf(name)))
  const repeated = keys.find((key, i) => keys.indexOf(key) !== i)
  if (repeated === undefined) return
  const twins = listNames(names.filter((_, i) => keys[i] === repeated))
  throw new SpecError(`SQL cannot tell the tables ${twins} apart, because it ignores case. Rename one.`)
}
