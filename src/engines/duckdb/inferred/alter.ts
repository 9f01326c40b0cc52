import { quoteName, quoteText } from '../../../runtimes/duckdb/identifiers.js'
import { sqlOf, type QualifiedName } from '../../../runtimes/duckdb/qualified-name.js'
import type { Session } from '../../../runtimes/duckdb/session.js'
import { DUCKDB } from '../../../sql/dialect.js'
import { keyword, tokenize } from '../../../sql/tokens.js'

const CONSTRAINS = /^(?:default|not|unique|primary|references|check|collate|generated)$/

/**
 * Gives columns with no values another type by making their table again, since each ALTER costs as much as that. It gives
 * the table's ids, or false if the table has keys, defaults or the like, which would be lost.
 */
export async function remakeWith(
  session: Session,
  at: QualifiedName,
  types: ReadonlyMap<string, string>,
): Promise<{ before: string; after: string } | false> {
  const isIt = `database_name = ${quoteText(at.catalog)}
    and lower(schema_name) = lower(${quoteText(at.schema)}) and lower(table_name) = lower(${quoteText(at.table)})`
  const find = () =>
    session.texts<[string, string]>(
      `select sql, table_oid::text from duckdb_tables() where index_count = 0 and ${isIt}`,
    )
  const [[sql, before] = []] = await find()
  if (sql === undefined || tokenize(sql, DUCKDB).some((token) => CONSTRAINS.test(keyword(token)))) return false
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
  return { before: before!, after: (await find())[0]![1] }
}
