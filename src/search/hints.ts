import { keyword, tokenize, type Token } from '../sql/tokens.js'
import type { Goal, Subject } from './subject.js'

/** What the values of new rows are drawn from. */
export interface Hints {
  /** All the SQL, the part around the focus with what defines its names, and the focus's neighbours. */
  tokens: readonly Token[]
  near: readonly Token[]
  closest: readonly Token[]
  fixed: readonly string[]
}

const TOKENS_NEAR = 8

export function hintsFor({ sql, fixed }: Subject, focus: Goal<unknown>['focus']): Hints {
  const tokens = sql.flatMap(({ text, dialect }) => tokenize(text, dialect))
  if (!focus) return { tokens, near: tokens, closest: tokens, fixed }
  const own = tokenize(focus.sql.text, focus.sql.dialect)
  const [first, last] = [
    own.findIndex(({ end }) => end >= focus.start),
    own.findLastIndex(({ start }) => start <= focus.end),
  ]
  const around = (count: number) => own.slice(Math.max(0, first - count), last + count)
  return { tokens, near: withDefinitions(around(TOKENS_NEAR), tokens), closest: around(3), fixed }
}

/** A name such as `net` stands for the columns before `as net`. */
function withDefinitions(near: readonly Token[], all: readonly Token[]): Token[] {
  const found = new Set(near)
  for (const { kind, value } of found) {
    if (kind !== 'word' && kind !== 'name') continue
    for (const [i, token] of all.entries()) {
      if (token.value !== value || keyword(all[i - 1]) !== 'as') continue
      for (let at = i - 2, depth = 0; at >= 0 && depth >= 0; at--) {
        if (depth === 0 && /^(?:,|select)$/.test(keyword(all[at]))) break
        depth += Number(keyword(all[at]) === ')') - Number(keyword(all[at]) === '(')
        found.add(all[at]!)
      }
    }
  }
  return [...found]
}
