import type { Frame } from '../tables/frame.js'
import type { Builder } from './builder.js'
import { expectUnique, underContract } from './contract.js'
import { runHooks } from './hooks.js'
import { addNewRows, withMaxPartition } from './incremental.js'
import { batchesOf, doubtEmptyBatch } from './microbatch.js'
import type { DbtNode } from './project.js'
import { takeSnapshot } from './snapshot.js'

export interface Run {
  /** Whether it goes on from the node's table in the scenario. */
  isIncremental: boolean
  /** What its macros are told. */
  fullRefresh: boolean
  /** Set to run a microbatch model's SQL once, on all rows. */
  isUnbatched?: boolean
}

export const FIRST_RUN: Run = { isIncremental: false, fullRefresh: true }

/** Does what dbt does for a model or a snapshot. Gives its table afterwards, and its own SQL. */
export async function materialize(build: Builder, node: DbtNode, run: Run): Promise<{ rows: Frame; sql: string }> {
  const hasHooks = node.materialized !== 'ephemeral'
  if (hasHooks) await runHooks(build, node, ['pre_hook', 'sql_header'], run.fullRefresh)
  let rows = run.isIncremental ? await build.table(node) : undefined
  let sql = ''
  const batches = node.strategy === 'microbatch' && !run.isUnbatched ? await batchesOf(build, node, rows) : [undefined]
  for (const batch of batches) {
    const fullRefresh = run.fullRefresh && !(batch && rows)
    const query = await build.workspace.holding(rows && { [node.names[0]]: rows }, async () => {
      const rendered = await build.render(node, { fullRefresh, batch })
      const sql = rows ? withMaxPartition(build, node, rendered.sql) : rendered.sql
      return { sql, rows: await build.select(node, { ...rendered, sql }) }
    })
    if (batch) doubtEmptyBatch(node, batch, query.rows)
    const added = await underContract(build, node, query.rows)
    if (node.kind === 'snapshot') rows = await takeSnapshot(build, node, added, rows)
    else rows = rows ? await addNewRows(build, node, added, rows, batch) : added
    sql ||= query.sql
  }
  await expectUnique(build, node, rows!)
  if (!hasHooks || !node.hooks?.length) return { rows: rows!, sql }
  return build.workspace.holding({ [node.names[0]]: rows! }, async () => {
    await runHooks(build, node, ['post_hook'], run.fullRefresh)
    return { rows: build.workspace.changed.get(node.names[0]) ?? rows!, sql }
  })
}
