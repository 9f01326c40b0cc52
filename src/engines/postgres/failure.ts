import { POSTGRES } from '../../sql/dialect.js'
import type { Statement } from '../../sql/statements.js'
import { quote } from '../../text/words.js'
import { SqlError } from '../connection.js'
import { templateIn } from '../duckdb/warehouse-habits.js'
import { sqlFailure, type Script } from '../script.js'
import { unknownTable } from '../unknown-table.js'
import { PostgresError } from './session.js'

const [NO_TABLE, NO_COLUMN, NO_FUNCTION] = ['42P01', '42703', '42883']
const EXTENSIONS = {
  unaccent: /^unaccent$/,
  pg_trgm: /similarity$|^show_trgm$/,
  fuzzystrmatch: /^(?:levenshtein\w*|soundex|d?metaphone)$/,
  pgcrypto: /^(?:digest|hmac|crypt|gen_salt|gen_random_bytes)$/,
  'uuid-ossp': /^uuid_(?:generate|ns)_/,
  tablefunc: /^crosstab/,
}

/** PostgreSQL's error, at its line of the script. */
export function explainPostgres(
  error: SqlError,
  script: Script,
  statement: Statement,
  tableNames: readonly string[],
): Error {
  const remedy = error instanceof PostgresError ? remedyFor(error, statement, tableNames) : undefined
  const reason = remedy ? `${error.message}\n${remedy}` : error.message
  return sqlFailure(script, statement.line + error.line, reason, error.phase, error.excerpt)
}

function remedyFor(
  { code, message, phase }: PostgresError,
  statement: Statement,
  tableNames: readonly string[],
): string | undefined {
  const name = /"(.+?)"/.exec(message)?.[1] ?? ''
  if (phase === 'parse') return templateIn(statement)
  const inOtherCase = tableNames.find((each) => each !== name && each.toLowerCase() === name.toLowerCase())
  if (code === NO_TABLE && inOtherCase)
    return `A name with no quotes is read in small letters. Give the table as ${quote(name)}, or quote it in the SQL.`
  if (code === NO_TABLE && message.startsWith('relation'))
    return unknownTable(name.replace(/^public\./, ''), tableNames)
  if (
    code === NO_COLUMN &&
    statement.tokens.some(({ kind, value }) => kind === 'word' && value !== name && value.toLowerCase() === name)
  )
    return `A name with no quotes is read in small letters. Give the column as ${quote(name)}, or quote it in the SQL.`
  if (code !== NO_FUNCTION) return undefined
  const called = /^function (?:\w+\.)?(\w+)\(/.exec(message)?.[1] ?? ''
  const [extension] = Object.entries(EXTENSIONS).find(([, functions]) => functions.test(called)) ?? []
  if (extension)
    return `Add a SQL step before this one: create extension if not exists ${POSTGRES.quoteName(extension)}`
  return 'Where a given column needs another type, declare it, as in | amount: decimal(10,2) | or | tags: jsonb |. A function of your own needs a SQL step that creates it.'
}
