import type { Value } from './model.js'

/** A column's values, which are read only where the type depends on them. */
export type Values = () => readonly Value[]

export function itemsOf(lists: Values): Values {
  return () => lists().flatMap((list) => (list as Value[] | null) ?? [])
}

export function fieldOf(structs: Values, field: number): Values {
  return () => structs().map((struct) => (struct as Value[] | null)?.[field] ?? null)
}
