import type { TextColumn } from './columns.js'
import { HEADER_REMEDY, placeName, type Refuse } from './header.js'

/**
 * Leaves out the columns that have neither a name nor values, as after a closing delimiter. Only the first may have
 * values and no name, which is how pandas writes its index.
 */
export function namedColumns(
  names: readonly (string | undefined)[],
  columnAt: (index: number, name: string) => TextColumn,
  refuseHeader: (problem: string) => ReturnType<Refuse>,
): TextColumn[] {
  return names.flatMap((name, i) => {
    const column = columnAt(i, name ?? placeName(i))
    if (name !== undefined) return column
    if (!column.texts.some((text) => text?.trim())) return []
    if (i === 0 && !names.includes(column.name)) return column
    throw refuseHeader(`Column ${i + 1} has values but no name. ${HEADER_REMEDY}`)
  })
}
