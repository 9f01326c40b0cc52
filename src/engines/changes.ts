import { SpecError } from '../errors.js'
import type { Frame } from '../tables/frame.js'
import type { Schema } from '../types/model.js'
import { SqlError } from './connection.js'
import type { Database } from './database.js'
import type { Loaded } from './history.js'

/** What statements did to the tables and views of a database. */
export interface Changes {
  /** Views that only followed their tables come first, since the last is the next step's input. */
  tables: Map<string, Frame>
  /** Why each that cannot be read cannot. As in any database, that is an error only for whoever reads it. */
  faults: Map<string, string>
  dropped: string[]
  databases: string[]
}

interface Tracking {
  /** These count as written even if their rows stay the same. */
  targets: ReadonlySet<string>
  withViews: boolean
  /** The schemas of all that went in. */
  sources: readonly Schema[]
}

/**
 * Notes what a database holds, and gives a function that finds what has changed since. It asks DuckDB rather than reads
 * the SQL, so that no way of spelling a statement can hide a change.
 */
export async function trackChanges(database: Database, options: Tracking): Promise<() => Promise<Changes>> {
  const { targets, withViews, sources } = options
  const { connection, adapter } = database
  const list = async () =>
    new Map((await connection.relations(withViews)).map((each) => [adapter.keyOf(each.at), each]))
  const before = await list()
  const earlier = new Map<string, Loaded & { name: string }>()
  for (const [name, loaded] of database.loaded) {
    const fingerprint =
      loaded.fingerprint ?? (loaded.kind === 'table' ? await connection.fingerprint(loaded.at) : undefined)
    earlier.set(adapter.keyOf(loaded.at), { ...loaded, name, fingerprint })
  }

  return async () => {
    const after = await list()
    const [followed, written, faults] = [new Map<string, Frame>(), new Map<string, Frame>(), new Map<string, string>()]
    const databases = (database.databases = await connection.databases())
    database.loaded = new Map()
    for (const [key, entry] of after) {
      const { name = adapter.nameAt(entry.at), ...old } = earlier.get(key) ?? ({} as Partial<Loaded & { name: string }>)
      const isRedefined = entry.id !== before.get(key)?.id || entry.sql !== before.get(key)?.sql
      const loaded: Loaded = { kind: entry.kind, at: entry.at, sql: entry.sql, schema: [] }
      database.loaded.set(name, loaded)
      try {
        loaded.fingerprint = await connection.fingerprint(entry.at)
        if (old.rows && loaded.fingerprint === old.fingerprint && !isRedefined && !targets.has(name)) {
          Object.assign(loaded, { rows: old.rows, schema: old.schema })
          continue
        }
        const rows = await connection.read(name, entry.at, ownFirst(old.schema ?? [], sources))
        Object.assign(loaded, { rows, schema: rows.schema })
        const group = entry.kind === 'view' && !isRedefined ? followed : written
        group.set(name, rows)
      } catch (error) {
        if (!(error instanceof SqlError || error instanceof SpecError)) throw error
        faults.set(name, error.message)
      }
    }
    const dropped = [...earlier].flatMap(([key, { name }]) => (after.has(key) ? [] : name))
    return { tables: new Map([...followed, ...written]), faults, dropped, databases }
  }
}

/** A table's own earlier columns say more about it than those of other tables. */
function ownFirst(own: Schema, sources: readonly Schema[]): Schema[] {
  return [own, ...sources.map((schema) => schema.filter((field) => !own.some(({ name }) => name === field.name)))]
}
