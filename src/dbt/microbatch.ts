import { doubtAtLevel2 } from '../doubts.js'
import type { Frame } from '../tables/frame.js'
import { quote } from '../text/words.js'
import { printValue } from '../types/cells.js'
import type { Builder } from './builder.js'
import { columnNamed } from './fixtures.js'
import type { DbtNode } from './project.js'
import type { Batch } from './render.js'

/** A run may have thousands of batches. Only the first, the last and those that have rows are worth running. */
export async function batchesOf(build: Builder, node: DbtNode, old: Frame | undefined): Promise<Batch[]> {
  const [filtered, times] = [[] as string[], [] as string[]]
  for (const parent of node.parents.map((id) => build.project.node(id)).filter(({ eventTime }) => eventTime)) {
    const rows = await build.table(parent, node)
    const own = timesIn(rows, parent.eventTime!)
    // A scenario that leaves the times out asks about something else.
    if (own.length > 0 || rows.height === 0) filtered.push(parent.id)
    times.push(...own)
  }
  const earlier = old && node.eventTime ? timesIn(old, node.eventTime) : []
  const request = { part: 'batches', fullRefresh: !old, filtered, times, earlier } as const
  return (await build.render<{ batches: Batch[] }>(node, request)).batches
}

export function doubtEmptyBatch({ names }: DbtNode, { standsForOthers }: Batch, rows: Frame): void {
  if (!standsForOthers || rows.height === 0) return
  doubtAtLevel2(
    `The model ${quote(names[0])} gives rows for a batch in which its parents have none, and most such batches are not run. ` +
      'Set the clock to within two batches of its begin.',
  )
}

function timesIn(rows: Frame, column: string): string[] {
  const name = columnNamed(rows, column)
  if (name === undefined) return []
  const i = rows.indexOf(name)
  return rows.values(i).flatMap((value) => (value === null ? [] : printValue(value, rows.schema[i]!.type)))
}
