import { doubtRealClock, type Now } from '../../runtimes/clock.js'
import { doubtUnheldCalls } from '../../runtimes/duckdb/clock.js'
import { POSTGRES } from '../../sql/dialect.js'
import type { Edit, Statement } from '../../sql/statements.js'
import { keyword, tokenize, type Token } from '../../sql/tokens.js'
import { printTimestamp } from '../../types/dates.js'
import { TIMESTAMP } from '../../types/model.js'

/** PostgreSQL's keywords and functions of the clock, each with its type. */
const KEYWORDS = {
  current_timestamp: 'timestamptz',
  current_date: 'date',
  current_time: 'timetz',
  localtimestamp: 'timestamp',
  localtime: 'time',
}
const FUNCTIONS = {
  now: 'timestamptz',
  transaction_timestamp: 'timestamptz',
  statement_timestamp: 'timestamptz',
  clock_timestamp: 'timestamptz',
}
const SCHEMA = 'cucumber_frames'

// The clock of a server cannot be set. So its SQL calls functions of ours, which have the same names.

export function serverClockSql(now: Now): string {
  const made = Object.entries({ ...KEYWORDS, ...FUNCTIONS }).map(([name, type]) => {
    const real = name in KEYWORDS ? name : `pg_catalog.${name}()`
    const time = now === undefined ? real : `timestamptz '${printTimestamp(now, TIMESTAMP)}+00'`
    const body = `select cast(${time} as ${type})`
    const volatility = name === 'clock_timestamp' ? 'volatile' : 'stable'
    return `create or replace function ${SCHEMA}."${name}"(int default 6) returns ${type} language sql ${volatility} as $$ ${body} $$`
  })
  return made.join(';')
}

export function serverClockEdits(text: string, tokens: readonly Token[], shift = 0): Edit[] {
  return tokens.flatMap((token, i) => {
    const [word, start, end] = [keyword(token), token.start + shift, token.end + shift]
    // The body of a function is a text.
    if (
      token.kind === 'string' &&
      text[token.start] === '$' &&
      /^(?:do|create)$/.test(keyword(tokens[0])) &&
      /^(?:do|as)$/.test(keyword(tokens[i - 1]))
    ) {
      return serverClockEdits(
        token.value,
        tokenize(token.value, POSTGRES),
        start + text.indexOf('$', token.start + 1) + 1 - token.start,
      )
    }
    const isCalled = keyword(tokens[i + 1]) === '('
    if (['.', 'as', 'function'].includes(keyword(tokens[i - 1]))) return []
    if (!Object.hasOwn(KEYWORDS, word) && !(isCalled && Object.hasOwn(FUNCTIONS, word))) return []
    return { start, end, text: `${SCHEMA}."${word}"${isCalled ? '' : '()'}` }
  })
}

/** Doubts what reads a server's clock in other ways. */
export function doubtServerClock({ tokens }: Statement): void {
  for (const [i, { kind, value }] of tokens.entries()) {
    const isTyped = /^(?:date|timestamp\w*)$/.test(keyword(tokens[i - 1])) || /^(?::|as)$/.test(keyword(tokens[i + 1]))
    if (kind === 'string' && isTyped && /^(?:now|today|tomorrow|yesterday)$/i.test(value))
      doubtRealClock(`'${value}'`, 'Write current_date or now().')
  }
  doubtUnheldCalls(tokens)
}
