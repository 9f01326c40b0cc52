import type { Condition } from '../../quality/condition.js'
import type { Answers, Flag } from '../../quality/evaluator.js'
import { slot } from '../../tables/polars.js'
import { flag, flagRows, type Flagged } from './conditions.js'
import { allOf, backquote } from './sql.js'
import type { SparkView } from './view.js'

export async function evaluateInSpark(table: SparkView, conditions: readonly Condition[]): Promise<Answers> {
  const flagged = await flagRows(table, conditions)
  const totals = ['count(*)', ...conditions.map((_, i) => `count_if(${flag(i)})`)]
  const [rows = 0, ...counts] = (await table.fetchRow(totals, flagged.rows)).map(Number)
  return {
    rows,
    counts,
    sample: (condition, limit) =>
      table.fetchNumbered(table.schema, `${flagged.rows} WHERE NOT ${flag(condition)}`, limit),
    split: (flags) => split(table, flagged, flags),
  }
}

async function split(table: SparkView, { rows, inOrder }: Flagged, flags: readonly Flag[]) {
  // Both sides read one stored answer, so that no row can be on both or on neither.
  const { view } = await table.store(`SELECT * FROM ${rows}${inOrder ? '' : ' ORDER BY number'}`)
  const columns = table.schema.map(({ name }, i) => `${slot(i)} AS ${backquote(name)}`)
  const added = flags.map(({ name, condition }) => `${flag(condition)} AS ${backquote(name)}`)
  const isValid = allOf(flags.filter(({ decisive }) => decisive).map(({ condition }) => flag(condition)))
  return {
    valid: await table.keep(`SELECT ${columns.join()} FROM ${view} WHERE ${isValid}`),
    invalid: await table.keep(`SELECT ${[...columns, ...added].join()} FROM ${view} WHERE NOT (${isValid})`),
  }
}
