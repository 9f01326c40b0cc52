import type { Engine } from '../engines/engine.js'
import { applyEdits, type Edit } from '../sql/statements.js'
import { keyword, tokenize, type Token } from '../sql/tokens.js'
import type { DbtNode } from './project.js'

type Named = Pick<DbtNode, 'names' | 'identifier'>

/** The words that can follow a table and are not its alias. */
const CLAUSES = new Set(
  (
    'where join inner left right full cross natural asof semi anti positional lateral on using group having window ' +
    'qualify order limit offset fetch union except intersect minus'
  ).split(' '),
)

const nameOf = (token?: Token) => (token?.kind === 'word' || token?.kind === 'name' ? token.value.toLowerCase() : '')

/** Whether SQL may read a table. One that is only in a comment, or only asked about, need not be given. */
export function mayRead(tokens: readonly Token[], name: string): boolean {
  const parts = tokens.flatMap(({ value }) => value.toLowerCase().split('.')).filter(Boolean)
  return `.${parts.join('.')}.`.includes(`.${name.toLowerCase()}.`)
}

/** SQL may qualify a column with the name that its table has in the warehouse. That name becomes the table's alias. */
export function withWarehouseNames(
  sql: string,
  nodes: readonly Named[],
  { dialect, home }: Pick<Engine, 'dialect' | 'home'>,
): string {
  const tokens = tokenize(sql, dialect)
  const isDot = (i: number) => keyword(tokens[i]) === '.'
  const aliasAt = (i: number, { names, identifier }: Named): Token | undefined => {
    const [schema, ...rest] = (names[0].includes('.') ? names[0] : `${home.schema}.${names[0]}`)
      .toLowerCase()
      .split('.')
    const [table, real, next] = [rest.join('.'), identifier?.toLowerCase(), tokens[i + 1]]
    if (table === real || nameOf(tokens[i]) !== table || !isDot(i - 1) || nameOf(tokens[i - 2]) !== schema) return
    if (next && !CLAUSES.has(keyword(next)) && ![',', ')', ';'].includes(keyword(next))) return
    return tokens.find((token, j) => nameOf(token) === real && isDot(j + 1) && !isDot(j - 1))
  }
  return tokens.reduceRight((text, { end }, i) => {
    const alias = nodes.map((node) => aliasAt(i, node)).find(Boolean)
    return alias ? `${text.slice(0, end)} as ${sql.slice(alias.start, alias.end)}${text.slice(end)}` : text
  }, sql)
}

/** Puts the engine's database in the place of the target's, but in the name of a table that the scenario has under it. */
export function inHomeDatabase(
  sql: string,
  database: string | undefined,
  { dialect, home }: Pick<Engine, 'dialect' | 'home'>,
  tableNames: readonly string[],
): string {
  if (database === undefined || !sql.toLowerCase().includes(database.toLowerCase())) return sql
  const whole = /(["`]?)([\w$-]+)(["`]?)\.(["`]?[\w$-]+["`]?\.(?:["`][^"`]+["`]|[\w$]+))/y
  const tokens = tokenize(sql, dialect)
  const edits = tokens.flatMap(({ kind, start }, i): Edit | [] => {
    whole.lastIndex = start
    const [found = '', opening, first, closing, rest = ''] = (kind !== 'string' && whole.exec(sql)) || []
    const name = found.replace(/["`]/g, '').toLowerCase()
    if (first?.toLowerCase() !== database.toLowerCase() || keyword(tokens[i - 1]) === '.') return []
    if (tableNames.some((each) => each.toLowerCase() === name)) return []
    // One pair of quotes may hold the whole name.
    const text = home.database ? `${opening}${home.database}${closing}.` : closing ? '' : opening!
    return { start, end: start + found.length - rest.length, text }
  })
  return applyEdits(sql, edits)
}
