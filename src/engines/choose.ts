import { SpecError } from '../errors.js'
import { once } from '../lazy.js'
import type { ScenarioContext } from '../runtimes/context.js'
import type { Settings, SqlDialect } from '../settings/settings.js'
import { dialectNamed } from '../sql/dialect.js'
import { quote } from '../text/words.js'
import type { Engine } from './engine.js'

interface Choice {
  /** The one dialect that it takes, if it translates none. */
  only?: SqlDialect
  load(dialect: SqlDialect | undefined, scenario: ScenarioContext): Promise<Engine>
}

const duckDb = once(() => import('./duckdb/engine.js'))
const translated = once(() => import('./duckdb/translating.js'))
const postgres = once(() => import('./postgres/engine.js'))

const ENGINES: Record<Settings['engine'], Choice> = {
  duckdb: {
    async load(dialect = 'duckdb') {
      if (dialect === 'duckdb') return (await duckDb()).duckDbEngine
      return (await translated()).translating(dialectNamed(dialect))
    },
  },
  postgres: {
    only: 'postgres',
    load: async (_, { settings }) => (await postgres()).postgresEngine(settings.postgres),
  },
  warehouse: {
    async load(dialect, scenario) {
      const engine = (await import('./warehouse/engine.js')).warehouseEngine(scenario, dialect)
      if (!scenario.isSearching) return engine
      // Each try of a search would cost money there.
      const { name } = engine.dialect
      return name === 'postgres' ? (await postgres()).postgresEngine(undefined) : ENGINES.duckdb.load(name, scenario)
    },
  },
  spark: { only: 'databricks', load: async () => (await import('./spark/engine.js')).sparkEngine },
}

/** The engine that runs a scenario's SQL of a dialect. */
export function engineFor(
  scenario: ScenarioContext,
  dialect: SqlDialect | undefined,
  name = scenario.settings.engine,
): Promise<Engine> {
  checkDialect(name, dialect)
  return ENGINES[name].load(dialect, scenario)
}

export function checkDialect(name: Settings['engine'], dialect: SqlDialect | undefined): void {
  const { only } = ENGINES[name]
  if (only === undefined || dialect === undefined || dialect === only) return
  throw new SpecError(
    `The SQL dialect is ${quote(dialect)}, but the setting "engine" is ${quote(name)}, which runs only its own SQL. ` +
      `Set the engine to "duckdb", or the dialect to ${quote(only)}.`,
  )
}
