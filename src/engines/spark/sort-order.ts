import type { NumberedRows, SortKey } from '../../compare/sort-order.js'
import { columnIndex } from '../../tables/frame.js'
import { slot } from '../../tables/polars.js'
import type { SparkView } from './view.js'

export async function tellingRowsInSpark(table: SparkView, keys: readonly SortKey[]): Promise<NumberedRows> {
  if (!(await table.isLarge())) return { rows: await table.collect() }
  const columns = [...new Set(keys.map(({ column }) => columnIndex(table.schema, column)))]
  const numbered = await (await table.stored()).numberedRows()
  const turns = keys.map(({ column, descending }, i) => {
    const [a, b] = ['a', 'b'].map((side) => `${side}.${slot(columnIndex(table.schema, column))}`)
    const nulls = `WHEN ${a} IS NULL THEN 'from null ${i}' WHEN ${b} IS NULL THEN 'to null ${i}'`
    return `WHEN NOT (${a} <=> ${b}) THEN CASE ${nulls} WHEN ${a} ${descending ? '<' : '>'} ${b} THEN 'back' END`
  })
  const neighbours = `${numbered} a JOIN ${numbered} b ON b.number = a.number + 1`
  const turning = `SELECT a.number, CASE ${turns.join(' ')} END AS turn FROM ${neighbours}`
  const firsts = `SELECT explode(array(min(number), min(number) + 1)) AS number FROM (${turning}) WHERE turn IS NOT NULL GROUP BY turn`
  const picked = columns.map((column, i) => `${slot(column)} AS ${slot(i)}`)
  return table.fetchNumbered(
    columns.map((column) => table.schema[column]!),
    `(SELECT ${picked.join()}, number FROM ${numbered} SEMI JOIN (${firsts}) USING (number))`,
  )
}
