import { doubt, doubtAtLevel2, raise } from '../doubts.js'
import { attempt } from '../errors.js'
import { DUCKDB } from '../sql/dialect.js'
import { tokenize, type Token } from '../sql/tokens.js'
import type { Frame } from '../tables/frame.js'
import type { Table } from '../tables/table.js'
import { isTypoOf, quote } from '../text/words.js'
import { isNullCell, isQuoted, parseCell } from '../types/cells.js'
import { STRING, type Schema } from '../types/model.js'
import type { RowCheck } from './bind.js'
import { atCheck, type Check } from './check.js'
import { all, not, type Condition } from './condition.js'
import { comparisonWithNull, patternMeant } from './doubt-wording.js'
import type { Evaluator } from './evaluator.js'
import { parsePattern } from './pattern.js'

// Doubts about checks that only the data can raise.

/** Doubts each `where` that picks no row of the tables it has seen: one, or one for each case of a property. */
export class Filters {
  readonly #hasPicked = new Map<Check, boolean>()
  #table: Table | undefined

  /** Checks that serve many scenarios cannot each have rows in all, so only a slip in their `where` is doubted. */
  constructor(private readonly areShared = false) {}

  see({ rows, picked }: { rows: number; picked: ReadonlyMap<Check, number> }, table: Table): void {
    if (rows === 0) return
    this.#table ??= table
    for (const [check, count] of picked) this.#hasPicked.set(check, count > 0 || this.#hasPicked.get(check) === true)
  }

  async doubtIdle(): Promise<void> {
    for (const [{ place, where = '', text }, hasPicked] of this.#hasPicked) {
      // A comparison with NULL was doubted when it was read.
      if (hasPicked || comparisonWithNull(where)) continue
      if (this.areShared && !hasSlip(where, await this.#table!.head(SEARCHED_ROWS))) continue
      const remedy = 'Check its spelling and letter case, or give a row that it picks.'
      atCheck(place, () => doubt(`The where ${quote(where)} picks no row, so ${quote(text)} judges nothing. ${remedy}`))
    }
  }
}

const SEARCHED_ROWS = 1000

/** Whether a condition has a text that the rows lack, but nearly have. */
function hasSlip(condition: string, rows: Frame): boolean {
  const values = rows.schema.flatMap(({ type }, i) => (type.kind === 'string' ? rows.values(i) : []))
  const texts = new Set(values.filter((value) => typeof value === 'string'))
  const isNear = (a: string, b: string) =>
    a.trim().toLowerCase() === b.trim().toLowerCase() || (a.length > 3 && !/\d/.test(a) && isTypoOf(a, b))
  const written = tokenize(condition, DUCKDB).filter(({ kind, value }) => kind === 'string' && !texts.has(value))
  return written.some(({ value }) => [...texts].some((text) => isNear(value, text)))
}

/** Doubts a condition in SQL that has the same answer for every row. */
export function doubtConstant({ rule, where, place }: Check, schema: Schema): void {
  const names = schema.map(({ name }) => name.toLowerCase())
  const mayRead = ({ kind, value }: Token) =>
    kind !== 'string' && [...names, 'columns', '#'].includes(value.toLowerCase())
  for (const sql of [rule.kind === 'satisfies' ? rule.sql : undefined, where]) {
    if (sql === undefined || tokenize(sql, DUCKDB).some(mayRead)) continue
    const remedy = "Write a column's name without single quotes, which make a text of it."
    atCheck(place, () => doubtAtLevel2(`${quote(sql)} reads no column, so it is the same for every row. ${remedy}`))
  }
}

/** Doubts a forbidden pattern that a value has in a part, where its writer may not know that the whole must match. */
export async function doubtPartMatches(bound: RowCheck, schema: Schema, evaluator: Evaluator): Promise<void> {
  const { rule, place } = bound.check
  if (rule.kind !== 'matches' || !rule.negated) return
  const { written, ignoreCase } = rule.pattern
  const bare = written.slice(ignoreCase ? '(?i)'.length : 0)
  if (/\.[*+{]|^\^.*\$$/.test(bare) || patternMeant(written)) return
  const pattern = attempt(() => parsePattern(`${ignoreCase ? '(?i)' : ''}.*(?:${bare}).*`))
  for (const [column, { name, type }] of schema.entries()) {
    if (!pattern || type.kind !== 'string' || !bound.columns.includes(name)) continue
    const [part, whole] = [pattern, rule.pattern].map((each): Condition => ({ kind: 'matches', column, pattern: each }))
    const answers = await evaluator.evaluate([whole!, not(all(part!, bound.where ?? all()))])
    if (answers.counts[0] !== 0 || answers.counts[1] === answers.rows) continue
    const { rows } = await answers.sample(1, 1, [name])
    const found = quote(rows.values(rows.indexOf(name))[0] as string)
    const remedy = `To forbid it anywhere, write ${pattern.written} and for whole values only, write ^${bare}$`
    const message = `A pattern must match the whole value, so ${found} passes although ${written} is in it. ${remedy}`
    atCheck(place, () => doubtAtLevel2(message))
  }
}

/** Doubts a value of `is not one of` that no row has, while some row has it in another case or without its quotes. */
export async function doubtNearMisses(bound: RowCheck, schema: Schema, evaluator: Evaluator): Promise<void> {
  const { rule, place } = bound.check
  if (rule.kind !== 'one of' || !rule.negated) return
  for (const [column, { name, type }] of schema.entries()) {
    if (type.kind !== 'string' || !bound.columns.includes(name)) continue
    const items = rule.items.filter((item) => !isNullCell(item))
    const listed: Condition = { kind: 'one of', column, values: items.map(textOf) }
    const near = (some: readonly string[]) => {
      const pattern = attempt(() => parsePattern(`(?i)${some.map(loosely).join('|')}`))
      return pattern && all({ kind: 'matches', column, pattern }, not(listed))
    }
    // One pass tells that there is nothing to look for, as is usual.
    const suspects = items.filter((item) => /[\p{L}'‘“„]/u.test(item))
    const anyNear = suspects.length > 0 && near(suspects)
    if (!anyNear || (await evaluator.evaluate([anyNear])).counts[0] === 0) continue
    for (const item of suspects) {
      const among = (condition: Condition) => all(condition, bound.where ?? all())
      const exact: Condition = { kind: 'one of', column, values: [textOf(item)] }
      const answers = await evaluator.evaluate([among(exact), not(among(near([item])!))])
      if (answers.counts[0] !== 0 || answers.counts[1] === answers.rows) continue
      const { rows } = await answers.sample(1, 1, [name])
      const value = rows.values(rows.indexOf(name))[0] as string
      const found = quote(value)
      const unlessAsserted = value.toLowerCase() === textOf(item).toLowerCase() ? value : undefined
      const message =
        `No row has the forbidden value ${item}, but the column ${quote(name)} has ${found}, which passes. ` +
        `Letter case and single quotes count. To forbid it, list ${found}.`
      atCheck(place, () => raise({ message, level: 1, unlessAsserted }))
    }
  }
}

function textOf(item: string): string {
  return parseCell(item, STRING) as string
}

/** A pattern for the value, without any single or curly quotes around it. */
function loosely(item: string): string {
  const text = isQuoted(item) ? textOf(item) : item.replace(/^['‘“„](.*)['’”“]$/s, '$1')
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
}
