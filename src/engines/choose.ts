import { SpecError } from '../errors.js'
import type { Settings, SqlDialect } from '../settings/settings.js'
import { dialectNamed } from '../sql/dialect.js'
import { quote } from '../text/words.js'
import type { Engine } from './engine.js'

interface Choice {
  /** The one dialect that it takes, if it translates none. */
  only?: SqlDialect
  load(dialect: SqlDialect | undefined, settings: Settings): Promise<Engine>
}

const ENGINES: Record<Settings['engine'], Choice> = {
  duckdb: {
    async load(dialect = 'duckdb') {
      if (dialect === 'duckdb') return (await import('./duckdb/engine.js')).duckDbEngine
      return (await import('./duckdb/translating.js')).translating(dialectNamed(dialect))
    },
  },
  postgres: {
    only: 'postgres',
    load: async (_, { postgres }) => (await import('./postgres/engine.js')).postgresEngine(postgres),
  },
  spark: { only: 'databricks', load: async () => (await import('./spark/engine.js')).sparkEngine },
}

/** The engine of the settings, for SQL in a dialect. */
export function engineFor(settings: Settings, dialect: SqlDialect | undefined): Promise<Engine> {
  checkDialect(settings.engine, dialect)
  return ENGINES[settings.engine].load(dialect, settings)
}

export function checkDialect(name: Settings['engine'], dialect: SqlDialect | undefined): void {
  const { only } = ENGINES[name]
  if (only === undefined || dialect === undefined || dialect === only) return
  throw new SpecError(
    `The SQL dialect is ${quote(dialect)}, but the setting "engine" is ${quote(name)}, which runs only its own SQL. ` +
      `Set the engine to "duckdb", or the dialect to ${quote(only)}.`,
  )
}
