import { SpecError } from '../errors.js'
import type { Dialect } from '../sql/dialect.js'
import { keyword, tokenize } from '../sql/tokens.js'
import { Frame } from '../tables/frame.js'
import { collect, type Table } from '../tables/table.js'
import { quote } from '../text/words.js'
import type { Builder } from './builder.js'
import { DbtProject, type DbtNode } from './project.js'
import type { Question } from './render.js'
import { describeColumns, textsOf } from './values.js'

/** Answers from the scenario what a macro asks of the warehouse while `node` is rendered. */
export async function answer(
  build: Builder,
  node: DbtNode,
  [kind, subject]: Question,
  used: readonly string[],
): Promise<unknown> {
  const { project, inputs, workspace } = build
  /** Whether the warehouse has a node's table when this one is first built. */
  const isBefore = (other: DbtNode) => build.givenAs(other) !== undefined || !project.descendantsOf(node).has(other.id)
  if (kind === 'query') {
    refuseUnlessQuery(project, node, subject)
    return textsOf(await build.select(node, { sql: subject, used: [...used] }))
  }
  if (kind === 'tables') {
    const nodes = project.contents.nodes.filter((each) => each.kind !== 'test' && isBefore(each))
    return [...nodes.map(({ names }) => names[0]), ...inputs.tableNames.filter((name) => !project.find(name))]
  }
  const held = workspace.changed.get(subject)
  if (held) return tell(kind, held)
  const other = project.find(subject)
  const outright = inputs.tableNames.find((name) => name.toLowerCase() === subject.toLowerCase())
  const isThere = other ? isBefore(other) : outright !== undefined
  // Some macros take a missing source for an empty one.
  if (kind === 'exists' && other?.kind !== 'source') return isThere
  const table = !isThere ? undefined : other ? await build.table(other, node) : inputs.table(outright!)
  return tell(kind, table ?? Frame.empty([]))
}

async function tell(kind: Question[0], table: Table): Promise<unknown> {
  return kind === 'exists' || (kind === 'count' ? (await collect(table)).height : describeColumns(table))
}

export function isQuery(sql: string, dialect: Dialect): boolean {
  return ['select', 'with', '(', 'from', 'values'].includes(keyword(tokenize(sql, dialect)[0]))
}

function refuseUnlessQuery(project: DbtProject, node: DbtNode, sql: string): void {
  const verb = keyword(tokenize(sql, project.engine.dialect)[0])
  const reads = isQuery(sql, project.engine.dialect)
  const catalog = /\b(?:information_schema|pg_catalog)\b/i.exec(sql)?.[0]
  if (reads && !catalog) return
  const problem = reads
    ? `reads ${quote(catalog!)}, and only the views "schemata", "tables" and "columns" of information_schema are here`
    : `runs ${quote(verb)} while it is rendered, and only queries are run here`
  const remedy = 'Give its answer with: Given the dbt macro "name" returns "text"'
  throw new SpecError(`${project.pathOf(node)}: A macro ${problem}. ${remedy}`)
}
