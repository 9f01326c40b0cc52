import type { SqlDialect } from '../settings/settings.js'

/** How a kind of SQL is cut into tokens, and how it spells and compares names. */
export interface Dialect {
  readonly name: SqlDialect
  readonly title: string
  readonly lexing: Lexing
  /** The same for two names exactly when SQL that has them bare cannot tell them apart. */
  readonly fold: (name: string) => string
  readonly quoteName: (name: string) => string
  readonly quoteText: (text: string) => string
}

export interface Lexing {
  /** Spaces, or a comment to the end of the line. */
  gap: RegExp
  nestsComments: boolean
  /** What opens a text: any letters, and then the quotes that also close it. */
  opensText: RegExp
  /** Whether a backslash escapes in a text that opens with these letters. */
  escapes: (letters: string) => boolean
}

const foldAscii = (name: string): string => name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
const doubling =
  (mark: string) =>
  (text: string): string =>
    mark + text.replaceAll(mark, mark + mark) + mark
const escaping =
  (mark: string) =>
  (text: string): string =>
    mark +
    text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`).replaceAll('\n', '\\n').replaceAll('\r', '\\r') +
    mark
const unlessRaw = (letters: string): boolean => !/r/i.test(letters)

export const POSTGRES: Dialect = {
  name: 'postgres',
  title: 'PostgreSQL',
  lexing: {
    gap: /\s+|--[^\r\n]*/y,
    nestsComments: true,
    opensText: /([eE]?)(')|()(\$(?:[\p{L}_][\p{L}\p{N}_]*)?\$)/uy,
    escapes: (letters) => letters !== '',
  },
  fold: foldAscii,
  quoteName: doubling('"'),
  quoteText: doubling("'"),
}

export const DUCKDB: Dialect = { ...POSTGRES, name: 'duckdb', title: 'DuckDB' }

export const SPARK: Dialect = {
  name: 'databricks',
  title: 'Databricks',
  lexing: { gap: POSTGRES.lexing.gap, nestsComments: true, opensText: /([rR]?)(['"])/y, escapes: unlessRaw },
  fold: (name) => name.toLowerCase(),
  quoteName: doubling('`'),
  quoteText: escaping("'"),
}

const BIGQUERY: Dialect = {
  ...SPARK,
  name: 'bigquery',
  title: 'BigQuery',
  lexing: {
    gap: /\s+|(?:--|#)[^\r\n]*/y,
    nestsComments: false,
    opensText: /([rRbB]{0,2})('{3}|"{3}|['"])/y,
    escapes: () => true,
  },
  quoteName: escaping('`'),
}

const SNOWFLAKE: Dialect = {
  ...POSTGRES,
  name: 'snowflake',
  title: 'Snowflake',
  lexing: { gap: /\s+|(?:--|\/\/)[^\r\n]*/y, nestsComments: false, opensText: /()('|\$\$)/y, escapes: () => true },
  fold: (name) => name.toUpperCase(),
  quoteText: escaping("'"),
}

const ALL = { duckdb: DUCKDB, postgres: POSTGRES, databricks: SPARK, bigquery: BIGQUERY, snowflake: SNOWFLAKE }

export function dialectNamed(name: SqlDialect): Dialect {
  return ALL[name]
}
