import { databaseIn, foldedName, sqlOf, type QualifiedName } from '../../runtimes/duckdb/qualified-name.js'
import type { Session } from '../../runtimes/duckdb/session.js'
import type { Relation } from '../connection.js'

const OURS = `database_name in ('memory', 'temp') and not internal`

/** Oldest first, by their folded names. A temporary one hides another of its name. Views are slow to list. */
export async function listEntries(session: Session, withViews = true): Promise<Map<string, Relation>> {
  const lists = (withViews ? ['table', 'view'] : ['table']).map(
    (kind) => `select '${kind}', database_name, schema_name, ${kind}_name, ${kind}_oid::text, sql, ${kind}_oid as age
      from duckdb_${kind}s() where ${OURS}`,
  )
  type Row = [Relation['kind'], QualifiedName['catalog'], string, string, string, string]
  const rows = await session.texts<Row>(`${lists.join(' union all ')} order by age`)
  const entries = new Map<string, Relation>()
  for (const [kind, catalog, schema, table, id, sql] of rows) {
    const at = { catalog, schema, table }
    if (entries.get(foldedName(at))?.at.catalog !== 'temp') entries.set(foldedName(at), { kind, at, id, sql })
  }
  return entries
}

export async function listDatabases(session: Session): Promise<string[]> {
  const rows = await session.texts<[string]>(`select schema_name from duckdb_schemas() where ${OURS}`)
  return rows.map(([schema]) => databaseIn(schema))
}

/** A text that changes when the rows, or their order, do. */
export async function fingerprintOf(session: Session, at: QualifiedName): Promise<string> {
  const hashes = `select hash(row_number() over (), *columns(*)) as hash from ${sqlOf(at)}`
  return (await session.texts<[string]>(`select concat(count(*), ' ', sum(hash)) from (${hashes})`))[0]![0]
}
