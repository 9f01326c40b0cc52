import { quoteName, quoteText } from '../../../runtimes/duckdb/identifiers.js'
import { sqlOf, type QualifiedName } from '../../../runtimes/duckdb/qualified-name.js'
import type { Session } from '../../../runtimes/duckdb/session.js'
import { keyword, tokenize } from '../../../runtimes/sql/tokens.js'

const CONSTRAINS = /^(?:default|not|unique|primary|references|check|collate|generated)$/

/**
 * Gives columns with no values another type by making their table again, since each ALTER costs as much as that. False
 * if the table has keys, defaults or the like, which would be lost.
 */
export async function remakeWith(
  session: Session,
  at: QualifiedName,
  types: ReadonlyMap<string, string>,
): Promise<boolean> {
  const isIt = `database_name = ${quoteText(at.catalog)}
    and lower(schema_name) = lower(${quoteText(at.schema)}) and lower(table_name) = lower(${quoteText(at.table)})`
  const [[sql] = []] = await session.texts<[string]>(
    `select sql from duckdb_tables() where index_count = 0 and ${isIt}`,
  )
  if (sql === undefined || tokenize(sql).some((token) => CONSTRAINS.test(keyword(token)))) return false
  const columns = await session.texts<[string, string]>(
    `select column_name, data_type from duckdb_columns() where ${isIt} order by column_index`,
  )
  const typed = columns.map(([name, type]) => `${quoteName(name)} ${types.get(name) ?? type}`)
  const values = columns.map(([name]) => (types.has(name) ? 'null' : quoteName(name)))
  const staging = sqlOf({ ...at, table: '(retyped)' })
  const made = session.run(`create ${at.catalog === 'temp' ? 'temp' : ''} table ${staging} (${typed.join()})`)
  if (!(await made.then(Boolean, () => false))) return false
  await session.run(`insert into ${staging} select ${values.join()} from ${sqlOf(at)};
    drop table ${sqlOf(at)}; alter table ${staging} rename to ${quoteName(at.table)}`)
  return true
}
