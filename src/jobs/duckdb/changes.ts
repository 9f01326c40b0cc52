import { frameOut } from '../../runtimes/duckdb/frame-out.js'
import { readComplaint } from '../../runtimes/duckdb/messages.js'
import { foldedName, nameAt, schemaFor, sqlOf } from '../../runtimes/duckdb/qualified-name.js'
import type { Frame } from '../../tables/frame.js'
import { quote } from '../../text/words.js'
import type { Schema } from '../../types/model.js'
import { fingerprintOf, listDatabases, listEntries } from './catalog.js'
import type { Database } from './database.js'
import type { Held } from './history.js'
import { markInferred } from './inferred/frames.js'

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
  const { session } = database
  database.inferred.remade.clear()
  const before = await listEntries(session, withViews)
  const earlier = new Map<string, Held & { name: string }>()
  for (const [name, held] of database.held) {
    const fingerprint = held.fingerprint ?? (held.kind === 'table' ? await fingerprintOf(session, held.at) : undefined)
    earlier.set(foldedName(held.at), { ...held, name, fingerprint })
  }

  return async () => {
    const after = await listEntries(session, withViews)
    const [followed, written, faults] = [new Map<string, Frame>(), new Map<string, Frame>(), new Map<string, string>()]
    const databases = await listDatabases(session)
    database.schemas = databases.map(schemaFor)
    database.held = new Map()
    for (const [key, entry] of after) {
      const { name = nameAt(entry.at), ...old } = earlier.get(key) ?? ({} as Partial<Held & { name: string }>)
      const isNew = entry.id !== before.get(key)?.id && !database.inferred.remade.has(key)
      const isRedefined = isNew || entry.sql !== before.get(key)?.sql
      const held: Held = { kind: entry.kind, at: entry.at, sql: entry.sql, schema: [] }
      database.held.set(name, held)
      try {
        held.fingerprint = await fingerprintOf(session, entry.at)
        if (old.rows && held.fingerprint === old.fingerprint && !isRedefined && !targets.has(name)) {
          Object.assign(held, { rows: old.rows, schema: old.schema })
          continue
        }
        const result = await session.run(`from ${sqlOf(entry.at)}`)
        const read = frameOut(result, `the table ${quote(name)}`, ownFirst(old.schema ?? [], sources))
        const inferred = database.inferred.namesIn(entry.at)
        const rows = markInferred(read, (i) => inferred.includes(result.columnName(i)))
        Object.assign(held, { rows, schema: rows.schema })
        const group = entry.kind === 'view' && !isRedefined ? followed : written
        group.set(name, rows)
      } catch (error) {
        session.signal?.throwIfAborted()
        faults.set(name, readComplaint(error).reason)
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
