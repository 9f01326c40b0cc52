import { SpecError } from '../errors.js'
import { Frame } from '../tables/frame.js'
import { quote } from '../text/words.js'
import { STRING } from '../types/model.js'
import type { Builder } from './builder.js'
import { NEW_ROWS } from './contract.js'
import { hasColumn, withOpenColumns } from './fixtures.js'
import type { DbtNode } from './project.js'

/** What dbt adds to its staging table, and not to the snapshot. */
const STAGING_ONLY = /^dbt_(?:change_type|unique_key(?:_\d+)?)$/i

/** A snapshot's table, once dbt's macros have compared the `rows` of its query with the `old` one. */
export async function takeSnapshot(build: Builder, node: DbtNode, rows: Frame, old: Frame | undefined): Promise<Frame> {
  const { workspace } = build
  const [name] = node.names
  const query = async (part: 'first snapshot' | 'snapshot changes') =>
    build.select(node, await build.render(node, { part }))
  if (!old) return workspace.holding({ [NEW_ROWS]: rows }, () => query('first snapshot'))

  const table = workspace.isMadeByRun(name) ? old : withAllColumns(node, old, rows)
  const changes = await workspace.holding({ [name]: table, [NEW_ROWS]: rows }, () => query('snapshot changes'))
  const columns = changes.names.filter((column) => !STAGING_ONLY.test(column))
  return workspace.holding({ [name]: withOpenColumns(table, columns), [NEW_ROWS]: changes }, async () => {
    await build.execute(node, await build.render(node, { part: 'snapshot merge', columns }))
    return workspace.changed.get(name)!
  })
}

/** A table that a scenario writes out may leave out dbt's ids, by which its rows are closed. */
function withAllColumns({ names, metaColumns }: DbtNode, given: Frame, rows: Frame): Frame {
  const { dbt_scd_id: id, dbt_valid_from: from } = metaColumns!
  if (given.height > 0 && !hasColumn(given, from!))
    throw new SpecError(
      `The snapshot ${quote(names[0])} needs the column ${quote(from!)}, to tell which rows are newer. Add it.`,
    )
  const ids = Array.from({ length: given.height }, (_, i) => `row ${i + 1}`)
  const identified = hasColumn(given, id!)
    ? given
    : given.beside(Frame.fromValues([{ name: id!, type: STRING }], [ids]))
  return withOpenColumns(identified, [...rows.names, ...Object.values(metaColumns!)])
}
