import { doubtAtLevel2, doubtingAtLevel2 } from '../doubts.js'
import { JobError, SpecError } from '../errors.js'
import { applyEdits } from '../sql/statements.js'
import { keyword, tokenize } from '../sql/tokens.js'
import type { Frame } from '../tables/frame.js'
import { previewTable } from '../tables/preview.js'
import { quote } from '../text/words.js'
import type { Builder } from './builder.js'
import { NEW_ROWS } from './contract.js'
import type { DbtNode } from './project.js'
import type { Batch } from './render.js'
import { afterSchemaChange } from './schema-change.js'

const PLAIN_STRATEGIES = ['default', 'append', 'merge', 'delete+insert']

/** A model's `old` table, once the SQL of its strategy has put the new `rows` in it. */
export async function addNewRows(
  build: Builder,
  node: DbtNode,
  rows: Frame,
  old: Frame,
  batch?: Batch,
): Promise<Frame> {
  const { workspace, project } = build
  const [name] = node.names
  const { table, columns } = await afterSchemaChange(build, node, old, rows)
  const apply = (part: 'strategy' | 'plain strategy') =>
    workspace.holding({ [name]: table, [NEW_ROWS]: rows }, async () => {
      const rendered = await build.render(node, { part, columns, batch, fullRefresh: false })
      if (node.uniqueKey!.length > 0 && /\bwhen\s+matched\b/i.test(rendered.sql)) await refuseRepeatedKeys(build, node)
      await doubtingAtLevel2(() => build.execute(node, rendered))
      return workspace.changed.get(name)!
    })
  return apply('strategy').catch((error: unknown) => {
    const neverRan = error instanceof SpecError || (error instanceof JobError && error.neverRan)
    if (!neverRan || !project.engine.translates || !PLAIN_STRATEGIES.includes(node.strategy ?? 'default')) throw error
    doubtAtLevel2(
      `The adapter's SQL for the strategy of ${quote(name)} cannot run here, so dbt's plain SQL is used, which may give another answer. ` +
        `Confirm the scenario on the engine "warehouse". ${error.message.split('\n')[0]}`,
    )
    return apply('plain strategy')
  })
}

/** A warehouse refuses to update one row twice, where DuckDB would pick one of the two. */
async function refuseRepeatedKeys(build: Builder, node: DbtNode): Promise<void> {
  const keys = node.uniqueKey!.map((key) => `s.${key}`).join(', ')
  const matches = node.uniqueKey!.map((key) => `s.${key} = d.${key}`).join(' and ')
  const sql = `select ${keys} from ${NEW_ROWS} s where exists (select 1 from ${build.project.engine.home.schema}.${node.names[0]} d where ${matches}) group by ${keys} having count(*) > 1`
  const repeated = await build.select(node, { sql, used: [] })
  if (repeated.height === 0) return
  const reason = `The merge into ${quote(node.names[0])} has several new rows for one existing row, which a warehouse refuses.`
  throw new JobError(
    `${build.project.pathOf(node)}: ${reason} Make its unique_key unique. These repeat:\n\n${previewTable(repeated)}`,
    reason,
  )
}

/** BigQuery's adapter declares this variable before a model's SQL. A scenario may give it as a column instead. */
export function withMaxPartition({ project, inputs }: Builder, { names, partition }: DbtNode, sql: string): string {
  const { dialect, home } = project.engine
  const uses = tokenize(partition ? sql : '', dialect).filter((token) => keyword(token) === '_dbt_max_partition')
  const isGiven = (name: string) => inputs.peek(name).schema.some((field) => field.name === '_dbt_max_partition')
  if (uses.length === 0 || inputs.tableNames.some(isGiven)) return sql
  const text = `(select max(${partition}) from ${home.schema}.${dialect.quoteName(names[0])})`
  return applyEdits(
    sql,
    uses.map(({ start, end }) => ({ start, end, text })),
  )
}
