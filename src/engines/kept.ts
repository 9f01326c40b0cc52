/** What engines keep from one step to the next. A case carries it, and only its owner looks inside. */
export type Kept = Readonly<Record<symbol, unknown>>

/** One owner's part of that. */
export function keeping<T>(initial: T): { in: (kept: Kept) => T; as: (value: T) => Kept } {
  const key = Symbol()
  return { in: (kept) => (kept[key] as T | undefined) ?? initial, as: (value) => ({ [key]: value }) }
}
