import { backtickEdits, fold, quoteName } from '../../runtimes/duckdb/identifiers.js'
import { qualify, schemaFor } from '../../runtimes/duckdb/qualified-name.js'
import { DUCKDB } from '../../sql/dialect.js'
import { joined, referencesIn, type Reference } from '../../sql/references.js'
import { edited, type Edit, type Statement } from '../../sql/statements.js'
import { keyword, type Token } from '../../sql/tokens.js'
import { DEFAULT_DATABASE, splitName } from '../../tables/names.js'

/** Turns the spellings that DuckDB lacks into its own. Each token stays on its line. */
export function respell(statement: Statement, tableNames: readonly string[]): Statement {
  const { text, tokens } = statement
  const references = referencesIn(tokens)
  const databases = new Set([DEFAULT_DATABASE, ...tableNames.map((name) => fold(splitName(name).database))])
  const dotted = new Map(tableNames.filter((name) => name.includes('.')).map((name) => [fold(name), name]))
  const edits = [
    ...references.flatMap((reference) => dottedName(reference, dotted) ?? databaseName(reference, databases) ?? []),
    ...databaseKeyword(tokens),
    ...backtickEdits(text, tokens),
  ]
  return edited(statement, edits, DUCKDB)
}

/** `"school.students"` and `a.b.c`, for tables that have those names. */
function dottedName(reference: Reference, dotted: ReadonlyMap<string, string>): Edit | undefined {
  const { parts, mayBeTable } = reference
  const name = mayBeTable && parts[0]!.kind !== 'string' ? dotted.get(fold(joined(reference))) : undefined
  if (name === undefined || (parts.length === 2 && !parts[0]!.value.includes('.'))) return undefined
  const { schema, table } = qualify(name)
  return { start: parts[0]!.start, end: parts.at(-1)!.end, text: `${quoteName(schema)}.${quoteName(table)}` }
}

/** `default.rooms`, `use default`, and a scenario's database whose name DuckDB keeps for itself. */
function databaseName({ parts, after }: Reference, databases: ReadonlySet<string>): Edit | undefined {
  const { value, start, end } = parts[0]!
  const isDatabase = databases.has(fold(value)) && (parts.length > 1 || after === 'use')
  return isDatabase && schemaFor(value) !== value ? { start, end, text: quoteName(schemaFor(value)) } : undefined
}

/** Spark's `create database` and `drop database`. */
function databaseKeyword([verb, noun]: readonly Token[]): Edit[] {
  const applies = ['create', 'drop'].includes(keyword(verb)) && keyword(noun) === 'database'
  return applies ? [{ start: noun!.start, end: noun!.end, text: 'schema' }] : []
}
