import { attempt } from '../errors.js'
import type { ModelRecord } from '../record/records.js'
import { dbtSteps } from '../steps/built-in/dbt.js'
import { pythonSteps } from '../steps/built-in/python.js'
import { transformationSteps } from '../steps/built-in/transformations.js'
import { compileWording } from '../steps/definition.js'
import { phrasebook } from '../steps/phrases/phrasebook.js'
import type { Planned } from '../suite/run-log.js'
import { listFirst } from '../text/words.js'
import type { Anchors } from './anchors.js'
import type { Report, ScenarioLink } from './model.js'

const ORIGINS_LISTED = 5
const RUNS_A_MODEL = compileWording(dbtSteps.find(({ keyword }) => keyword === 'When')!.pattern)
const WORDINGS = [...transformationSteps, ...pythonSteps].map(({ pattern }) => compileWording(pattern))

/** A map that makes an entry when one is first asked for. */
class Entries<T> extends Map<string, T> {
  constructor(private readonly make: () => T) {
    super()
  }

  of(name: string): T {
    if (!this.has(name)) this.set(name, this.make())
    return this.get(name)!
  }

  sorted(): [string, T][] {
    return [...this].sort(
      ([a], [b]) => Number(a.toLowerCase() > b.toLowerCase()) - Number(a.toLowerCase() < b.toLowerCase()),
    )
  }
}

const names = () => new Set<string>()
const links = () => new Set<ScenarioLink>()

/** Gathers, from all scenarios, what is known of each transformation and each table. */
export class Indexes {
  readonly #transformations = new Entries(() => ({ reads: names(), writes: names(), scenarios: links() }))
  readonly #tables = new Entries(() => ({ origins: names(), columns: new Entries(names), scenarios: links() }))
  readonly #models = new Entries((): ModelRecord => ({ names: [] }))

  constructor(defined: readonly string[]) {
    for (const name of defined) this.#transformations.of(name)
  }

  add({ id, name, example, status }: ScenarioLink, { pickle, attempts }: Planned): void {
    const link = { id, name, example, status }
    // A run that failed or was skipped leaves no record, and its scenario still specifies the transformation.
    for (const { text } of pickle.steps.flatMap((step) => attempt(() => phrasebook.resolveWritten(step.text)) ?? [])) {
      const wording = [...WORDINGS, RUNS_A_MODEL].find(({ regexp }) => regexp.test(text))
      // The name is the first value in quotes. A library may come before it.
      const name = wording?.valuesIn(text).find((value) => text.includes(`"${String(value).replaceAll('"', '\\"')}"`))
      if (name !== undefined) this.#transformations.of(name as string).scenarios.add(link)
    }
    for (const { runs, tables, models = [] } of attempts.at(-1)?.records.values() ?? []) {
      for (const model of models) {
        const entry = this.#models.of(model.names[0]!)
        entry.names = model.names
        if (entry.use !== 'built') entry.use = model.use ?? entry.use
      }
      for (const run of runs) {
        const { reads, writes, scenarios } = this.#transformations.of(run.name)
        for (const table of run.reads) reads.add(table)
        for (const table of run.writes) writes.add(table)
        scenarios.add(link)
      }
      for (const table of tables) {
        const { origins, columns, scenarios } = this.#tables.of(table.name)
        for (const column of table.columns) columns.of(column.name).add(column.type)
        origins.add(table.origin)
        scenarios.add(link)
      }
    }
  }

  finish(anchors: Anchors): Pick<Report, 'transformations' | 'tables' | 'modelsNotRun'> {
    const run = new Set(
      [...this.#transformations].flatMap(([name, { scenarios }]) => (scenarios.size > 0 ? name.toLowerCase() : [])),
    )
    return {
      modelsNotRun: this.#models
        .sorted()
        .flatMap(([name, { names, use }]) => (names.some((each) => run.has(each.toLowerCase())) ? [] : { name, use })),
      transformations: this.#transformations.sorted().map(([name, { reads, writes, scenarios }]) => ({
        id: anchors.make('transformation', name),
        name,
        reads: [...reads],
        writes: [...writes],
        scenarios: [...scenarios],
      })),
      tables: this.#tables.sorted().map(([name, { origins, columns, scenarios }]) => ({
        id: anchors.make('table', name),
        name,
        origins: listFirst([...origins], ORIGINS_LISTED),
        columns: [...columns].map(([column, types]) => ({ name: column, type: [...types].join(' or ') })),
        scenarios: [...scenarios],
      })),
    }
  }
}
