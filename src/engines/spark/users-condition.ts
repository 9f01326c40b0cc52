import { JobError, SpecError } from '../../errors.js'
import type { Now } from '../../runtimes/clock.js'
import { SPARK } from '../../sql/dialect.js'
import { applyEdits } from '../../sql/statements.js'
import { keyword, tokenize } from '../../sql/tokens.js'
import { quote } from '../../text/words.js'
import { printType } from '../../types/ddl.js'
import { namesOf } from '../../types/model.js'
import { withClock } from './clock.js'
import { backquote } from './sql.js'
import type { SparkView } from './view.js'

/** The SQL of a `where` or a `satisfies`, once Spark has found it to be a condition on the table's columns. */
export async function usersCondition(table: SparkView, written: string, now: Now): Promise<string> {
  const refuse = (problem: string) => new SpecError(`The condition ${quote(written)} ${problem}`)
  const tokens = tokenize(written, SPARK)
  const words = tokens.map(keyword)
  if (words.some((word, i) => word === 'select' || (words[i - 1] === '(' && ['from', 'table'].includes(word)))) {
    throw refuse('has a subquery, which in Spark would read the real catalog. Use "is found in", or a SQL step.')
  }
  // To Spark "a b" is text, where DuckDB takes it for the column.
  const names = namesOf(table.schema).map((name) => name.toLowerCase())
  const columns = tokens.filter(({ start, value }) => written[start] === '"' && names.includes(value.toLowerCase()))
  const edits = columns.map(({ start, end, value }) => ({ start, end, text: backquote(value) }))
  const sql = `(${withClock(applyEdits(written, edits), now, () => names)}\n)`

  const answer = await table.keep(`SELECT ${sql} FROM ${table.view} WHERE false`).catch((error: unknown) => {
    throw error instanceof JobError ? refuse(`failed. ${error.reason}`) : error
  })
  const types = answer.schema.map(({ type }) => printType(type)).join(', ')
  if (types !== 'boolean') throw refuse(`must be true or false, but gives ${types}. Compare it with something.`)
  return sql
}
