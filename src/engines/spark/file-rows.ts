import { FORMULA } from '../../files/csv/formulas.js'
import { NULL_MARK } from '../../files/csv/rows.js'
import { csvLines } from '../../files/csv/write.js'
import type { Format } from '../../files/formats.js'
import { Frame } from '../../tables/frame.js'
import { slot } from '../../tables/polars.js'
import { isNested, scalarsOf, type DataType, type Schema } from '../../types/model.js'
import { backquote, text } from './sql.js'
import type { SparkView } from './view.js'

/** Spark would write these in ways that do not read back the same. */
const UNWRITTEN = ['time', 'duration', 'void']

/**
 * The query whose rows Spark is to write, and its name for the format. Lines of text are spelled here, since Spark's
 * own writers trim spaces, cut microseconds and leave out a row of nulls. Undefined if only the local writer will do.
 */
export async function rowsToWrite(
  table: SparkView,
  format: Format,
  inParts: boolean,
  escapeFormulas = false,
): Promise<{ sql: string; format: 'parquet' | 'text' } | undefined> {
  const { schema } = table
  if (schema.flatMap(({ type }) => scalarsOf(type)).some(({ kind }) => UNWRITTEN.includes(kind))) return undefined
  const rows = async () => (inParts ? table.rows() : inOnePart(await table.numberedRows()))
  if (format === 'parquet') {
    const columns = schema.map(({ name }, i) => `${slot(i)} AS ${backquote(name)}`)
    return { sql: `SELECT ${columns.join()} FROM ${await rows()}`, format }
  }
  if (schema.some(({ type }) => isNested(type))) return undefined
  if (format === 'jsonl') return { sql: `SELECT ${jsonLine(schema)} FROM ${await rows()}`, format: 'text' }
  if ((format !== 'csv' && format !== 'tsv') || inParts) return undefined

  const delimiter = format === 'csv' ? ',' : '\t'
  const [header] = csvLines(Frame.empty(schema), delimiter, escapeFormulas)
  const body = `SELECT ${csvLine(schema, delimiter, escapeFormulas)}, number FROM ${await table.numberedRows()}`
  const lines = `(SELECT ${text(header!)} AS line, 0 AS number UNION ALL ${body})`
  return { sql: `SELECT line FROM ${inOnePart(lines)}`, format: 'text' }
}

export function isFormula(column: string): string {
  return `${column} RLIKE ${text(FORMULA.source)}`
}

/** Spark joins parts in the order of where they are held, so the rows must be sorted again. */
function inOnePart(numberedRows: string): string {
  return `(SELECT * FROM (SELECT /*+ REPARTITION(1) */ * FROM ${numberedRows}) SORT BY number)`
}

function jsonLine(schema: Schema): string {
  const members = schema.map(({ name, type }, i) => `${text(name)}, ${jsonValue(slot(i), type)}`)
  return `to_json(named_struct(${members.join()}), map('ignoreNullFields', 'false'))`
}

function csvLine(schema: Schema, delimiter: string, escapeFormulas: boolean): string {
  const fields = schema.map(({ type }, i) => csvField(slot(i), type, escapeFormulas))
  const allNull = schema.map((_, i) => `${slot(i)} IS NULL`).join(' AND ')
  const blank = text(NULL_MARK + delimiter.repeat(schema.length - 1))
  return `IF(${allNull}, ${blank}, concat_ws(${text(delimiter)}, ${fields.join()}))`
}

function jsonValue(column: string, type: DataType): string {
  return type.kind === 'timestamp' || type.kind === 'binary' ? spelled(column, type) : column
}

function csvField(column: string, type: DataType, escapeFormulas: boolean): string {
  const value = escapeFormulas ? `IF(${isFormula(column)}, concat(${text("'")}, ${column}), ${column})` : column
  const quoted = `concat('"', replace(${value}, '"', '""'), '"')`
  return `coalesce(${type.kind === 'string' ? quoted : spelled(column, type)}, '')`
}

function spelled(column: string, type: DataType): string {
  return type.kind === 'binary' ? `concat('0x', lower(hex(${column})))` : `CAST(${column} AS STRING)`
}
