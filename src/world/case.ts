import { afterChanging, databasesDefined, definitionOf, type Definition } from '../engines/definitions.js'
import type { Kept } from '../engines/kept.js'
import { SpecError } from '../errors.js'
import type { Job } from '../jobs/job.js'
import type { Now } from '../runtimes/clock.js'
import type { SqlDialect } from '../settings/settings.js'
import type { Declaration } from '../tables/declaration.js'
import type { Frame } from '../tables/frame.js'
import { databasesOf, withoutDefault } from '../tables/names.js'
import type { Table } from '../tables/table.js'
import { listNames, quote, unknownName } from '../text/words.js'
import type { Schema } from '../types/model.js'

export const RESULT = Symbol('the result')

/** The origin of a table that has been given a schema, and no rows yet. */
export const BY_A_SCHEMA = 'a schema'

/** The origin of a table whose rows stand under a step. */
export const IN_THE_FEATURE = 'the feature'

/** `the table "name"` or `the result`. */
export type TableRef = string | typeof RESULT

/** A table that need not be read until it is used. */
export interface TableSource {
  /** Where it came from, for people: `the feature`, a path, `a run`. */
  readonly origin: string
  /** The file or folder that holds it, if one does. */
  readonly path?: string
  /** How often steps have read it, in any case that shares it. */
  reads?: number
  load(): Table
  /** True when `load` reads files, which it does only once. */
  readonly lazy?: boolean
  /** The schema that a lake declares for it, if one does. It outlives a change of the rows. */
  readonly declared?: () => Schema
}

/** A `When` as it was asked for, so that it can be run again. */
export interface RunRequest {
  job: Job
  /** The name of the transformation, if it has one. */
  name?: string
  input?: TableRef
  output?: string
}

export interface Run extends RunRequest {
  before: Case
  reads: TableRef[]
  writes: TableRef[]
  dropped?: readonly string[]
  /** The tables behind `writes`, as the run left them. */
  outputs: ReadonlyMap<TableRef, Table>
  sql?: string
  notes?: readonly string[]
  notRun?: readonly string[]
  asked?: readonly string[]
  defaults?: ReadonlyMap<string, Frame>
}

interface Contents {
  sources: ReadonlyMap<TableRef, TableSource>
  /** The table last given or produced. */
  latest?: TableRef
  parameters?: Frame
  now?: Now
  /** The environment variables that steps have set. */
  variables?: Readonly<Record<string, string>>
  dialect?: SqlDialect
  /** The schemas that steps have given. They outlive the tables. */
  declarations?: ReadonlyMap<TableRef, Declaration>
  definitions: readonly Definition[]
  kept: Kept
  runs: readonly Run[]
}

/** The tables of a scenario at one moment. It never changes: each step makes the next one from it. */
export class Case {
  static readonly EMPTY = new Case({ sources: new Map(), definitions: [], kept: {}, runs: [] })

  private constructor(readonly contents: Readonly<Contents>) {}

  get names(): string[] {
    return [...this.contents.sources.keys()].filter((ref) => ref !== RESULT)
  }

  get databases(): string[] {
    return databasesOf(this.names, databasesDefined(this.contents.definitions))
  }

  get lastRun(): Run | undefined {
    return this.contents.runs.at(-1)
  }

  source(ref: TableRef): TableSource | undefined {
    return this.contents.sources.get(canonical(ref))
  }

  /** The schema that a step has given for a table. It comes before that of a lake. */
  declaration(name: string): Declaration | undefined {
    return this.contents.declarations?.get(canonical(name))
  }

  /** The columns that rows given for a table are read in, if a step or a lake has declared them. */
  declaredSchema(name: string): Schema | undefined {
    return this.declaration(name)?.schema ?? this.source(name)?.declared?.()
  }

  table(ref: TableRef): Table {
    const defined = ref === RESULT ? undefined : definitionOf(this.contents.definitions, withoutDefault(ref))
    for (const each of [ref, ...(defined?.kind === 'view' ? defined.reads : [])] as TableRef[]) {
      const source = this.source(each)
      if (source) source.reads = (source.reads ?? 0) + 1
    }
    return this.peek(ref)
  }

  /** Whether a step has read the table, in this case or in any that shares it. */
  wasRead(ref: TableRef): boolean {
    return this.source(ref)?.reads !== undefined
  }

  /** The table, for a look that does not count as a use of it. */
  peek(ref: TableRef): Table {
    const source = this.source(ref)
    if (!source) throw new SpecError(ref === RESULT ? this.#whyNoResult() : this.#whyNoTable(ref))
    const { kind, fault } = (ref !== RESULT && definitionOf(this.contents.definitions, withoutDefault(ref))) || {}
    if (fault !== undefined) throw new SpecError(`The ${kind} ${quote(ref as string)} cannot be read. ${fault}`)
    return source.load()
  }

  /** Sets a table, which becomes the latest. */
  withTable(ref: TableRef, table: Table, origin: string, path?: string): Case {
    const source = { origin, path, load: () => table, declared: this.source(ref)?.declared }
    return this.withSources([[ref, source]]).with({ latest: canonical(ref) })
  }

  withSources(added: Iterable<readonly [TableRef, TableSource]>): Case {
    const entries = new Map([...added].map(([ref, source]): [TableRef, TableSource] => [canonical(ref), source]))
    const names = [...entries.keys()].filter((ref) => ref !== RESULT)
    const { sources, definitions } = this.contents
    return this.with({ sources: new Map([...sources, ...entries]), definitions: afterChanging(definitions, names) })
  }

  without(refs: readonly TableRef[]): Case {
    const { sources, latest } = this.contents
    const gone = new Set(refs.map(canonical))
    const kept = new Map([...sources].filter(([ref]) => !gone.has(ref)))
    return this.with({ sources: kept, latest: latest !== undefined && gone.has(latest) ? undefined : latest })
  }

  with(changes: Partial<Contents>): Case {
    return new Case({ ...this.contents, ...changes })
  }

  #whyNoTable(name: string): string {
    const hint = this.names.length === 0 ? ` Give it first, as in: Given the table ${quote(name)}:` : ''
    return unknownName('table', name, this.names) + hint
  }

  #whyNoResult(): string {
    const written = this.lastRun?.writes.filter((ref) => ref !== RESULT)
    if (!written) return 'There is no result yet. Run something in a When step first, or name a table: the table "t".'
    if (written.length === 0) return 'The last run gave no table, so there is no result.'
    return `The last run has no single result: it wrote ${listNames(written)}. Name one, as in: the table ${quote(written[0]!)}.`
  }
}

export function canonical(ref: TableRef): TableRef {
  return ref === RESULT ? ref : withoutDefault(ref)
}

export function describeRef(ref: TableRef): string {
  return ref === RESULT ? 'the result' : `the table ${quote(ref)}`
}

/** `The result`, to open a sentence. */
export function sentenceRef(ref: TableRef): string {
  return `T${describeRef(ref).slice(1)}`
}
