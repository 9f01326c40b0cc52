import type { JobError } from '../../errors.js'
import { fold } from '../../runtimes/duckdb/identifiers.js'
import { missingColumn } from '../../runtimes/duckdb/messages.js'
import { joined, referencesIn } from '../../sql/references.js'
import type { Statement } from '../../sql/statements.js'
import { SqlError } from '../connection.js'
import { sqlFailure, type Script } from '../script.js'
import { unknownTable } from '../unknown-table.js'
import { sparkCommandIn } from './spark-commands.js'
import { sparkHabitIn } from './spark-habits.js'
import { templateIn, warehouseHabitIn } from './warehouse-habits.js'

const MISSING = /^Catalog Error: ([\w ]+?) with name "?(.+?)"? does not exist.*/

/** DuckDB's error, at its line of the script. */
export function explainFailure(
  error: SqlError,
  script: Script,
  statement: Statement,
  tableNames: readonly string[],
): JobError {
  const { message: reason, line, excerpt } = error
  // The query that answers one of Spark's commands is ours, and would only puzzle.
  const shown = sparkCommandIn(statement) ? undefined : excerpt
  const explained = withHabit(reason, statement, script) ?? withRemedy(reason, statement, tableNames)
  return sqlFailure(script, statement.line + line, explained, error.phase, shown)
}

/** For SQL that was written for something other than DuckDB. */
function withHabit(reason: string, statement: Statement, { otherDialect }: Script): string | undefined {
  const habit =
    templateIn(statement, reason) ??
    sparkHabitIn(statement, reason) ??
    warehouseHabitIn(statement, reason, otherDialect)
  if (habit !== undefined) return `${reason.replace(/\s*Candidate functions:.*/s, '')}\n${habit}`
  const column = missingColumn(reason)
  const isQuoted = statement.tokens.some(({ kind, value }) => kind === 'name' && value === column)
  return isQuoted ? `${reason}\nDouble quotes make a name. Text goes in single quotes.` : undefined
}

export function withRemedy(reason: string, statement: Statement, tableNames: readonly string[]): string {
  if (reason.includes('Unexpected prepared parameter')) {
    return `${reason}\nA view or a macro cannot hold a parameter. Make a table instead, or put it in the query.`
  }
  if (/exists in the \w+ extension|requires the extension/.test(reason)) {
    return `${reason.split('\n')[0]}\nSQL here never downloads anything. JSON, Parquet and ICU are built in.`
  }
  const [missing, noun, name] = MISSING.exec(reason) ?? []
  if (noun === 'Schema') return `${missing}\nMake it first, with: create schema ${name}`
  const lacking = noun === 'Table' ? name : /^Binder Error: Catalog "(.+)" does not exist/.exec(reason)?.[1]
  if (lacking === undefined) return reason

  // DuckDB names only a part of it, and knows only the tables that were loaded.
  const written = referencesIn(statement.tokens)
    .filter(({ mayBeTable }) => mayBeTable)
    .map(joined)
  const isIt = (each: string) =>
    noun ? `.${fold(each)}`.endsWith(`.${fold(lacking)}`) : fold(each).startsWith(`${fold(lacking)}.`)
  const full = (written.find(isIt) ?? lacking).replace(/^main\./, '')
  return [missing ?? reason, ...(tableNames.includes(full) ? [] : [unknownTable(full, tableNames)])].join('\n')
}
