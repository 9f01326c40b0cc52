import { attempt } from '../../errors.js'
import { doubtRealClock, type Now } from '../../runtimes/clock.js'
import { SPARK } from '../../sql/dialect.js'
import { applyEdits } from '../../sql/statements.js'
import { keyword, tokenize, type Token } from '../../sql/tokens.js'
import { namesOf } from '../../types/model.js'
import type { JobInputs } from '../inputs.js'
import { backquote } from './sql.js'

/** Spark's functions of the clock: what each is of an instant, and what it calls a column that has no alias. */
const CALLS = new Map<string, [value: (instant: string) => string, heading: string]>([
  ['now', [(instant) => instant, 'now()']],
  ['current_timestamp', [(instant) => instant, 'current_timestamp()']],
  ['current_date', [(instant) => `CAST(${instant} AS DATE)`, 'current_date()']],
  ['curdate', [(instant) => `CAST(${instant} AS DATE)`, 'current_date()']],
  ['localtimestamp', [(instant) => `CAST(${instant} AS TIMESTAMP_NTZ)`, 'localtimestamp()']],
  [
    'unix_timestamp',
    [(instant) => `unix_timestamp(${instant})`, 'unix_timestamp(current_timestamp(), yyyy-MM-dd HH:mm:ss)'],
  ],
])
/** These need no brackets, unless a column has their name. */
const KEYWORDS = ['current_date', 'current_timestamp', 'current_time']
const ENDS_SELECT_LIST = ['from', 'where', 'union', 'except', 'minus', 'intersect', 'order', 'limit', ')']
const TAKES_TEXT = /^(?:to_)?(?:date|timestamp(?:_[nl]tz)?)$/
const REMEDY = 'Work it out from current_date or current_timestamp.'

/**
 * Spark's clock cannot be set, so this writes the time in place of each call that reads it, and doubts what is left.
 * `columns` gives the names of the columns that the SQL may be reading.
 */
export function withClock(sql: string, now: Now, columns: () => readonly string[]): string {
  if (now === undefined) return sql
  const tokens = tokenize(sql, SPARK)
  const words = tokens.map(keyword)
  doubtTimesInWords(tokens, words)
  const edits = words.flatMap((word, first) => {
    const isCall = words[first + 1] === '('
    if (['.', 'as'].includes(words[first - 1]!) || !(isCall || KEYWORDS.includes(word))) return []
    if (!isCall && columns().some((name) => name.toLowerCase() === word)) return []
    const mayBeAlias = !isCall && words.slice(0, first).some((each, i) => each === word && words[i - 1] === 'as')
    if (mayBeAlias) doubtRealClock(`Unless it means the alias, ${word}`, `Write ${word}(), or rename the alias.`)
    else if (word === 'current_time') doubtRealClock(word, REMEDY)
    const [value, heading] = CALLS.get(word) ?? []
    if (!value || mayBeAlias || (isCall && words[first + 2] !== ')')) return []
    const last = isCall ? first + 2 : first
    const [start, end] = [tokens[first]!.start, tokens[last]!.end]
    const alias = isSelectItem(words, first, last) ? ` AS ${backquote(heading!)}` : ''
    // Errors are placed by their line.
    const breaks = sql.slice(start, end).replace(/[^\n]/g, '')
    return { start, end, text: value(`timestamp_micros(${now / 1000n}L)`) + alias + breaks }
  })
  return applyEdits(sql, edits)
}

/** The columns of the tables that some SQL seems to name. */
export function columnsNear(sql: string, inputs: JobInputs): string[] {
  const words = new Set(tokenize(sql, SPARK).map(({ value }) => value.toLowerCase()))
  const named = inputs.tableNames.filter((name) => words.has(name.toLowerCase().split('.').at(-1)!))
  return named.flatMap((name) => namesOf(attempt(() => inputs.peek(name))?.schema ?? []))
}

/** Whether some words are a whole item of a select list, with no alias. */
function isSelectItem(words: readonly string[], first: number, last: number): boolean {
  const [before = '', after = ')'] = [words[first - 1], words[last + 1]]
  if (!['select', 'distinct', ','].includes(before) || ![',', ...ENDS_SELECT_LIST].includes(after)) return false
  for (let at = first - 1, depth = 0; at >= 0 && depth >= 0; at--) {
    if (depth === 0 && ['select', 'from', 'by', 'values'].includes(words[at]!)) return words[at] === 'select'
    depth += Number(words[at] === ')') - Number(words[at] === '(')
  }
  return false
}

/** `date 'today'`, `cast('now' as timestamp)` */
function doubtTimesInWords(tokens: readonly Token[], words: readonly string[]): void {
  for (const [i, { kind, value }] of tokens.entries()) {
    if (kind !== 'string' || !/^\s*(?:now|today|yesterday|tomorrow)\s*$/i.test(value)) continue
    const before = words[words[i - 1] === '(' ? i - 2 : i - 1]
    const isCast = words[i + 1] === 'as' && words[i + 3] === ')'
    const after = isCast ? words[i + 2] : words[i + 1] === ':' ? words[i + 3] : ''
    if ([before, after].some((word = '') => TAKES_TEXT.test(word))) doubtRealClock(`'${value}' as a time`, REMEDY)
  }
}
