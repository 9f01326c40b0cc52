import { cellsOf, columnsOf } from '../tables/print.js'
import type { Answers } from './evaluator.js'
import type { CheckResult, FailingRows } from './result.js'

const ROWS = 5
/** Whole rows of a wider table would make a result grow with its columns times its checks. */
const MOST_COLUMNS = 50
/** These are likely to say which row it is. */
const LEADING_COLUMNS = 3

/** The first rows that fail a condition. `names` are the table's columns. */
export async function sampleOf(
  result: CheckResult,
  names: readonly string[],
  answers: Answers,
  condition: number,
): Promise<FailingRows> {
  const shown = names.length > MOST_COLUMNS ? tellingColumns(result, names) : names
  const { rows, numbers } = await answers.sample(condition, ROWS, shown)
  const narrow = rows.select(shown)
  return {
    columns: columnsOf(narrow),
    rows: cellsOf(narrow).map((cells, i) => ({ ...(numbers && { row: numbers[i]! }), cells })),
    ...(shown.length < names.length && { otherColumns: names.length - shown.length }),
  }
}

/** The check's own columns, then those that its words seem to name. A short name may be there by chance. */
export function columnsSpokenOf({ columns, check, where = '' }: CheckResult, names: readonly string[]): string[] {
  const mentioned = names.filter((name) => check.includes(name) || where.includes(name))
  return [...columns, ...mentioned.sort((a, b) => b.length - a.length)]
}

function tellingColumns(result: CheckResult, names: readonly string[]): string[] {
  const kept = new Set([...names.slice(0, LEADING_COLUMNS), ...columnsSpokenOf(result, names)])
  return names.filter((name) => kept.has(name))
}
