import { DEFAULT_DATABASE, splitName } from '../../tables/names.js'
import { fold, quoteName } from './identifiers.js'

/** Where a table is in DuckDB. A scenario's databases are schemas there. */
export interface QualifiedName {
  catalog: string
  schema: string
  table: string
}

/** Names that DuckDB keeps for itself. A database called so gets another. */
const TAKEN = ['main', 'memory', 'temp', 'system', 'information_schema', 'pg_catalog']
const SUFFIX = '#db'

export function schemaFor(database: string): string {
  if (fold(database) === DEFAULT_DATABASE) return 'main'
  return TAKEN.includes(fold(database)) ? database + SUFFIX : database
}

export function databaseIn(schema: string): string {
  if (schema === 'main') return DEFAULT_DATABASE
  return schema.endsWith(SUFFIX) ? schema.slice(0, -SUFFIX.length) : schema
}

export function qualify(name: string, isTemporary = false): QualifiedName {
  const { database, table } = splitName(name)
  return { catalog: isTemporary ? 'temp' : 'memory', schema: schemaFor(database), table }
}

export function nameAt({ schema, table }: QualifiedName): string {
  return schema === 'main' ? table : `${databaseIn(schema)}.${table}`
}

export function sqlOf({ catalog, schema, table }: QualifiedName): string {
  return `${catalog}.${quoteName(schema)}.${quoteName(table)}`
}

/** The same for two places exactly when a name in SQL cannot tell them apart. */
export function foldedName({ schema, table }: QualifiedName): string {
  return fold(`${quoteName(schema)}.${quoteName(table)}`)
}
