import type { Dialect, Lexing } from './dialect.js'

/** A piece of SQL. A `word` is a keyword or a bare name, and a `name` is in quotes. */
export interface Token {
  kind: 'word' | 'name' | 'string' | 'parameter' | 'number' | 'symbol'
  /** The text without its quotes, or a parameter's name. Backslash escapes stay as they are written. */
  value: string
  start: number
  end: number
}

const WORD = /(?:[a-zA-Z_]|[^\p{ASCII}\s])(?:[\w$]|[^\p{ASCII}\s])*/uy
const PARAMETER = /\$[\p{L}\p{N}_]+/uy
const NUMBER = /\d[\w.]*/y

/** Cuts SQL into tokens, without its comments. An unclosed quote or comment runs to the end, for the engine to refuse. */
export function tokenize(text: string, { lexing }: Dialect): Token[] {
  const tokens: Token[] = []
  for (let at = 0; at < text.length;) {
    const gapEnd = text.startsWith('/*', at)
      ? endOfComment(text, at, lexing)
      : at + (matchAt(lexing.gap, text, at)?.length ?? 0)
    if (gapEnd !== undefined && gapEnd > at) {
      at = gapEnd
      continue
    }
    const token: Token =
      gapEnd === undefined
        ? { kind: 'symbol', value: '/*', start: at, end: text.length }
        : (quotedAt(text, at, lexing) ?? plainAt(text, at))
    tokens.push(token)
    at = token.end
  }
  return tokens
}

/** A bare word in lower case, or a symbol. Anything else gives an empty text. */
export function keyword(token: Token | undefined): string {
  return token?.kind === 'word' || token?.kind === 'symbol' ? token.value.toLowerCase() : ''
}

function plainAt(text: string, start: number): Token {
  const token = (kind: Token['kind'], found: string | undefined, skipped = 0) =>
    found === undefined ? undefined : { kind, value: found.slice(skipped), start, end: start + found.length }
  return (
    token('word', matchAt(WORD, text, start)) ??
    token('number', matchAt(NUMBER, text, start)) ??
    token('parameter', matchAt(PARAMETER, text, start), 1) ??
    token('symbol', text[start])!
  )
}

function quotedAt(text: string, start: number, { opensText, escapes }: Lexing): Token | undefined {
  opensText.lastIndex = start
  const [letters, mark] =
    opensText
      .exec(text)
      ?.slice(1)
      .filter((group) => group !== undefined) ?? []
  if (mark) return readQuoted(text, start, letters!.length, mark, 'string', escapes(letters!) && mark[0] !== '$')
  const first = text[start]!
  return first === '"' || first === '`' ? readQuoted(text, start, 0, first, 'name', false) : undefined
}

function readQuoted(
  text: string,
  start: number,
  letters: number,
  mark: string,
  kind: Token['kind'],
  escapes: boolean,
): Token {
  const [first, doubled] = [start + letters + mark.length, mark.length === 1 ? mark + mark : undefined]
  let at = first
  while (at < text.length) {
    if ((doubled && text.startsWith(doubled, at)) || (escapes && text[at] === '\\')) at += 2
    else if (text.startsWith(mark, at)) break
    else at++
  }
  const value = text.slice(first, at)
  return {
    kind,
    value: doubled ? value.replaceAll(doubled, mark) : value,
    start,
    end: Math.min(at + mark.length, text.length),
  }
}

function endOfComment(text: string, start: number, { nestsComments }: Lexing): number | undefined {
  const marks = nestsComments ? /\/\*|\*\//g : /\*\//g
  marks.lastIndex = start + 2
  for (let depth = 1, mark; (mark = marks.exec(text));) {
    depth += mark[0] === '/*' ? 1 : -1
    if (depth === 0) return marks.lastIndex
  }
  return undefined
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at
  return pattern.exec(text)?.[0]
}
