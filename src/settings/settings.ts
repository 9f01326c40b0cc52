import type { LogLevel, LogLevels } from './log.js'

export const DIALECTS = ['duckdb', 'snowflake', 'bigquery', 'postgres', 'databricks'] as const

export type SqlDialect = (typeof DIALECTS)[number]

export const DTYPES = ['nullable', 'numpy', 'pyarrow'] as const

export type Dtypes = (typeof DTYPES)[number]

/** `true` is level 1. */
export type Strictness = boolean | 1 | 2

export const ENGINES = ['duckdb', 'spark', 'postgres', 'warehouse'] as const

export const SPARK_TABLES = ['views', 'parquet', 'delta'] as const

interface SparkOptions {
  url?: string
  settings?: Record<string, string | number | boolean>
  /** What the scenario's tables are in Spark. `parquet` and `delta` are real tables, in a scratch warehouse. */
  tables?: (typeof SPARK_TABLES)[number]
}

/** `worldParameters.frames` in Cucumber's configuration. */
export interface FramesSettings {
  /** Where paths are looked up after the feature file's own folder. */
  resources?: string
  /** One level for everything, or a level for each area. */
  logLevel?: LogLevel | LogLevels
  /** How long one step may take, in milliseconds. */
  timeout?: number
  /** The seed of random tables. By default it comes from the scenario's name. */
  seed?: number | 'random'
  /** How many cases a property is tried on. */
  cases?: number
  /** What runs SQL steps. */
  engine?: (typeof ENGINES)[number]
  /** The URL of a server for the engine `postgres`. With none, PostgreSQL is embedded. */
  postgres?: string
  /** The warehouse that SQL steps are written for. They are translated, and run on DuckDB. */
  dialect?: SqlDialect
  /** `local[2]` or `sc://host:port`, alone or with Spark's own settings. */
  spark?: string | SparkOptions
  /** The dbt project's folder, and the target of its profile or the adapter whose SQL it is written in. */
  dbt?: {
    project?: string
    target?: string
    adapter?: string
    /** As `--vars` would give them. A scenario's parameters come first. */
    vars?: Record<string, unknown>
    /** The path of a `catalog.json`, for the types of columns. By default it is the one in the project's `target`. */
    catalog?: string
  }
  /** The Python interpreter. */
  python?: string
  /** The types of the columns that pandas jobs get. `numpy` is what `read_parquet` gives. */
  dtypes?: Dtypes
  /** The most rows that are fetched from Spark for work that can only be done locally. */
  collectLimit?: number
  /** The most rows of a table that the report shows. With 0 it shows no data but what the features hold. */
  reportRows?: number
  /** Fails a scenario that has doubts of this level, unless it is tagged `@lenient`. `true` is level 1. */
  strict?: Strictness
  /** False has dbt and sqlglot do all their work anew, and keeps none of it. */
  cache?: boolean
}

/** The settings in force, with their defaults filled in. */
export interface Settings extends Pick<FramesSettings, 'seed' | 'postgres' | 'dialect' | 'python' | 'dtypes' | 'dbt'> {
  resources: string
  logLevel: LogLevels
  timeout: number
  cases: number
  engine: (typeof ENGINES)[number]
  spark: SparkOptions & Required<Pick<SparkOptions, 'url' | 'settings'>>
  collectLimit: number
  reportRows: number
  strict: Strictness
  cache: boolean
}

export const DEFAULTS: Settings = {
  resources: '.',
  logLevel: {},
  timeout: 600_000,
  cases: 100,
  engine: 'duckdb',
  spark: { url: 'local[2]', settings: {} },
  collectLimit: 1_000_000,
  reportRows: 20,
  strict: false,
  cache: true,
}
