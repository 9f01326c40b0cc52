import { SpecError } from '../../errors.js'
import type { ScenarioContext } from '../../runtimes/context.js'
import { quoteText } from '../../runtimes/duckdb/identifiers.js'
import { inSession } from '../../runtimes/duckdb/session.js'
import { askRemembered } from '../../runtimes/python/remembered.js'
import type { SqlDialect } from '../../settings/settings.js'
import type { Item } from '../../sql/outline.js'
import { applyEdits } from '../../sql/statements.js'
import { asQuery } from './as-query.js'

/** Where a parser's tree has operators between two values, and constants that are values: no `*` of `count(*)`, no `group by 1`. */
export interface Sites {
  operators: number[]
  constants: number[]
}

/** The sites of the statement that `items` outline in `text`. Undefined if the parser gives no tree. */
export async function sitesOf(
  scenario: ScenarioContext,
  text: string,
  items: readonly Item[],
  dialect: SqlDialect,
): Promise<Sites | undefined> {
  // DuckDB counts bytes and Python characters, so each is given text in which all three counts agree.
  const ascii = text.slice(0, items.at(-1)!.end).replace(/[\u0080-\uffff]/g, (unit) => (/\s/.test(unit) ? ' ' : 'x'))
  const sql = ascii.slice(items[0]!.start).padStart(ascii.length)
  if (dialect === 'duckdb') return byDuckDb(sql, items)
  // DuckDB's parser is made from PostgreSQL's, and needs no Python.
  if (scenario.settings.engine === 'postgres')
    return (await byDuckDb(sql, items)) ?? bySqlglot(scenario, sql, dialect).catch(() => undefined)
  return bySqlglot(scenario, sql, dialect)
}

async function bySqlglot(scenario: ScenarioContext, sql: string, dialect: SqlDialect): Promise<Sites | undefined> {
  const explain = ({ reason }: { reason: string }) => new SpecError(reason)
  const { sites } = await askRemembered<{ sites: Sites | null }>(scenario, { do: 'sites', dialect, sql }, { explain })
  return sites ?? undefined
}

interface Node {
  [key: string]: unknown
  class?: string
  type?: string
  query_location?: number
  children?: Node[]
}

async function byDuckDb(sql: string, items: readonly Item[]): Promise<Sites | undefined> {
  const edits = asQuery(items)
  const sites: Sites = { operators: [], constants: [] }
  if (!edits) return sites
  const query = applyEdits(
    sql,
    edits.map((edit) => ({ ...edit, text: edit.text.padEnd(edit.end - edit.start) })),
  )
  const [[json]] = (await inSession(undefined, (session) =>
    session.texts(`select json_serialize_sql(${quoteText(query)})`),
  )) as [[string]]
  const tree = JSON.parse(json) as Node
  if (tree.error) return undefined

  const visit = (node: Node, role: string, parent?: Node) => {
    const at = node.query_location ?? Infinity
    const isWritten = at < sql.length && !edits.some(({ start, end }) => start <= at && at < end)
    if (isWritten && isOperator(node)) sites.operators.push(at)
    const isPlace = /^(?:group_expressions|expression)$/.test(role) || parent?.function_name === 'count'
    if (isWritten && node.class === 'CONSTANT' && !isPlace) sites.constants.push(at)
    // What `exists` selects is never seen.
    const unseen = node.subquery_type === 'EXISTS' ? (node.subquery as { node: Node }).node : undefined
    if (unseen) unseen.select_list = []
    for (const [key, value] of Object.entries(node)) {
      for (const child of [value].flat(2)) if (child && typeof child === 'object') visit(child as Node, key, node)
    }
  }
  visit(tree, '')
  return sites
}

function isOperator(node: Node): boolean {
  if (node.class === 'COMPARISON') return !node.type!.includes('DISTINCT')
  return node.is_operator === true && node.children!.length === 2
}
