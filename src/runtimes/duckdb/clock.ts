import { keyword, type Token } from '../../sql/tokens.js'
import { doubtRealClock, type Now } from '../clock.js'
import { quoteName } from './identifiers.js'

/** DuckDB's functions of the clock, each with the casts that make it of an instant. Keywords lead to these. */
const CASTS = {
  now: '',
  get_current_timestamp: '',
  transaction_timestamp: '',
  current_date: '::date',
  today: '::date',
  current_localtimestamp: '::timestamp',
  current_localtime: '::timestamp::time',
  get_current_time: '::timetz',
}

/**
 * SQL that sets a connection's clock, or gives it the real one back. Temporary macros hide the functions, in views and
 * defaults too, and end with the connection.
 */
export function clockSql(now: Now): string {
  const statements = Object.entries(CASTS).map(([name, casts]) =>
    now === undefined
      ? `drop macro if exists temp.main.${quoteName(name)}`
      : `create or replace temp macro ${quoteName(name)}() as make_timestamptz(${now / 1000n}::bigint)${casts}`,
  )
  return statements.join(';')
}

/** Doubts the calls that `clockSql` has no hold on. */
export function doubtUnheldCalls(tokens: readonly Token[]): void {
  const words = tokens.map(keyword)
  for (const [i, word] of words.entries()) {
    if (words[i + 1] !== '(') continue
    if (word === 'uuidv7') doubtRealClock('uuidv7()', 'Give the ids in a table, or make them from its values.')
    // In x.age(), x is the first argument.
    if (word === 'age' && countArguments(words, i + 2) + Number(words[i - 1] === '.') === 1) {
      doubtRealClock('age() with one argument', 'Write age(current_date, …).')
    }
  }
}

function countArguments(words: readonly string[], first: number): number {
  let count = Number(words[first] !== ')')
  for (let at = first, depth = 0; depth >= 0 && at < words.length; at++) {
    const word = words[at]!
    depth += Number(['(', '[', '{'].includes(word)) - Number([')', ']', '}'].includes(word))
    if (word === ',' && depth === 0) count++
  }
  return count
}
