export const DEFAULT_DATABASE = 'default'

/** A table's name ends its database's at the first dot. With none, it is in `default`. */
export function splitName(name: string): { database: string; table: string } {
  const [, database = DEFAULT_DATABASE, table = name] = /^([^.]+)\.(.+)$/s.exec(name) ?? []
  return { database, table }
}

/** The databases that hold these tables, sorted. */
export function databasesOf(names: readonly string[]): string[] {
  return [...new Set(names.map((name) => splitName(name).database))].sort()
}

/** Those of the tables that are in a database, by their bare names, sorted. */
export function tablesIn(database: string, names: readonly string[]): string[] {
  const parts = names.map(splitName).filter((name) => name.database === database)
  return parts.map((name) => name.table).sort()
}
