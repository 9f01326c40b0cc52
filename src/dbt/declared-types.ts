import { attempt } from '../errors.js'
import type { SqlDialect } from '../settings/settings.js'
import { Frame } from '../tables/frame.js'
import { parseValue, printValue } from '../types/cells.js'
import { typeIn } from '../types/ddl.js'
import type { DataType, Field } from '../types/model.js'

/** The types that a project declares, by column, as the warehouse spells them. */
type ColumnTypes = Record<string, string>

const spelt = (type: string, words: string) => words.split(' ').map((word) => [word, type] as const)
const WHOLE = spelt('bigint', 'int integer smallint tinyint')

/** The names that mean another type in a warehouse than in the header of a table. */
const MEANINGS: Record<SqlDialect, ReadonlyMap<string, string>> = {
  duckdb: new Map([['int8', 'bigint'], ...spelt('decimal(18,3)', 'decimal numeric')]),
  postgres: new Map([['int8', 'bigint'], ['float', 'double'], ...spelt('decimal(38,12)', 'decimal numeric')]),
  snowflake: new Map([...WHOLE, ...spelt('double', 'float float4 real'), ...spelt('number', 'decimal numeric')]),
  bigquery: new Map([...WHOLE, ['float', 'double'], ['decimal', 'numeric'], ['timestamp', 'timestamptz']]),
  databricks: new Map([['numeric', 'decimal']]),
}

/** The type that a project's `data_type` or `column_types` names, if it is one that a table can have. */
export function declaredType(text: string | null | undefined, dialect: SqlDialect): DataType | undefined {
  return text ? typeIn(MEANINGS[dialect].get(text.trim().toLowerCase()) ?? text.trim()) : undefined
}

export function declaredTypeOf(types: ColumnTypes, column: string, dialect: SqlDialect): DataType | undefined {
  return declaredType(Object.entries(types).find(([name]) => name.toLowerCase() === column.toLowerCase())?.[1], dialect)
}

/**
 * Gives the project's types to the columns whose type was guessed, where that changes no value. A translation may lack
 * a cast that the warehouse would make, so under one a column with no values stays open.
 */
export function withDeclaredTypes(given: Frame, types: ColumnTypes, dialect: SqlDialect, typesOpen = false): Frame {
  return given.schema.reduce((frame, { name, type: guessed, isInferred }, i) => {
    const type = isInferred && declaredTypeOf(types, name, dialect)
    if (!type || !(given.isOpen(i) ? typesOpen : canBecome(guessed, type))) return frame
    return attempt(() => recast(frame, { name, type })) ?? frame
  }, given)
}

/** A frame with one column read again, from its texts, as another type. */
export function recast(frame: Frame, field: Field): Frame {
  const at = frame.indexOf(field.name)
  const { type } = frame.schema[at]!
  const values = frame
    .values(at)
    .map((value) => (value === null ? null : parseValue(printValue(value, type), field.type)))
  return frame.withColumns(Frame.fromValues([field], [values]))
}

/** A float no longer knows how it was written, so it cannot become text. */
function canBecome({ kind }: DataType, type: DataType): boolean {
  const hasFraction = type.kind === 'float' || (type.kind === 'decimal' && type.scale > 0)
  if (kind === 'integer') return hasFraction || type.kind === 'integer' || type.kind === 'string'
  if (kind === 'string') return type.kind === 'binary' || (type.kind === 'string' && type.spelling !== undefined)
  if (kind === 'date') return type.kind === 'timestamp' || type.kind === 'string'
  return kind === 'float' ? hasFraction : kind === 'timestamp' && type.kind === 'timestamp'
}
