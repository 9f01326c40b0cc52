import { JobError, SpecError } from '../errors.js'
import type { Frame } from '../tables/frame.js'
import { previewTable } from '../tables/preview.js'
import { collect } from '../tables/table.js'
import { listNames, quote } from '../text/words.js'
import type { Build } from './build.js'
import { NEW_ROWS } from './contract.js'
import { withOpenColumns } from './fixtures.js'
import type { DbtNode } from './project.js'

const STRATEGIES = ['append', 'merge', 'delete+insert']

export function strategyOf(build: Build, { names, strategy, uniqueKey = [] }: DbtNode): string {
  const merges = ['snowflake', 'bigquery', 'databricks'].includes(build.project.dialect)
  const usual = merges ? 'merge' : uniqueKey.length > 0 ? 'delete+insert' : 'append'
  const name = !strategy || strategy === 'default' ? usual : strategy
  if (STRATEGIES.includes(name)) return name
  throw new SpecError(
    `The model ${quote(names[0])} has the incremental strategy ${quote(name)}, which is not supported. ` +
      `These are: ${listNames(STRATEGIES)}. To test its SQL alone, run it "with a full refresh".`,
  )
}

/** The model's table, once dbt's strategy has put the new rows in it. */
export async function applyStrategy(build: Build, node: DbtNode, strategy: string, rows: Frame): Promise<Frame> {
  const [name] = node.names
  const old = withOpenColumns(await build.table(node), rows.names)
  const tables = new Map([
    [name, old],
    [NEW_ROWS, rows],
  ])
  if (strategy === 'merge' && node.uniqueKey!.length > 0) await refuseRepeatedKeys(build, node, tables)
  const { sql } = await build.render(node, {
    fullRefresh: false,
    strategy: { name: strategy, newRows: NEW_ROWS, columns: rows.names },
  })
  return collect((await build.workspace.run(node, sql, tables)).tables?.get(name) ?? old)
}

/** A warehouse refuses to update one row twice, where DuckDB would pick one of the two. */
async function refuseRepeatedKeys(build: Build, node: DbtNode, tables: ReadonlyMap<string, Frame>): Promise<void> {
  const keys = node.uniqueKey!.map((key) => `s.${key}`).join(', ')
  const matches = node.uniqueKey!.map((key) => `s.${key} = d.${key}`).join(' and ')
  const sql = `select ${keys} from ${NEW_ROWS} s where exists (select 1 from ${build.project.engine.home.schema}.${node.names[0]} d where ${matches}) group by ${keys} having count(*) > 1`
  const repeated = await collect((await build.workspace.run(node, sql, tables)).result!)
  if (repeated.height === 0) return
  const reason = `The merge into ${quote(node.names[0])} has several new rows for one existing row, which a warehouse refuses.`
  throw new JobError(
    `${build.project.pathOf(node)}: ${reason} Make its unique_key unique. These repeat:\n\n${previewTable(repeated)}`,
    reason,
  )
}
