import { databaseNamed } from '../engines/definitions.js'
import { attempt, Mismatch, SpecError } from '../errors.js'
import { LakeReader, type LakeContents, type LakeOptions } from '../lake/lake.js'
import { askForDelta } from '../runtimes/python/spark-settings.js'
import type { Grid } from '../tables/header.js'
import { DEFAULT_DATABASE, tablesIn } from '../tables/names.js'
import { readList } from '../tables/records.js'
import { listNames, plural, quote, unknownName } from '../text/words.js'
import { unquote } from '../types/cells.js'
import type { Case } from './case.js'
import { BY_A_RUN } from './run.js'
import type { Scenario } from './scenario.js'

/** Shared by all scenarios. */
const reader = new LakeReader()

export function giveLake(scenario: Scenario, folder: string, options: LakeOptions): Promise<void> {
  const lake = reader.open(scenario.findPath(folder), options, scenario.settings.python)
  scenario.log.debug('files', `The lake ${quote(folder)} has ${plural(lake.tables.size, 'table')}`)
  if (lake.delta) askForDelta(scenario)
  return scenario.step((state) => withLake(state, lake))
}

/** A table that the scenario gives replaces the lake's, whichever step comes first. */
export function withLake(state: Case, { databases, tables }: LakeContents): Case {
  const after = state.withSources(
    [...tables].filter(([name]) => {
      const source = state.source(name)
      return !source || source.lazy || source.origin === BY_A_RUN
    }),
  )
  return after.with({ definitions: [...after.contents.definitions, ...databases.map(databaseNamed)] })
}

/** The bare names of a database's tables, sorted. */
export function tablesOf(state: Case, database: string): string[] {
  const { databases } = state
  if (database === DEFAULT_DATABASE || databases.includes(database)) return tablesIn(database, state.names)
  throw new SpecError(unknownName('database', database, databases))
}

export function expectTables(scenario: Scenario, database: string, grid: Grid): Promise<void> {
  const expected = readTableList(grid, database)
  return scenario.step((state) => {
    const actual = tablesOf(state, database)
    // To be listed is to be used, though a lake's files need not be read for it.
    for (const name of state.names) if (!state.source(name)!.lazy) attempt(() => state.table(name))
    const missing = expected.filter((name) => !actual.includes(name))
    const unexpected = actual.filter((name) => !expected.includes(name))
    if (missing.length + unexpected.length === 0) return
    const lines = [
      ...(missing.length > 0 ? [`  Missing: ${listNames(missing)}`] : []),
      ...(unexpected.length > 0 ? [`  Not expected: ${listNames(unexpected)}`] : []),
    ]
    throw new Mismatch(`The database ${quote(database)} does not have the tables listed.\n\n${lines.join('\n')}`)
  })
}

function readTableList(grid: Grid, database: string): string[] {
  const names = new Set<string>()
  for (const { cells, row } of readList(grid, ['table'])) {
    if (cells.table === undefined) throw new SpecError('Each row needs the name of a table.', { row })
    const written = unquote(cells.table)
    const name = written.startsWith(`${database}.`) ? written.slice(database.length + 1) : written
    if (names.size === names.add(name).size) throw new SpecError(`The table ${quote(name)} is listed twice.`, { row })
  }
  return [...names]
}
