import { quote } from '../text/words.js'

/** What steps other than SQL need to know of what SQL made, and what Spark makes again before each step. */
export type Definition = { kind: 'database' | 'setting'; name: string; sql: string } | ViewDefinition | Unreadable

/** Steps other than SQL see a view as a table, with the rows that it had after the last SQL step. */
export interface ViewDefinition {
  kind: 'view'
  name: string
  sql: string
  /** The tables that it reads, at any remove. */
  reads: readonly string[]
  /** Why it has no rows to show, if it has none. */
  fault?: string
}

/** A table that only SQL can read, for it has a column that no frame can hold. */
interface Unreadable {
  kind: 'table'
  name: string
  fault: string
}

/** It needs no SQL, and lets a database be there with no table in it. */
export function databaseNamed(name: string): Definition {
  return { kind: 'database', name, sql: '' }
}

export function databasesDefined(definitions: readonly Definition[]): string[] {
  return definitions.flatMap(({ kind, name }) => (kind === 'database' ? name : []))
}

/** The definition of a table whose rows are the engine's, rather than a frame's. */
export function definitionOf(
  definitions: readonly Definition[],
  name: string,
): ViewDefinition | Unreadable | undefined {
  return definitions.find(
    (each): each is ViewDefinition | Unreadable =>
      each.name === name && (each.kind === 'view' || each.kind === 'table'),
  )
}

/** The definitions that are left when tables are set: a view gives way to a table of its name. */
export function afterChanging(definitions: readonly Definition[], names: readonly string[]): Definition[] {
  return definitions.flatMap((definition): Definition | [] => {
    if (definition.kind !== 'view' && definition.kind !== 'table') return definition
    if (names.includes(definition.name)) return []
    const changed = definition.kind === 'view' && names.find((name) => definition.reads.includes(name))
    if (!changed) return definition
    const fault = `It reads ${quote(changed)}, which has changed outside SQL. Select from the view in a SQL step.`
    return { ...definition, fault }
  })
}

const READS_CLOCK =
  /\b(?:current_(?:date|time)|localtime|ago\(|(?:now|today|curdate|\w+_(?:local)?time(?:stamp)?)"?\s*\(\s*\))/i

/** The rows that a view of the clock had are out of date once the clock is set. */
export function afterSettingClock(definitions: readonly Definition[]): Definition[] {
  const timed = definitions.flatMap((each) => (each.kind === 'view' && READS_CLOCK.test(each.sql) ? each.name : []))
  const fault = 'It reads the clock, which has been set since. Select from the view in a SQL step.'
  return definitions.map((each) =>
    each.kind === 'view' && [each.name, ...each.reads].some((name) => timed.includes(name)) ? { ...each, fault } : each,
  )
}
