import { isNested, type DataType, type Value } from '../types/model.js'

export function isOrdered(type: DataType): boolean {
  return !isNested(type)
}

/** Below, at or above 0, for two scalars of one type. Text goes by code point. NaN if either is NaN. */
export function compareValues(a: NonNullable<Value>, b: NonNullable<Value>): number {
  if (a === b) return 0
  if (typeof a === 'string') return Buffer.compare(Buffer.from(a), Buffer.from(b as string))
  if (a instanceof Uint8Array) return Buffer.compare(a, b as Uint8Array)
  return a < b ? -1 : a > b ? 1 : NaN
}
