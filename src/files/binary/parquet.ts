import pl, { type DataFrame } from 'nodejs-polars'
import { SpecError } from '../../errors.js'
import type { Session } from '../../runtimes/duckdb/session.js'
import { sideBySide, slot, withNames } from '../../tables/polars.js'
import { MAX_PRECISION, namesOf } from '../../types/model.js'
import { MAX_TABLE_BYTES, tooLarge } from '../limits.js'
import { readWithDuckDB, textBytes, withDuckDB } from './parquet-copies.js'
import { ARROW_SCHEMA, readSchema, type ParquetField } from './parquet-schema.js'
import { checkNames, checkSize, unreadable, WIDE_DECIMAL } from './refusals.js'
import { restore, withInstants } from './restore.js'

/**
 * Polars reads every column that it reads right, and DuckDB the rest. Both go by Parquet's own types, and what the writer
 * stated beside those is put back afterwards, so a column's type does not depend on its reader.
 */
export function readParquet(bytes: Buffer, path: string): Promise<DataFrame> {
  if (bytes.length < 12 || bytes.toString('latin1', bytes.length - 4) !== 'PAR1') {
    throw new SpecError('It starts like a Parquet file but does not end like one, so it is cut short or encrypted.')
  }
  return withDuckDB(async (session) => {
    const { columns, stated, unpackedBytes, repeatedBytes } = await readSchema(session, path)
    if (unpackedBytes > MAX_TABLE_BYTES) throw tooLarge(MAX_TABLE_BYTES)
    if (repeatedBytes > MAX_TABLE_BYTES && (await textBytes(session, path)) > MAX_TABLE_BYTES)
      throw tooLarge(MAX_TABLE_BYTES)
    checkNames(namesOf(columns))
    // DuckDB would round such a decimal to a double.
    const wide = columns.find((column) => holds(column, ({ precision }) => precision > MAX_PRECISION))
    if (wide) throw unreadable(wide.name, WIDE_DECIMAL)
    const data = await readColumns(session, hideArrowSchema(bytes), path, columns)
    // A tool that picks columns may copy the Arrow schema as it was.
    const byName = new Map(stated.map((field) => [field.name, field]))
    const fields = columns.map(({ name }) => byName.get(name))
    return withNames(restore(data, fields), namesOf(columns))
  })
}

async function readColumns(session: Session, bytes: Buffer, path: string, columns: ParquetField[]): Promise<DataFrame> {
  const all = [...columns.keys()]
  const plain = all.filter((i) => !misleadsPolars(columns[i]!))
  const left = plain.length > 0 ? tryPolars(bytes, plain) : undefined
  const rest = left ? all.filter((i) => !plain.includes(i)) : all
  if (left && rest.length === 0) return left

  let right = named(await readWithDuckDB(session, path, rest), rest)
  for (const i of rest.filter((i) => holds(columns[i]!, losesNanoseconds))) {
    const exact = tryPolars(bytes, [i])
    const column = exact && withInstants(right, exact, slot(i))
    if (!column) throw unreadable(columns[i]!.name, 'timestamps in nanoseconds, in an unusual layout')
    right = right.withColumn(column)
  }
  return (left ? sideBySide(left, right) : right).select(...all.map(slot))
}

/** Polars would trust it over Parquet's own types: it takes milliseconds for seconds, and stops at an extension type. */
function hideArrowSchema(bytes: Buffer): Buffer {
  const footer = bytes.subarray(-8 - bytes.readUInt32LE(bytes.length - 8))
  // A text in the footer follows its length.
  const key = String.fromCharCode(ARROW_SCHEMA.length) + ARROW_SCHEMA
  for (let at; (at = footer.indexOf(key)) !== -1;) footer.write('_', at + 1)
  return bytes
}

function tryPolars(bytes: Buffer, columns: number[]): DataFrame | undefined {
  let data
  try {
    data = pl.readParquet(bytes, { columns })
  } catch {
    return undefined
  }
  return named(data, columns)
}

function named(data: DataFrame, columns: number[]): DataFrame {
  return checkSize(withNames(data, columns.map(slot)))
}

/**
 * Polars empties a null map, wraps an INT96 timestamp beyond the year 2262, gives special text and 16-bit floats as bytes, and loses the items
 * of a list that is not in the standard three levels.
 */
function misleadsPolars({ type, isRepeated, children }: ParquetField): boolean {
  if (isRepeated || /\b(?:map|int96|enum|json|uuid|float16|interval)/i.test(type)) return true
  if (!/^list/i.test(type)) return children.some(misleadsPolars)
  const [item, second] = children[0]?.children ?? []
  return !item || second !== undefined || /^array$|_tuple$/.test(children[0]!.name) || misleadsPolars(item)
}

/** DuckDB holds an instant in microseconds. */
function losesNanoseconds({ type }: ParquetField): boolean {
  return /TimestampType\(isAdjustedToUTC=1.*NanoSeconds/.test(type)
}

function holds(field: ParquetField, test: (field: ParquetField) => boolean): boolean {
  return test(field) || field.children.some((child) => holds(child, test))
}
