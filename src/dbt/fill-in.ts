import { SpecError } from '../errors.js'
import type { Frame } from '../tables/frame.js'
import { quote } from '../text/words.js'
import type { Trace } from './columns.js'
import { doubtMisspelt, linedUp, withOpenColumns, withShapes } from './fixtures.js'
import { DbtProject, type DbtNode } from './project.js'

/** The tables that a query reads, with what its own text shows that they lack. */
export function filledIn(
  project: DbtProject,
  node: DbtNode,
  sql: string,
  given: ReadonlyMap<string, Frame>,
  { lacking, united, shapes }: Trace,
): Map<string, Frame> {
  const tables = new Map(given)
  for (const [name, columns] of Object.entries(lacking)) {
    const variable = columns.find((each) => node.variables?.includes(each.toLowerCase()))
    if (variable !== undefined) {
      const problem = `The SQL reads the variable ${quote(variable)}, and what declares it is not run here.`
      throw new SpecError(`${project.pathOf(node)}: ${problem} Give its value as a column of ${quote(name)}.`)
    }
    doubtMisspelt(name, tables.get(name)!, columns, sql)
    tables.set(name, withOpenColumns(tables.get(name)!, columns))
  }
  // PostgreSQL's SQL has no such structs, and its own errors tell which arrays it needs.
  if (project.dialect !== 'postgres') for (const [name, rows] of tables) tables.set(name, withShapes(rows, shapes))
  for (const names of united) {
    const areSources = names.every((name) => project.find(name)?.kind === 'source')
    const group = new Map(names.map((name) => [name, tables.get(name)!]))
    for (const [name, rows] of linedUp(group, areSources)) tables.set(name, rows)
  }
  return tables
}
