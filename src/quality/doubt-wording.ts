import { doubt, doubtAtLevel2 } from '../doubts.js'
import { quote } from '../text/words.js'
import { isQuoted } from '../types/cells.js'
import { splitList } from './operands.js'
import { isRelativeTime } from './relative-time.js'

// Doubts about what a check or a column list says. They need no data, so `lint` finds them too.

const THOUSANDS = /^[-+]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/
const LENGTH = /^(\d+)\s*(?:char(?:acter)?s?|letters?|digits?|bytes?|long)\b/i
const QUANTITY = /^[-+]?(?:\p{Sc}\s?\d|\d[\d.,]*(?:\s+\p{L}|\s?[%\p{Sc}]$))/u

/** Takes what follows `one of`. */
export function doubtList(text: string): void {
  const items = splitList(text)
  const runs = text.replace(/"[^"]*"|\[.*\]|\{.*\}/gs, '_').split(/,\s+/)
  const number = runs.find((run) => THOUSANDS.test(run) && (runs.length > 1 || !isTightList(run)))
  if (number !== undefined) {
    doubt(
      `A comma separates values, so ${number} is read as ${number.replaceAll(',', ' and ')}. ` +
        `For one number, write ${number.replaceAll(',', '')}. For several, put a space after each comma.`,
    )
  }
  const last = items.at(-1)!
  if (!/^["[{]/.test(last) && joinsValues(last, items.length)) {
    doubt(
      `Only commas separate values, so ${quote(last)} is read as one value. ` +
        'Put a comma between each two values, and nothing else. If it is one value, put it in double quotes.',
    )
  }
}

/** `200,404` is two codes, but `9,999`, `100,000` and `999,999` are no such list. */
function isTightList(run: string): boolean {
  const groups = run.split(',')
  return groups.every((group) => /^[1-9]\d\d$/.test(group)) && new Set(groups).size === groups.length
}

function joinsValues(item: string, count: number): boolean {
  if (/\S\s+or\s+\S/i.test(item)) return true
  if (count === 1) return /\S;\s/.test(item)
  // Capitalised words make a name, such as Trinidad and Tobago.
  return /^(?:and|or)\s/.test(item) || (/^\S+\s+and\s+\S+$/.test(item) && !/\p{Lu}\p{Ll}/u.test(item))
}

/** `%demo%` or `demo*` */
export function hasWildcard(text: string): boolean {
  return /^(?:\*|[%*][^%*"]*\p{L}[^%*"]*[%*]?|\p{L}[^%*"]*(?<!\d ?)[%*])$/u.test(text)
}

export function noWildcard(text: string): string {
  const remedy = 'Use a check such as "does not match .*demo.*". If it is the very text, put it in double quotes.'
  return `${quote(text)} forbids only that very text, since % and * are no wildcards here. ${remedy}`
}

/** Takes what follows `does not match`. */
export function doubtBannedPattern(text: string): void {
  const meant = patternMeant(text)
  if (meant)
    doubtAtLevel2(`A pattern must match the whole value, and only .* is a wildcard. For ${text}, write ${meant}`)
}

/** For a word with SQL's wildcards, a glob's, or one anchor. */
export function patternMeant(text: string): string | undefined {
  const [, before, word, after] =
    /^(?:\(\?i\))?([%^]?)((?:[\p{L}\d@ _-]|\\?\.)*[\p{L}\d@_-])([%*$]?)$/u.exec(text) ?? []
  if (!word || !/\p{L}/u.test(word) || ['', '^$'].includes(before! + after!)) return undefined
  return `${before === '%' || after === '$' ? '.*' : ''}${word}${before === '^' || /[%*]/.test(after!) ? '.*' : ''}`
}

/** `is at most 5 characters` */
export function doubtLength(limit: string): void {
  if (!LENGTH.test(limit)) return
  doubt(
    `The limit ${quote(limit)} is read as text and goes by the alphabet, so it says nothing of length. ` +
      'Write a check like "has length between 0 and 5", or a pattern like "matches .{0,5}".',
  )
}

/** `is at most 5 kg`, on a column that is known to hold text. */
export function doubtQuantity(limit: string): void {
  if (isQuoted(limit) || LENGTH.test(limit) || !(QUANTITY.test(limit) || THOUSANDS.test(limit))) return
  doubt(
    `The column is string, so the limit ${quote(limit)} goes by the alphabet, where 10 comes before 9. ` +
      'Check a column of numbers, or put the limit in double quotes to compare text.',
  )
}

/** `is at most today`, on a column that is known to hold text. */
export function doubtTimeAsText(limit: string): void {
  if (!isRelativeTime(limit)) return
  doubt(
    `The column is string, so the limit ${quote(limit)} is only a word, and goes by the alphabet. ` +
      'Check a column of dates or timestamps, or put the limit in double quotes to compare text.',
  )
}

/** The `= NULL` or `!= NULL` of a SQL condition, outside its quotes and comments. */
export function comparisonWithNull(sql: string): string | undefined {
  const bare = sql.replace(/'[^']*'|"[^"]*"|`[^`]*`|--.*|\/\*[^]*?\*\//g, '_')
  return /(?<![<>=!:])(?:==?|!=|<>)(?=\s*null\b)|(?<=(?<!\b(?:is|not)\s+)\bnull\s*)(?:=|!=|<>)/i.exec(bare)?.[0]
}

export function doubtNullComparison(sql: string): void {
  const operator = comparisonWithNull(sql)
  if (operator === undefined) return
  doubt(
    `In ${quote(sql)}, "${operator} NULL" is true of no row, since SQL never compares anything with NULL. ` +
      `Write "${operator.startsWith('=') ? 'is null' : 'is not null'}".`,
  )
}
