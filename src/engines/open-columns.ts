import { Frame } from '../tables/frame.js'
import type { Table } from '../tables/table.js'

export function markInferred(frame: Frame, isInferred: (column: number) => boolean): Frame {
  if (!frame.schema.some((_, i) => isInferred(i))) return frame
  return frame.relabel(frame.schema.map((field, i) => (isInferred(i) ? { ...field, isInferred: true } : field)))
}

/** Opens the text columns of a result that have no values, and that seem to come from an open column of the `inputs`. */
export function reopen(result: Frame, inputs: readonly (Table | undefined)[]): Frame {
  const frames = inputs.filter((table) => table instanceof Frame)
  const open = frames.flatMap((frame) => frame.names.filter((_, i) => frame.isOpen(i)))
  if (open.length === 0) return result
  const known = frames.flatMap((frame) => frame.names)
  const all = markInferred(result, () => true)
  const isRenamed = (name: string) => result.height > 0 && !known.includes(name)
  return markInferred(result, (i) => all.isOpen(i) && (open.includes(result.names[i]!) || isRenamed(result.names[i]!)))
}
