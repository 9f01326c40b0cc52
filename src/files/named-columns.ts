import type { TextColumn } from './columns.js'
import { checkDeclared } from './declared.js'
import { HEADER_REMEDY, placeName, type RefuseHeader } from './header.js'
import type { ReadOptions } from './options.js'

/**
 * The columns under a header, which must include those of the schema. One with neither a name nor values, as after a
 * closing delimiter, is left out. Only the first may have values and no name, which is how pandas writes its index.
 */
export function namedColumns<Column extends TextColumn>(
  names: readonly (string | undefined)[],
  columnAt: (index: number, name: string) => Column,
  refuse: RefuseHeader,
  options: ReadOptions,
): Column[] {
  const columns = names.flatMap((name, i) => {
    const column = columnAt(i, name ?? placeName(i))
    if (name !== undefined) return [column]
    if (!column.texts.some((text) => text?.trim())) return []
    if (i === 0 && !names.includes(column.name)) return [column]
    throw refuse(`Column ${i + 1} has values but no name. ${HEADER_REMEDY}`)
  })
  checkDeclared(
    columns.map(({ name }) => name),
    options,
  )
  return columns
}
