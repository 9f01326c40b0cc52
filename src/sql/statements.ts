import type { Dialect } from './dialect.js'
import { keyword, tokenize, type Token } from './tokens.js'

export interface Statement {
  /** From its first token to its last, without the semicolon. */
  text: string
  /** The line of the script on which it starts, from 0. */
  line: number
  /** Their offsets count from the start of `text`. */
  tokens: Token[]
}

/** The statements of a script. Those that are empty, or only comments, are left out. */
export function splitStatements(script: string, dialect: Dialect): Statement[] {
  const groups: Token[][] = [[]]
  // PostgreSQL's `begin atomic … end` has statements inside it.
  let depth = 0
  for (const token of tokenize(script, dialect)) {
    const word = keyword(token)
    if ((word === 'atomic' && keyword(groups.at(-1)!.at(-1)) === 'begin') || (depth > 0 && word === 'case')) depth++
    if (depth > 0 && word === 'end') depth--
    if (word === ';' && depth === 0) groups.push([])
    else groups.at(-1)!.push(token)
  }
  let [line, counted] = [0, 0]
  return groups
    .filter((tokens) => tokens.length > 0)
    .map((tokens) => {
      const offset = tokens[0]!.start
      line += script.slice(counted, offset).split('\n').length - 1
      counted = offset
      return {
        text: script.slice(offset, tokens.at(-1)!.end),
        line,
        tokens: tokens.map((token) => ({ ...token, start: token.start - offset, end: token.end - offset })),
      }
    })
}

/** A statement with edits, on the line that it had. */
export function edited(statement: Statement, edits: readonly Edit[], dialect: Dialect): Statement {
  if (edits.length === 0) return statement
  return { ...splitStatements(applyEdits(statement.text, edits), dialect)[0]!, line: statement.line }
}

/** A stretch of a text, and what is to stand there instead. */
export interface Edit {
  start: number
  end: number
  text: string
}

/** Applies edits. Of two that overlap, the one that starts first is kept, or else the one listed first. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, at] = ['', 0]
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < at) continue
    result += text.slice(at, edit.start) + edit.text
    at = edit.end
  }
  return result + text.slice(at)
}
