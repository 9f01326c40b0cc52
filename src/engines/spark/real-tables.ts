import { obstacleToDelta } from '../../runtimes/python/spark-settings.js'
import { databasesOf } from '../../tables/names.js'
import { databaseNamed, databasesDefined, type ViewDefinition } from '../definitions.js'
import type { JobInputs, JobOutputs } from '../inputs.js'
import { keeping } from '../kept.js'

/** For each real table, the worker's key to its definition and files as a step last left them. */
type Snapshots = Readonly<Record<string, string>>

const keptSnapshots = keeping<Snapshots>({})

export type Outputs = Required<Pick<JobOutputs, 'tables' | 'dropped'>> & JobOutputs

/** What a step on real tables leaves besides rows. The other end is python/cucumber_frames/spark/warehouse/step.py. */
export interface LeftInCatalog {
  snapshots: Snapshots
  views: ViewDefinition[]
  databases: string[]
}

/** What the worker needs to set up Spark's catalog as the scenario has it. */
export function catalogOf({ scenario, tableNames, definitions, kept }: JobInputs): object {
  const views = definitions.flatMap(({ kind, name }) => (kind === 'view' ? name : []))
  return {
    snapshots: keptSnapshots.in(kept),
    databases: databasesDefined(definitions),
    everyDatabase: databasesOf(tableNames, databasesDefined(definitions)),
    definedViews: scenario.settings.engine === 'spark' ? views : [],
    obstacleToDelta: obstacleToDelta(scenario) ?? null,
  }
}

export function withRealTables(inputs: JobInputs, outputs: Outputs, left: LeftInCatalog): Outputs {
  // To DuckDB a view of Spark's is only rows, so one that has none is not there.
  const views = inputs.scenario.settings.engine === 'spark' ? left.views : []
  const faulty = left.views.flatMap(({ name, fault }) => (fault === undefined ? [] : name))
  const unreadable = views.length > 0 ? faulty : []
  const dropped = [...outputs.dropped, ...faulty.filter((name) => !unreadable.includes(name))]
  const replaced = [...dropped, ...Object.keys(left.snapshots)]
  const definitions = [
    ...left.databases.map(databaseNamed),
    ...inputs.definitions.filter(({ kind, name }) => kind !== 'database' && !replaced.includes(name)),
    ...views.map((view) => ({ ...view, kind: 'view' as const })),
  ]
  const snapshots = Object.entries({ ...keptSnapshots.in(inputs.kept), ...left.snapshots }).filter(
    ([name]) => !dropped.includes(name),
  )
  return { ...outputs, dropped, unreadable, definitions, kept: keptSnapshots.as(Object.fromEntries(snapshots)) }
}
