import { atRunEnd } from '../cleanup.js'
import type { ScenarioContext } from '../runtimes/context.js'
import type { Adapter } from './connection.js'
import { Database } from './database.js'
import type { History } from './history.js'

const live = new WeakMap<ScenarioContext, Database>()
/** By adapter, one in which SQL only read. It holds nothing but copies of frames, which the next to load it drops or reuses. */
const spares = new Map<string, Database>()

/**
 * Runs `work` on a database that has been through `history`. A scenario keeps its first database to its end. Any other
 * state, such as that of a second case or of a run that is done again, gets another, on which the history is replayed.
 */
export async function inDatabase<T>(
  adapter: Adapter,
  scenario: ScenarioContext,
  history: History,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  const own = live.get(scenario)
  const isLive = own?.adapter.key === adapter.key && own.history.at(-1) === history.at(-1)
  const database = isLive ? own : await open(adapter, scenario)
  if (!own) scenario.atEnd(() => closeLive(scenario))
  if (isLive) live.delete(scenario)
  try {
    return await database.connection.during(scenario, async () => {
      if (!isLive) await replay(database, history)
      return work(database)
    })
  } finally {
    database.isDirty ||= scenario.signal.aborted
    if (database.isDirty || live.has(scenario)) await close(database)
    else live.set(scenario, database)
  }
}

async function replay(database: Database, history: History): Promise<void> {
  if (history.length === 0) return
  database.isDirty = true
  for (const step of history) {
    await database.load(step)
    for (const statement of step.statements)
      await database.execute(statement, { parameters: step.parameters, absent: [] })
    Object.assign(database, { loaded: new Map(step.loaded), databases: [] })
  }
  // What chance or the clock made comes out otherwise. Such a table is loaded again, with the rows that steps saw.
  for (const [name, loaded] of database.loaded) {
    if (loaded.kind === 'view' || (await database.connection.fingerprint(loaded.at)) === loaded.fingerprint) continue
    database.loaded.set(name, { ...loaded, rows: undefined, fingerprint: undefined })
  }
  Object.assign(database, { history, isDirty: false })
}

async function open(adapter: Adapter, scenario: ScenarioContext): Promise<Database> {
  const spare = spares.get(adapter.key)
  spares.delete(adapter.key)
  return spare ?? new Database(adapter, await adapter.open(scenario))
}

async function closeLive(scenario: ScenarioContext): Promise<void> {
  const database = live.get(scenario)
  live.delete(scenario)
  if (database) await close(database)
}

async function close(database: Database): Promise<void> {
  const { key } = database.adapter
  if (spares.has(key) || database.isDirty || database.history.length > 0) return database.connection.close()
  spares.set(key, database)
  atRunEnd(closeSpares)
}

async function closeSpares(): Promise<void> {
  const databases = [...spares.values()]
  spares.clear()
  for (const { connection } of databases) await connection.close()
}
