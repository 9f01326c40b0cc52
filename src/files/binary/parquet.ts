import pl, { type DataFrame } from 'nodejs-polars'
import { SpecError } from '../../errors.js'
import { sideBySide, slot, withNames } from '../../tables/polars.js'
import { quote } from '../../text/words.js'
import { MAX_PRECISION } from '../../types/model.js'
import { MAX_TABLE_BYTES, tooLarge } from '../limits.js'
import { readFooter, type ParquetField } from './parquet-footer.js'
import { readWithDuckDB } from './parquet-maps.js'

/** Polars keeps zones, durations and nanoseconds, so it reads every column that it reads right. DuckDB reads the rest. */
export async function readParquet(bytes: Buffer, path: string): Promise<DataFrame> {
  const { columns, unpackedBytes } = readFooter(bytes)
  if (unpackedBytes > MAX_TABLE_BYTES) throw tooLarge(MAX_TABLE_BYTES)
  const wide = columns.find(isTooPrecise)
  if (wide) throw new SpecError(`Column ${quote(wide.name)}: It has decimals of more than ${MAX_PRECISION} digits.`)

  const all = [...columns.keys()]
  const plain = all.filter((i) => !misleadsPolars(columns[i]!))
  const left = plain.length > 0 ? tryPolars(bytes, plain) : undefined
  const rest = left ? all.filter((i) => !plain.includes(i)) : all
  const parts = [
    ...(left ? [named(left, plain)] : []),
    ...(rest.length ? [named(await readWithDuckDB(path, rest), rest)] : []),
  ]
  return withNames(
    parts.reduce(sideBySide).select(...all.map(slot)),
    columns.map(({ name }) => name),
  )
}

function tryPolars(bytes: Buffer, columns: number[]): DataFrame | undefined {
  try {
    return pl.readParquet(bytes, { columns })
  } catch {
    return undefined
  }
}

function named(data: DataFrame, columns: number[]): DataFrame {
  return withNames(data, columns.map(slot))
}

/**
 * Polars empties a null map, wraps an INT96 timestamp beyond the year 2262, gives special text as bytes, and loses the items
 * of a list that is not in the standard three levels.
 */
function misleadsPolars({ kind, isRepeated, children }: ParquetField): boolean {
  if (isRepeated) return true
  if (kind !== 'list') return kind !== 'other' || children.some(misleadsPolars)
  const [item, second] = children[0]?.children ?? []
  return !item || second !== undefined || /^array$|_tuple$/.test(children[0]!.name) || misleadsPolars(item)
}

/** DuckDB would round such a decimal to a double. */
function isTooPrecise({ precision, children }: ParquetField): boolean {
  return precision > MAX_PRECISION || children.some(isTooPrecise)
}
