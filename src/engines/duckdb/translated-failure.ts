import type { SpecError } from '../../errors.js'
import { fold } from '../../runtimes/duckdb/identifiers.js'
import { DUCKDB, type Dialect } from '../../sql/dialect.js'
import type { Statement } from '../../sql/statements.js'
import { tokenize } from '../../sql/tokens.js'
import { SqlError } from '../connection.js'
import { sqlFailure, sqlRefusal, type Script } from '../script.js'
import { withRemedy } from './failure.js'
import { templateIn } from './warehouse-habits.js'

/** These say that the translation is no SQL of DuckDB's, and nothing about the user's. */
const NOT_DUCKDB = /^(?:Parser Error|Not implemented Error|Catalog Error: (?:\w+ Function|Type) with name)/
const LINES_AROUND = 12

export function untranslatable(dialect: Dialect, script: Script, line: number, reason: string): SpecError {
  const template = templateIn({ tokens: tokenize(script.text, dialect) })
  const real =
    dialect.name === 'postgres' ? `\nTo run it on PostgreSQL itself, use the setting engine: 'postgres'.` : ''
  return sqlRefusal(script, line, template ?? `This SQL cannot be translated from ${dialect.title}. ${reason}${real}`)
}

/** DuckDB's error about a translated statement, at the line that the user wrote. */
export function explainTranslated(
  dialect: Dialect,
  error: SqlError,
  script: Script,
  statement: Statement,
  tableNames: readonly string[],
): Error {
  const line = writtenLine(error, script, statement, dialect)
  const reason = withRemedy(error.message, statement, tableNames)
  const shown = `Translated from ${dialect.title} for DuckDB, the statement is:\n\n${excerptOf(statement, error)}`
  if (!NOT_DUCKDB.test(reason)) return sqlFailure(script, line, reason, error.phase, shown)
  return untranslatable(dialect, script, line, `${reason.split('\n')[0]}\n\n${shown}`)
}

/** Translation keeps names and their order, so the name that DuckDB points at is looked for in the script. */
function writtenLine({ excerpt = '', line }: SqlError, script: Script, statement: Statement, dialect: Dialect): number {
  const [text = '', caret = ''] = excerpt.split('\n')
  const name = /^(?:"[^"]+"|[\p{L}\p{N}_]+|\.)+/u.exec(text.slice(caret.length - 1))?.[0]
  if (name === undefined) return statement.line
  const before = linesNaming(name, statement.text, DUCKDB).filter((each) => each < line).length
  const written = linesNaming(name, script.text, dialect).filter((each) => each >= statement.line)
  return written[before] ?? written.at(-1) ?? statement.line
}

function linesNaming(name: string, sql: string, dialect: Dialect): number[] {
  const [sought, tokens] = [tokenize(name, DUCKDB), tokenize(sql, dialect)]
  return tokens
    .filter((_, i) => sought.every(({ value }, j) => fold(value) === fold(tokens[i + j]?.value ?? '')))
    .map(({ start }) => sql.slice(0, start).split('\n').length - 1)
}

function excerptOf({ text }: Statement, { line, excerpt }: SqlError): string {
  const lines = text.split('\n').map((each, i) => (i === line && excerpt ? excerpt : `  ${each}`))
  const [from, to] = [Math.max(0, line - LINES_AROUND), line + LINES_AROUND + 1]
  return [...(from > 0 ? ['  …'] : []), ...lines.slice(from, to), ...(to < lines.length ? ['  …'] : [])].join('\n')
}
