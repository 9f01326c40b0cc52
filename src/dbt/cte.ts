import { SpecError } from '../errors.js'
import type { Dialect } from '../sql/dialect.js'
import { keyword, tokenize } from '../sql/tokens.js'
import { unknownName } from '../text/words.js'

/** A query that ends with one of its common table expressions. Its lines stay where they are. */
export function upTo(sql: string, name: string, dialect: Dialect): string {
  const tokens = tokenize(sql, dialect)
  const words = tokens.map(keyword)
  const names: string[] = []
  let [depth, latest] = [0, -1]
  for (const [i, word] of words.entries()) {
    if (depth === 0 && word === 'select') break
    if (depth === 0 && ['with', 'recursive', ','].includes(words[i - 1]!) && word !== 'recursive')
      names.push(tokens[(latest = i)]!.value)
    depth += word === '(' ? 1 : word === ')' ? -1 : 0
    if (depth > 0 || word !== ')' || words[i + 1] === 'as' || names.at(-1)?.toLowerCase() !== name.toLowerCase())
      continue
    return `${sql.slice(0, tokens[i]!.end)}\nselect * from ${sql.slice(tokens[latest]!.start, tokens[latest]!.end)}`
  }
  throw new SpecError(unknownName('common table expression', name, names))
}
