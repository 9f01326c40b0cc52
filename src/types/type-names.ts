import { BIGINT, BOOLEAN, DATE, DOUBLE, INSTANT, INT, STRING, TIMESTAMP, type DataType } from './model.js'

type Spellings = [DataType, ...string[]][]

const integer = (bits: 8 | 16 | 32 | 64, signed = true): DataType => ({ kind: 'integer', bits, signed })
const decimal = (precision: number, scale: number): DataType => ({ kind: 'decimal', precision, scale })

/** The names of Spark and Polars. */
const CORE: Spellings = [
  [STRING, 'string', 'str', 'varchar', 'text', 'Utf8', 'Categorical'],
  [integer(8), 'tinyint', 'byte', 'Int8'],
  [integer(16), 'smallint', 'short', 'Int16'],
  [INT, 'int', 'integer', 'Int32'],
  [BIGINT, 'bigint', 'long', 'Int64'],
  [integer(8, false), 'UInt8'],
  [integer(16, false), 'UInt16'],
  [integer(32, false), 'UInt32'],
  [integer(64, false), 'UInt64'],
  [{ kind: 'float', bits: 32 }, 'float', 'Float32'],
  [DOUBLE, 'double', 'Float64'],
  [BOOLEAN, 'boolean', 'bool'],
  [{ kind: 'binary' }, 'binary'],
  [DATE, 'date'],
  [TIMESTAMP, 'timestamp', 'datetime', 'timestamp_ntz'],
  [INSTANT, 'timestamptz', 'timestamp_ltz'],
  [{ kind: 'time' }, 'time'],
  [{ kind: 'duration' }, 'duration'],
  [{ kind: 'void' }, 'void'],
  [decimal(10, 0), 'decimal'],
]

/** The names of Snowflake, BigQuery, PostgreSQL, DuckDB and pandas. */
const BORROWED: Spellings = [
  [STRING, 'char', 'character', 'nchar', 'nvarchar', 'bpchar', 'citext', 'large_string'],
  ...['uuid', 'json', 'jsonb'].map((spelling): Spellings[number] => [{ kind: 'string', spelling }, spelling]),
  [STRING, 'variant', 'object', 'category'],
  [integer(8), 'int1'],
  [integer(16), 'int2', 'smallserial'],
  [INT, 'int4', 'serial'],
  [BIGINT, 'bigserial', 'byteint'],
  [integer(8, false), 'utinyint'],
  [integer(16, false), 'usmallint'],
  [integer(32, false), 'uinteger'],
  [integer(64, false), 'ubigint'],
  [{ kind: 'float', bits: 32 }, 'real', 'float4'],
  [DOUBLE, 'float8'],
  [{ kind: 'binary' }, 'bytes', 'bytea', 'blob', 'varbinary'],
  [DATE, 'date32'],
  [TIMESTAMP, 'datetime64', 'timestampntz', 'timestamp_s', 'timestamp_ms', 'timestamp_us', 'timestamp_ns'],
  [INSTANT, 'timestamp_tz', 'timestampltz'],
  [{ kind: 'duration' }, 'interval', 'timedelta64'],
  [decimal(38, 0), 'number', 'hugeint'],
  [decimal(38, 9), 'numeric'],
  [decimal(38, 18), 'bignumeric', 'bigdecimal'],
]

const wordsOf = (spellings: Spellings) => spellings.flatMap(([, ...words]) => words)
const byWord = (spellings: Spellings) =>
  new Map(spellings.flatMap(([type, ...words]) => words.map((word) => [word.toLowerCase(), type])))

/** The types that need no arguments, by their names in lower case. */
export const BY_WORD = byWord([...CORE, ...BORROWED])

/** The names of Spark and Polars. */
export const TYPE_WORDS = [...wordsOf(CORE), 'array', 'list', 'map', 'struct']
export const BORROWED_WORDS = wordsOf(BORROWED)

const CORE_WORDS = byWord(CORE)
const CORE_BRACKETS =
  /^(?:(?:decimal|numeric|(?:var)?char|timestamp(?:tz|_ltz)?|datetime|duration|list)\s*\(.*\)|\w+\s*<.*>)$/is

/** Whether a type is spelled as Spark or Polars would. */
export function isCoreSpelling(type: string): boolean {
  return CORE_WORDS.has(type.toLowerCase()) || CORE_BRACKETS.test(type)
}

const EVERYDAY = new Set(
  (
    'text byte short long float double binary date time timestamp datetime duration void decimal categorical char ' +
    'character uuid json variant object category serial real bytes blob interval number numeric'
  ).split(' '),
)

/** Whether the name of a type may as well be a value, or the name of a column. */
export function isEverydayWord(type: string): boolean {
  return EVERYDAY.has(type.toLowerCase())
}
