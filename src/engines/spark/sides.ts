import { ruleFor } from '../../compare/align.js'
import type { ColumnRule } from '../../compare/column-rule.js'
import { widen } from '../../compare/common-type.js'
import type { Relation } from '../../compare/compare.js'
import type { Options } from '../../compare/options.js'
import { comparedColumns } from '../../compare/schemas.js'
import type { Leeway } from '../../compare/tolerance.js'
import { mayRoundWholes, outgrowsDouble } from '../../compare/whole-numbers.js'
import { attempt, SpecError } from '../../errors.js'
import { columnIndex, Frame } from '../../tables/frame.js'
import { slot } from '../../tables/polars.js'
import type { Table } from '../../tables/table.js'
import { namesOf, type DataType, type Schema } from '../../types/model.js'
import { folded } from './compare-folded.js'
import { comparable, sparkType, widened } from './sql.js'
import type { SparkView } from './view.js'

/** Two tables to compare in Spark, and how. Each is a subquery of the compared columns, by slot, and `number`. */
export interface SparkSides {
  spark: SparkView
  actual: string
  expected: string
  schema: Schema
  rules: readonly ColumnRule[]
  options: Options
  relation: Relation
}

/** More than a double can lose of an integer, a decimal or a time, and than rounding can stretch a tolerance. */
const CAST_ERROR = 1e-15
const MARGIN = 0.01

/** Undefined when Spark cannot hold the values, or would not bring them to a common type as we do. */
export async function alignInSpark(
  spark: SparkView,
  actual: Table,
  expected: Table,
  options: Options,
  relation: Relation,
): Promise<SparkSides | undefined> {
  const names = namesOf(comparedColumns(expected.schema, options))
  const typeIn = ({ schema }: Table, name: string) => schema[columnIndex(schema, name)]!.type
  const rules = names.map((name) => ruleFor(name, typeIn(actual, name), typeIn(expected, name), options))
  const types = rules.map(({ type }) => type)
  if (!types.every((type) => attempt(() => sparkType(type)))) return undefined

  const roundsWholes = async (table: Table) => {
    const wide = names.filter((name, i) => mayRoundWholes(typeIn(table, name), rules[i]!))
    const columns = wide.map((name) => columnIndex(table.schema, name))
    if (table instanceof Frame || wide.length === 0) return columns.some((i) => outgrowsDouble(table as Frame, i))
    const huge = columns.map((i) => `abs(double(${slot(i)})) >= ${2 ** 53}`).join(' OR ')
    const rows = await (await spark.bring(table)).numberedRows()
    return (await spark.fetch(`SELECT 1 FROM ${rows} WHERE ${huge} LIMIT 1`)).height > 0
  }
  const side = async (given: Table) => {
    if (await roundsWholes(given)) return undefined
    const table = await spark.bring(given instanceof Frame ? widen(given.select(names), types) : given)
    const columns = names.map((name, i) => {
      const column = widened(slot(columnIndex(table.schema, name)), typeIn(table, name), types[i]!)
      return column && `${folded(comparable(column, types[i]!), types[i]!, rules[i]!.folding)} AS ${slot(i)}`
    })
    if (!columns.every(Boolean)) return undefined
    const rows = await (options.inOrder ? await table.stored() : table).numberedRows()
    return `(SELECT ${columns.join()}, number FROM ${rows})`
  }
  try {
    const [left, right] = [await side(actual), await side(expected)]
    const schema = names.map((name, i) => ({ name, type: types[i]! }))
    return left && right ? { spark, actual: left, expected: right, schema, rules, options, relation } : undefined
  } catch (error) {
    if (error instanceof SpecError) return undefined
    throw error
  }
}

export function slotsOf({ rules }: SparkSides, pick: (rule: ColumnRule) => unknown = () => true): string[] {
  return rules.flatMap((rule, i) => (pick(rule) ? [slot(i)] : []))
}

/**
 * Whether a row matches another, given the SQL for each one's columns. Only the local comparison knows for sure, so
 * this errs as it is told to: `surely` is true only of rows that match, and `maybe` is false only of rows that do not.
 */
export function matchCondition(
  { rules }: SparkSides,
  how: 'surely' | 'maybe',
  actual = (column: string) => `a.${column}`,
  expected = (column: string) => `e.${column}`,
): string {
  const tests = rules.map(({ isExact, leeway, type }, i) => {
    const [a, e] = [actual(slot(i)), expected(slot(i))]
    if (leeway) return `(${a} <=> ${e} OR (${near(inUnits(a, type), inUnits(e, type), leeway, how)}) IS TRUE)`
    return isExact || how === 'surely' ? `${a} <=> ${e}` : 'true'
  })
  return tests.join(' AND ')
}

function near(a: string, e: string, { amount, share, wholeUpTo }: Leeway, how: 'surely' | 'maybe'): string {
  const sign = how === 'surely' ? -1 : 1
  const bound = `greatest(double('${amount}'), abs(${e}) * double('${share}')) * double(${1 + sign * MARGIN})`
  const error = `greatest(abs(${a}), abs(${e})) * double(${sign * CAST_ERROR})`
  const isWhole = (value: string) => `${value} = rint(${value}) AND abs(${value}) <= double('${wholeUpTo}')`
  const notWholes = wholeUpTo > 0 ? ` AND NOT (${isWhole(a)} AND ${isWhole(e)})` : ''
  // To Spark, NaN is above Infinity.
  return `abs(${a} - ${e}) < double('Infinity') AND abs(${a} - ${e}) <= ${bound} + ${error}${notWholes}`
}

/** A column as doubles, in the units that its leeway is in. */
function inUnits(column: string, type: DataType): string {
  switch (type.kind) {
    case 'decimal':
      return `double(${column}) * 1e${type.scale}`
    case 'date':
      return `double(unix_date(${column}))`
    case 'timestamp':
      return `double(unix_micros(${column})) * 1e3`
    case 'time':
      return inUnits(`(${column} - TIME'00:00:00')`, { kind: 'duration' })
    case 'duration':
      return `double(CAST(CAST(${column} AS interval day to second) AS decimal(38,6))) * 1e9`
    default:
      return `double(${column})`
  }
}
