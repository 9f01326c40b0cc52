import type { DataFrame } from 'nodejs-polars'
import { JobError, SpecError } from '../errors.js'
import { noteUse } from '../file-uses.js'
import { sqlJob } from '../jobs/sql/job.js'
import { LakeReader, type LakeOptions } from '../lake/lake.js'
import type { ScenarioContext } from '../runtimes/context.js'
import { Log } from '../settings/log.js'
import { DEFAULTS } from '../settings/settings.js'
import { describeValue } from '../tables/api.js'
import { Frame } from '../tables/frame.js'
import { DEFAULT_DATABASE } from '../tables/names.js'
import { columnsOf, type Column } from '../tables/print.js'
import { collect } from '../tables/table.js'
import { unknownName } from '../text/words.js'
import { Case, RESULT } from './case.js'
import { tablesOf, withLake } from './lakes.js'
import { findIn } from './paths.js'
import { run } from './run.js'

/** A folder of files as databases and tables. What SQL changes is seen by later calls, and never reaches the files. */
export interface Lake {
  /** Sorted. `default` is among them if it has a table. */
  databases(): string[]
  /** The bare names of a database's tables, sorted. */
  tables(database?: string): string[]
  /** The table `db.table`. */
  table(name: string): Promise<DataFrame>
  /** The name and type of each column. */
  describe(name: string): Promise<Column[]>
  /** Runs SQL on DuckDB. Gives the rows of the last statement, or a frame with no columns if it has none. */
  sql(text: string): Promise<DataFrame>
  /** Lets go of the tables. The lake cannot be used afterwards. */
  cleanup(): void
}

export class OpenLake implements Lake {
  readonly #endTasks: (() => Promise<void>)[] = []
  readonly #context: ScenarioContext = {
    settings: DEFAULTS,
    log: new Log({}),
    signal: new AbortController().signal,
    overrides: {},
    spark: {},
    dbtFolder: () => '.',
    findPath: (path) => findIn(['.'], path),
    atEnd: (task) => this.#endTasks.push(task),
  }
  #state: Case | undefined
  /** Calls take turns, so that each sees the changes of those before it. */
  #turn: Promise<unknown> = Promise.resolve()

  constructor(folder: string, options: LakeOptions) {
    const { infer, config } = checked(options)
    const find = (path: string) => (noteUse('kept', path), this.#context.findPath(path))
    this.#state = withLake(
      Case.EMPTY,
      new LakeReader().open(find(textFor('loadLake()', folder)), { infer, config: config && find(config) }),
    )
  }

  databases(): string[] {
    return this.#current().databases
  }

  tables(database = DEFAULT_DATABASE): string[] {
    return tablesOf(this.#current(), database)
  }

  async table(name: string): Promise<DataFrame> {
    return (await this.#frame('table()', name)).toPolars()
  }

  async describe(name: string): Promise<Column[]> {
    return columnsOf(await this.#frame('describe()', name))
  }

  sql(text: string): Promise<DataFrame> {
    return this.#inTurn(async (state) => {
      const after = await run(this.#context, state, {
        job: sqlJob(() => ({ text: textFor('sql()', text) })),
      }).catch(withLine)
      this.#state &&= after.with({ runs: [] })
      return (after.source(RESULT) ? await collect(after.table(RESULT)) : Frame.empty([])).toPolars()
    })
  }

  cleanup(): void {
    this.#state = undefined
    for (const task of this.#endTasks.splice(0)) this.#turn = this.#turn.then(task)
  }

  #frame(receiver: string, name: string): Promise<Frame> {
    return this.#inTurn((state) => collect(state.table(textFor(receiver, name))))
  }

  #inTurn<T>(work: (state: Case) => Promise<T>): Promise<T> {
    const done = this.#turn.then(() => work(this.#current()))
    this.#turn = done.catch(() => undefined)
    return done
  }

  #current(): Case {
    if (!this.#state) throw new SpecError('The lake has been cleaned up. Call loadLake() again.')
    return this.#state
  }
}

function checked(options: LakeOptions): LakeOptions {
  const types: Record<string, string> = { infer: 'boolean', config: 'string' }
  if (typeof options !== 'object' || options === null) {
    throw new SpecError(`loadLake() takes options such as { config: 'lake.yaml' }, but got ${describeValue(options)}.`)
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(types, name)) throw new SpecError(unknownName('option', name, Object.keys(types)))
    if (value === undefined || typeof value === types[name]) continue
    throw new SpecError(`The option "${name}" takes a ${types[name]}, but got ${describeValue(value)}.`)
  }
  return options
}

function textFor(receiver: string, value: unknown): string {
  if (typeof value === 'string') return value
  throw new SpecError(`${receiver} takes a text, but got ${describeValue(value)}.`)
}

function withLine(error: unknown): never {
  if (error instanceof JobError && error.spot)
    throw new JobError(`Line ${error.spot.row + 1}: ${error.message}`, error.reason)
  if (error instanceof SpecError && error.spot) throw new SpecError(`Line ${error.spot.row + 1}: ${error.message}`)
  throw error
}
