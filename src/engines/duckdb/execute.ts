import type { DuckDBMaterializedResult } from '@duckdb/node-api'
import { SpecError } from '../../errors.js'
import { duckdb } from '../../runtimes/duckdb/api.js'
import { Session } from '../../runtimes/duckdb/session.js'
import type { Statement } from '../../sql/statements.js'
import { keyword } from '../../sql/tokens.js'
import type { Frame } from '../../tables/frame.js'
import { InferredColumns } from './inferred/columns.js'
import { withSuitedTypes } from './inferred/retype.js'
import { bindParameters } from './parameters.js'

const { SELECT, INSERT, UPDATE, DELETE, MERGE_INTO, CREATE, ALTER, DROP, TRANSACTION } = duckdb.StatementType
/** What these do ends with the database that they ran in, but for `create secret`. */
const CONTAINED = [SELECT, INSERT, UPDATE, DELETE, MERGE_INTO, CREATE, ALTER, DROP, TRANSACTION]
const QUERIES = ['select', 'from', 'with', 'values', 'table', '(', 'show', 'desc', 'describe', 'summarize']
const TYPED = ['select', 'from', 'with', '(', 'insert', 'update', 'delete', 'merge', 'create', 'copy', 'unpivot']
/** These leave something behind, even in a query. DuckDB makes a type for each pivot. */
const WRITING = /^(?:insert|update|delete|merge|pivot\w*|nextval|setseed|(?:enable|disable)_\w+)$/

interface Target {
  session: Session
  inferred: InferredColumns
  inTransaction: boolean
}

/** Whether a statement surely leaves the database as it was. */
export function onlyReads({ tokens }: Statement): boolean {
  return QUERIES.includes(keyword(tokens[0])) && !tokens.some((token) => WRITING.test(keyword(token)))
}

/** Runs a statement, and gives its rows if it is of a kind that has any. */
export async function execute(
  statement: Statement,
  parameters: Frame | undefined,
  database: Target,
): Promise<DuckDBMaterializedResult | undefined> {
  const { inferred } = database
  inferred.isWritten ||= !onlyReads(statement)
  const mayConvert = TYPED.includes(keyword(statement.tokens[0])) && (inferred.hasOpen || !onlyReads(statement))
  const columns = mayConvert ? await inferred.usedBy(statement) : []
  const run = () => runAsItIs(statement, parameters, database)
  const result = await (columns.length > 0 ? withSuitedTypes(inferred, columns, statement, parameters, run) : run())
  await inferred.follow(statement, columns)
  return result
}

async function runAsItIs(statement: Statement, parameters: Frame | undefined, database: Target) {
  const { text, tokens } = statement
  const { session } = database
  const isBound = tokens.some((token) => token.kind === 'parameter' || keyword(token) === '?')
  if (onlyReads(statement) && !isBound) return session.run(text)

  const opening = tokens.slice(0, 5).map(keyword)
  if (/^(?:(?:force )?install |update extensions(?: \(|$))/.test(opening.join(' '))) {
    throw new SpecError(
      'SQL here never downloads anything, so it cannot install extensions. JSON, Parquet and ICU are built in.',
    )
  }
  // A pragma acts as soon as it is parsed.
  if (opening[0] === 'pragma' || opening.includes('secret')) session.isContained = false

  // DuckDB turns some statements, such as a pivot, into several.
  const parts = await session.connection.extractStatements(text)
  let result: DuckDBMaterializedResult | undefined
  for (let i = 0; i < parts.count; i++) {
    const prepared = await parts.prepare(i)
    if (!CONTAINED.includes(prepared.statementType)) session.isContained = false
    bindParameters(prepared, parameters)
    session.signal?.throwIfAborted()
    const given = await prepared.run()
    if (given.returnType === duckdb.ResultReturnType.QUERY_RESULT) result = given
    if (prepared.statementType === TRANSACTION) database.inTransaction = ['begin', 'start'].includes(opening[0]!)
  }
  return result
}
