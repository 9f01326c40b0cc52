import { JobError, SpecError } from '../errors.js'
import { quote } from '../text/words.js'
import type { Adapter } from './connection.js'
import type { Engine } from './engine.js'
import { keptHistory } from './history.js'
import type { JobInputs, JobOutputs } from './inputs.js'

const ADDED = '(added rows)'

/** See `Engine.insert`. */
export async function insertRows(
  adapter: Adapter,
  run: Engine['run'],
  ...[name, table, added, inputs]: Parameters<Required<Engine>['insert']>
): Promise<JobOutputs | undefined> {
  const loaded = keptHistory.in(inputs.kept).at(-1)?.loaded.get(name)
  if (loaded?.kind !== 'table' || !adapter.areAlike(table, table.append(added.padTo(table.schema)))) return undefined
  const what = `the table ${quote(name)}`
  const text = adapter.insertSql(loaded.at, table, added.names, adapter.placeOf(ADDED))
  const withAdded: JobInputs = {
    ...inputs,
    tableNames: [...inputs.tableNames, ADDED],
    table: (other) => (other === ADDED ? added : inputs.table(other)),
  }
  return run({ text }, withAdded).catch((error: unknown) => {
    throw error instanceof JobError
      ? new SpecError(`These rows do not fit the definition that SQL gave ${what}. ${error.reason}`)
      : error
  })
}
