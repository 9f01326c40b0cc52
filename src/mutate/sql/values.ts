import { attempt } from '../../errors.js'
import type { Token } from '../../sql/tokens.js'
import { parseValue, printValue } from '../../types/cells.js'
import { DATE } from '../../types/model.js'
import type { Change } from './change.js'
import type { Sites } from './parsers.js'

/** For an inequality, its boundary and its opposite. */
const COMPARISONS: Record<string, string[]> = {
  '>=': ['>', '<'],
  '>': ['>=', '<='],
  '<=': ['<', '>'],
  '<': ['<=', '>='],
  '=': ['<>'],
  '==': ['<>'],
  '<>': ['='],
  '!=': ['='],
}
const ARITHMETIC: Record<string, string> = { '+': '-', '-': '+', '*': '/', '/': '*', '//': '/', '%': '//' }

/** Changes of the operators and constants that a parser found. */
export function valueChanges(sql: string, tokens: readonly Token[], { operators, constants }: Sites): Change[] {
  const from = (at: number) => tokens.filter(({ start }) => start >= at)
  return [
    ...operators.flatMap((at) => {
      // DuckDB places the comparison of `not a = b` at the `not`.
      const isNot = /^not\b/i.test(sql.slice(at, at + 4)) && !/^i?like$|^similar$/i.test(from(at)[1]!.value)
      const symbol = isNot ? from(at).find(({ kind, value }) => kind === 'symbol' && /[<>=!]/.test(value)) : undefined
      return operatorChanges(sql, symbol?.start ?? at)
    }),
    ...constants.flatMap((at) =>
      constantChanges(
        sql,
        from(at).find(({ value, kind }) => kind !== 'symbol' || value === '.')!,
      ),
    ),
  ]
}

function operatorChanges(sql: string, start: number): Change[] {
  const [symbol = ''] = /^(?:[<>=!]+|->|\/\/|\*\*|[-+*/%])/.exec(sql.slice(start, start + 3)) ?? []
  const span = { start, end: start + symbol.length }
  if (symbol in ARITHMETIC) return [{ ...span, kind: 'arithmetic', text: ARITHMETIC[symbol]! }]
  return (COMPARISONS[symbol] ?? []).map((text) => ({ ...span, kind: 'comparison', text }))
}

function constantChanges(sql: string, { kind, start, end, value }: Token): Change[] {
  const [number] = /^(?:\d+\.?\d*|\.\d+)(?![\w.])/.exec(sql.slice(start, start + 80)) ?? []
  if (number) return [{ kind: 'number', start, end: start + number.length, text: nextNumber(number) }]
  // Three quotes open a text only in BigQuery. Elsewhere they are a text that starts with a quote.
  const opening = (/^['"]/.test(value) ? /^[er]?['"]/i : /^[er]?(?:'''|"""|['"])/i).exec(sql.slice(start, end))?.[0]
  if (kind !== 'string' || !opening) return []
  return [{ kind: 'text', start, end, text: opening + otherText(value, sql.slice(start + opening.length, end)) }]
}

/** One more in the last digit. */
function nextNumber(text: string): string {
  const scale = text.split('.')[1]?.length ?? 0
  const digits = String(BigInt(text.replace('.', '')) + 1n).padStart(scale + 1, '0')
  return scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`
}

/** `rest` is the literal as it is written, from after its opening quote. A date or an interval must stay one. */
function otherText(value: string, rest: string): string {
  const day = /^\d{4}-\d\d-\d\d/.test(value) ? attempt(() => parseValue(value.slice(0, 10), DATE)) : undefined
  if (typeof day === 'number') return printValue(day + 1, DATE) + rest.slice(10)
  return /^\d/.test(value) ? rest.replace(/^\d+(?:\.\d+)?/, nextNumber) : `not ${rest}`
}
