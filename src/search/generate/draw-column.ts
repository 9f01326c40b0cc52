import { once } from '../../lazy.js'
import { keyOf } from '../../types/identity.js'
import type { DataType, Value } from '../../types/model.js'
import type { ColumnSpec } from './column-list.js'
import type { Mix } from './mixes.js'
import type { Random } from './random.js'
import type { Source } from './source.js'

/** Draws `rows` values, or fewer if the column runs out of them. */
export function drawColumn(column: ColumnSpec, source: Source, rows: number, mix: Mix, random: Random): Value[] {
  const size = source.all?.size ?? Infinity
  if (column.values.kind === 'sequence') {
    const numbered = (row: number) => (random.chance(column.nulls) ? null : source.all!.at(row))
    return Array.from({ length: Math.min(rows, size) }, (_, row) => numbered(row))
  }
  if (size === 0) return new Array<Value>(column.nulls === 1 ? rows : 0).fill(null)

  const values: Value[] = []
  const propose = mix(source, column.nulls, random)
  const settle = column.unique ? unrepeated(column.type, source, random) : (value: Value) => value
  const countPresent = once(() => values.filter((value) => value !== null).length)
  while (values.length < rows) {
    const value = settle(propose(values))
    // Once unique values run out, nulls may fill in, but only up to their share.
    if (value === undefined && countPresent() < (values.length + 1) * (1 - column.nulls)) break
    values.push(value ?? null)
  }
  return values
}

/** Whether no value but null occurs twice. */
export function areUnique(values: readonly Value[], type: DataType): boolean {
  const present = values.filter((value) => value !== null)
  return new Set(present.map((value) => identityOf(value, type))).size === present.length
}

/** Lets a new value through, and swaps one that has come before for a new one, if one can be found. */
function unrepeated(type: DataType, source: Source, random: Random): (value: Value) => Value | undefined {
  const seen = new Set<unknown>()
  const { all } = source
  const unseen = all && all.size <= Number.MAX_SAFE_INTEGER ? random.permutation(all.size) : undefined
  let misses = 0

  function another(): Value | undefined {
    // Drawing all of n values by chance takes about n log n tries.
    if (!unseen) return ++misses <= 1000 + 30 * seen.size ? source.draw(random) : undefined
    const next = unseen.next()
    return next.done ? undefined : all!.at(next.value)
  }

  return (proposed) => {
    let value: Value | undefined = proposed
    while (value !== undefined && value !== null && seen.size === seen.add(identityOf(value, type)).size) {
      value = another()
    }
    return value
  }
}

function identityOf(value: NonNullable<Value>, type: DataType): unknown {
  return typeof value === 'object' ? keyOf(value, type) : value
}
