import { DUCKDB } from '../../sql/dialect.js'
import type { Edit } from '../../sql/statements.js'
import type { Token } from '../../sql/tokens.js'

/** DuckDB ignores the case of ASCII letters in names, even in quotes. */
export const { fold, quoteName, quoteText } = DUCKDB

/**
 * The names under which DuckDB holds columns or fields. Those it cannot tell apart are all numbered, `id#1` and `ID#2`,
 * so that SQL which asks for `ID` fails rather than reads `id`.
 */
export function sqlNames(names: readonly string[]): string[] {
  const counts = new Map<string, number>()
  for (const name of names.map(fold)) counts.set(name, (counts.get(name) ?? 0) + 1)
  return names.map((name, i) => {
    if (name !== '' && !name.includes('\0') && counts.get(fold(name)) === 1) return name
    let numbered = `${name.replaceAll('\0', '')}#${i + 1}`
    while (counts.has(fold(numbered))) numbered += '#'
    return numbered
  })
}

/** Spark quotes names with backticks. */
export function backtickEdits(text: string, tokens: readonly Token[]): Edit[] {
  const quoted = tokens.filter((token) => text[token.start] === '`' && text[token.end - 1] === '`')
  return quoted.map(({ start, end, value }) => ({ start, end, text: quoteName(value) }))
}
