import { JobError } from '../errors.js'
import { Frame } from '../tables/frame.js'
import { listNames, quote } from '../text/words.js'
import { printType } from '../types/ddl.js'
import type { Builder } from './builder.js'
import { recast } from './declared-types.js'
import { hasColumn, withOpenColumns } from './fixtures.js'
import type { DbtNode } from './project.js'

/** An incremental model's table after `on_schema_change`, and the columns that its new `rows` fill. */
export async function afterSchemaChange(
  build: Builder,
  node: DbtNode,
  old: Frame,
  rows: Frame,
): Promise<{ table: Frame; columns: string[] }> {
  // A table that a scenario writes out lists only the columns that matter, with types that are near enough.
  const isExact = build.workspace.isMadeByRun(node.names[0])
  const table = isExact ? old : withOpenColumns(old, rows.names)
  const added = rows.names.filter((name) => !hasColumn(table, name))
  const removed = table.names.filter((name, i) => !hasColumn(rows, name) && (isExact || !table.isOpen(i)))
  const retyped = isExact && !build.looseness.hasGuessed ? retypedColumns(table, rows) : Frame.empty([])
  const rule = node.onSchemaChange
  if (rule === 'fail' && added.length + removed.length + retyped.names.length > 0) {
    const changes = Object.entries({ gains: added, loses: removed, 'changes the type of': retyped.names })
    const told = changes.flatMap(([verb, names]) => (names.length > 0 ? `${verb} ${listNames(names)}` : []))
    const reason = `The schemas of ${quote(node.names[0])} and its table are out of sync, and on_schema_change is "fail". The model ${told.join(', and ')}.`
    throw new JobError(`${build.project.pathOf(node)}: ${reason} Run it with a full refresh.`, reason)
  }
  if (rule === 'append_new_columns') return { table: withOpenColumns(table, added), columns: rows.names }
  if (rule !== 'sync_all_columns') {
    // dbt asks the new rows for each column of the table, and fails on one that is gone rather than left out of a source.
    const gone = (await build.knowsColumns(node)) ? removed : []
    return { table, columns: table.names.filter((name) => hasColumn(rows, name) || gone.includes(name)) }
  }
  const kept = table.select(table.names.filter((name) => !removed.includes(name)))
  return {
    table: withOpenColumns(
      retyped.schema.reduce((frame, field) => recast(frame, field), kept),
      added,
    ),
    columns: rows.names,
  }
}

function retypedColumns(table: Frame, rows: Frame): Frame {
  const isRetyped = (name: string, i: number) => {
    const at = table.names.indexOf(name)
    return (
      at >= 0 &&
      !table.isOpen(at) &&
      !rows.isOpen(i) &&
      printType(table.schema[at]!.type) !== printType(rows.schema[i]!.type)
    )
  }
  return rows.select(rows.names.filter(isRetyped))
}
