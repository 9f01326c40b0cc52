import { keyword, type Token } from './tokens.js'

/** Names joined by dots, such as `school.students`. */
export interface Reference {
  parts: Token[]
  /** False where only a column, a function or an alias can stand. */
  mayBeTable: boolean
  /** The keyword or symbol before it. `delete from` counts as `delete`. */
  after: string
}

const OPENS_EXPRESSIONS = new Set(['select', 'where', 'group', 'order', 'having', 'qualify', 'returning'])
const OPENS_TABLES = new Set(['from', 'join', 'table', 'describe', 'summarize', 'pivot', 'unpivot', 'show'])

/** Every name in a statement, keywords too. It errs towards taking a name for a table's. */
export function referencesIn(tokens: readonly Token[]): Reference[] {
  const references: Reference[] = []
  // For each open bracket, whether a list of expressions is being read in it.
  const inExpressions = [false]
  for (let i = 0; i < tokens.length; i++) {
    const [token, word] = [tokens[i]!, keyword(tokens[i])]
    if (word === '(') inExpressions.push(inExpressions.at(-1)!)
    if (word === ')' && inExpressions.length > 1) inExpressions.pop()
    if (!isName(token) && token.kind !== 'string') continue
    const after =
      keyword(tokens[i - 2]) === 'delete' && keyword(tokens[i - 1]) === 'from' ? 'delete' : keyword(tokens[i - 1])
    const parts = [token]
    for (; keyword(tokens[i + 1]) === '.' && isName(tokens[i + 2]); i += 2) parts.push(tokens[i + 2]!)
    references.push({ parts, after, mayBeTable: !inExpressions.at(-1) && after !== 'as' })
    if (parts.length === 1 && (OPENS_EXPRESSIONS.has(word) || OPENS_TABLES.has(word))) {
      inExpressions[inExpressions.length - 1] = OPENS_EXPRESSIONS.has(word)
    }
  }
  return references
}

/** `school.students`, without any quotes. */
export function joined({ parts }: Reference): string {
  return parts.map((part) => part.value).join('.')
}

function isName(token: Token | undefined): boolean {
  return token?.kind === 'word' || token?.kind === 'name'
}
