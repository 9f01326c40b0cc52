import { keyword, type Token } from './tokens.js'

export interface Span {
  start: number
  end: number
}

/** A token, or all from a bracket to its partner or from `case` to `end`. */
export interface Item extends Span {
  /** The keyword or symbol that it is or starts with. Empty for a literal, a quoted name and a word after a dot. */
  word: string
  inner?: Item[]
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', case: 'end' }

/** Nests a statement's tokens. A parser's tree says what an operator is, but not where its operands end. */
export function outlineOf(tokens: readonly Token[]): Item[] {
  let next = 0
  const readUntil = (closer?: string): Item[] => {
    const items: Item[] = []
    while (next < tokens.length) {
      const token = tokens[next++]!
      const isField = token.kind === 'word' && keyword(tokens[next - 2]) === '.'
      const word = isField ? '' : keyword(token)
      if (word === closer) break
      const inner = Object.hasOwn(CLOSERS, word) ? readUntil(CLOSERS[word]) : undefined
      items.push({ word, start: token.start, end: tokens[next - 1]!.end, inner })
    }
    return items
  }
  return readUntil()
}

export function spanOf(items: readonly Item[]): Span {
  return { start: items[0]!.start, end: items.at(-1)!.end }
}

/** The runs of items between those that separate, each with the one before it. */
export function splitAt(
  items: readonly Item[],
  separates: (item: Item, index: number) => boolean,
): { after?: Item; items: Item[] }[] {
  const runs: ReturnType<typeof splitAt> = [{ items: [] }]
  items.forEach((item, i) =>
    separates(item, i) ? runs.push({ after: item, items: [] }) : runs.at(-1)!.items.push(item),
  )
  return runs.filter((run) => run.items.length > 0)
}

export const isComma = ({ word }: Item): boolean => word === ','

export function isQuery([first]: readonly Item[] = []): boolean {
  return first?.word === '(' ? isQuery(first.inner) : ['select', 'with', 'from', 'values'].includes(first?.word ?? '')
}
