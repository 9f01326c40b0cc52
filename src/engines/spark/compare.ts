import { matchNames } from '../../compare/column-names.js'
import { compare, schemaDifference, type Relation } from '../../compare/compare.js'
import type { Difference } from '../../compare/difference.js'
import type { Options } from '../../compare/options.js'
import { compareSchemas } from '../../compare/schemas.js'
import { Frame } from '../../tables/frame.js'
import { restorePairArrays } from '../../tables/pair-arrays.js'
import { collect, countRows, type Table } from '../../tables/table.js'
import { sameType } from '../../types/ddl.js'
import type { Schema } from '../../types/model.js'
import { compareAsBags } from './compare-as-bags.js'
import { compareByPlace } from './compare-by-place.js'
import { alignInSpark } from './sides.js'
import { backquote } from './sql.js'
import { SparkView } from './view.js'

/** Gives the verdict of `compare`, when either table or both are in Spark. */
export async function compareInSpark(
  actual: Table,
  written: Table,
  given: Options,
  relation: Relation,
): Promise<Difference> {
  const { schema: names, options } = matchNames(actual.schema, written.schema, given)
  const expected = await renamed(written, names)
  const heights = { actual: await countRows(actual), expected: await countRows(expected) }
  const schema = compareSchemas(actual.schema, expected.schema, options)
  if (schema) return schemaDifference(schema, heights)

  const locally = async () => compare(await collect(actual), await collect(expected), options, relation)
  const spark = (await ifLarge(actual)) ?? (await ifLarge(expected))
  const onlyLocal = options.inOrder && (relation !== 'equals' || options.ignoringDuplicates)
  if (!spark || onlyLocal || mixesMapsAndPairs(actual, expected)) return locally()
  const sides = await alignInSpark(spark, actual, expected, options, relation)
  if (!sides) return locally()

  if (!options.inOrder || heights.actual !== heights.expected) return { ...(await compareAsBags(sides)), heights }
  const difference = await compareByPlace(sides)
  // Only the local comparison can tell rows that moved from rows that changed.
  const fits = heights.actual <= spark.limit
  return difference && (difference.verdict === 'equal' || !fits) ? { ...difference, heights } : locally()
}

async function renamed(table: Table, schema: Schema): Promise<Table> {
  if (schema.every(({ name }, i) => name === table.schema[i]!.name)) return table
  if (table instanceof Frame) return table.relabel(schema)
  const view = table as SparkView
  return view.keep(`SELECT * FROM ${view.view} AS t(${schema.map(({ name }) => backquote(name)).join()})`)
}

async function ifLarge(table: Table): Promise<SparkView | undefined> {
  return table instanceof SparkView && (await table.isLarge()) ? table : undefined
}

/** An array of `key` and `value` may be compared with a map, and its items then keep their order. */
function mixesMapsAndPairs(...tables: [Table, Table]): boolean {
  return tables.some(({ schema }, side) =>
    restorePairArrays(schema, tables[1 - side]!.schema).some(({ type }, i) => !sameType(type, schema[i]!.type)),
  )
}
