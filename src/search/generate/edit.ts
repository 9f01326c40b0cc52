import { attempt } from '../../errors.js'
import { keyOf } from '../../types/identity.js'
import type { Value } from '../../types/model.js'
import type { ColumnSpec } from './column-list.js'
import { convertKey } from './keys.js'
import type { RandomTable } from './random-table.js'

export type Row = readonly Value[]

/** The rows of each random table of a case. */
export type Inputs = readonly (readonly Row[])[]

/** A table's rows in their old places, with a gap where one is dropped. */
type Edited = readonly (Row | undefined)[]

/**
 * Changes or drops rows, and mends what that breaks: sequences are numbered anew, keys follow the values they were
 * found in, and a row whose key is gone goes too.
 */
export function edit(
  tables: readonly RandomTable[],
  inputs: Inputs,
  change: (row: Row, index: number, table: number) => Row | undefined,
): Inputs {
  const edited: Edited[] = []
  for (const [t, table] of tables.entries()) {
    let rows: Edited = inputs[t]!.map((row, index) => change(row, index, t))
    const follow = (column: ColumnSpec, c: number, parent: number, after: Edited) => {
      const moves = keyMoves(column, tables[parent]!, inputs[parent]!, after)
      rows = rows.map((row) => {
        const key = row ? keyOf(row[c]!, column.type) : ''
        if (!moves.has(key)) return row
        const moved = moves.get(key)
        return moved === undefined ? (parent === t ? row : undefined) : row!.with(c, moved)
      })
    }
    table.columns.forEach((column, c) => {
      const { values } = column
      if (values.kind !== 'keys' || table.ownParent(column) !== undefined) return
      const parent = tables.findLastIndex(({ name }, i) => i < t && name === values.reference.table)
      if (parent !== -1) follow(column, c, parent, edited[parent]!)
    })
    rows = renumbered(table, rows)
    table.columns.forEach((column, c) => {
      if (table.ownParent(column) !== undefined) follow(column, c, t, rows)
    })
    edited.push(rows)
  }
  return edited.map((rows) => rows.filter((row) => row !== undefined))
}

/** What each key that has changed in the parent has become. Undefined if it is gone. */
function keyMoves({ type, values }: ColumnSpec, parent: RandomTable, before: readonly Row[], after: Edited) {
  const p = parent.schema.findIndex(({ name }) => values.kind === 'keys' && name === values.reference.column)
  const keyIn = (row: Row | undefined) =>
    row && p !== -1 ? (attempt(() => convertKey(row[p]!, parent.schema[p]!.type, type)) ?? undefined) : undefined
  const moves = new Map<string, Value | undefined>()
  const stays = new Set<string>()
  before.forEach((row, index) => {
    const [old, now] = [keyIn(row), keyIn(after[index])]
    if (old === undefined) return
    const key = keyOf(old, type)
    if (now !== undefined && keyOf(now, type) === key) stays.add(key)
    else moves.set(key, moves.get(key) ?? now)
  })
  for (const key of stays) moves.delete(key)
  return moves
}

function renumbered({ columns }: RandomTable, rows: Edited): Edited {
  let place = -1
  const numbered = (value: Value, c: number) => {
    const { values } = columns[c]!
    return values.kind === 'sequence' && value !== null ? values.source.all!.at(place) : value
  }
  return rows.map((row) => {
    if (row) place++
    return row?.map(numbered)
  })
}
