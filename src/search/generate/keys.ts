import { SpecError } from '../../errors.js'
import type { Frame } from '../../tables/frame.js'
import { parseValue, printValue } from '../../types/cells.js'
import { printType, sameType } from '../../types/ddl.js'
import type { DataType, Value } from '../../types/model.js'
import { choice, type Choice } from './sources/choice.js'

/** The table that a column takes its keys from has too few. Another draw of that table may have more. */
export class TooFewKeys extends SpecError {
  override name = 'SpecError'
}

// Every case of a property meets the same fixed tables, which may be large.
const known = new WeakMap<Frame, Map<string, Choice>>()

/** The values that a column of another table holds, but for null, as values of `type`. */
export function keysIn(table: Frame, column: string, type: DataType): Choice {
  const sources = known.get(table) ?? new Map<string, Choice>()
  const id = `${printType(type)} ${column}`
  if (!sources.has(id)) {
    const index = table.indexOf(column)
    const keys = table.values(index).filter((key) => key !== null)
    const from = table.schema[index]!.type
    const converted = sameType(from, type) ? keys : keys.map((key) => convertKey(key, from, type))
    known.set(table, sources.set(id, choice(converted, type)))
  }
  return sources.get(id)!
}

export function convertKey(key: Value, from: DataType, to: DataType): Value {
  return key === null ? null : parseValue(printValue(key, from), to)
}
