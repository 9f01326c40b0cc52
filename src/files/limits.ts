import { SpecError } from '../errors.js'
import { grouped } from '../text/words.js'
import { MAX_DEPTH } from '../types/model.js'

export const MIB = 2 ** 20

/** What a gzipped file or a workbook may unpack to. It is also about the longest text that Node can hold. */
export const MAX_TEXT_BYTES = 500 * MIB
/** What a Parquet, Arrow or Avro file may unpack to. */
export const MAX_TABLE_BYTES = 2000 * MIB
/** How many columns a text file may have. */
export const MAX_COLUMNS = 100_000
/** How many values the aliases of a YAML file may add to it. */
export const MAX_ALIASED_VALUES = 100_000

export const TOO_DEEP = `It nests more than ${MAX_DEPTH} levels deep, which is the limit.`
export const TOO_WIDE = `It has more than ${grouped(MAX_COLUMNS)} columns, which is the limit.`

export function tooLarge(limit: number): SpecError {
  return new SpecError(`It unpacks to more than ${grouped(limit / MIB)} MiB, which is the limit. Use a smaller file.`)
}
