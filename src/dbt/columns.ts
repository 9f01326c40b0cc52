import { FramesError, SpecError } from '../errors.js'
import type { ScenarioContext } from '../runtimes/context.js'
import { askRemembered } from '../runtimes/python/remembered.js'
import type { KnownColumns } from './fixtures.js'
import { explainAt, type DbtNode, type DbtProject } from './project.js'
import type { Renderer } from './render.js'

/** The other end is python/cucumber_frames/columns.py. */
export interface Trace extends KnownColumns {
  lacking: Record<string, string[]>
  /** Each is tables whose columns are not all known, and are paired by position. */
  united: string[][]
  /** The types of the columns that it reads as structs or arrays, by name in lower case. */
  shapes: Record<string, string>
}

/** Tells a node's columns and their types from the project alone, with no rows. */
export class ColumnFinder {
  readonly #known = new Map<DbtNode, Promise<KnownColumns>>()

  constructor(
    private readonly project: DbtProject,
    private readonly renderer: Renderer,
    private readonly scenario: ScenarioContext,
  ) {}

  of(node: DbtNode): Promise<KnownColumns> {
    if (!this.#known.has(node)) this.#known.set(node, this.#find(node))
    return this.#known.get(node)!
  }

  async #find(node: DbtNode): Promise<KnownColumns> {
    const declared = { ...this.project.catalogued(node), ...inLowerCase(node.types) }
    const documented = { columns: node.columns, isComplete: false, types: declared }
    if (node.kind === 'seed')
      return { columns: (await this.project.seed(node)).map(({ name }) => name), isComplete: true, types: declared }
    if (node.kind !== 'model' || node.language !== 'sql') return documented
    try {
      const { sql, used } = await this.renderer.render(node, {}, async ([kind, subject]) => {
        const other = this.project.find(subject)
        const isBefore = other !== undefined && !this.project.descendantsOf(node).has(other.id)
        // Only a scenario can tell whether a table that the project does not have is there.
        if (kind === 'exists' && other) return isBefore
        const known = kind === 'columns' && isBefore ? await this.of(other) : undefined
        if (!known?.isComplete) throw new SpecError('Its columns depend on data.')
        return known.columns.map((name) => ({ name, type: 'string', isInferred: true, isOpen: true }))
      })
      let found = await this.trace(sql, {})
      if (!found.isComplete || found.columns.some((name) => !{ ...found.types, ...declared }[name.toLowerCase()])) {
        const parents: Record<string, KnownColumns> = {}
        for (const parent of used.map((id) => this.project.node(id)).filter((each) => each !== node))
          parents[parent.names[0]] = await this.of(parent)
        found = await this.trace(sql, parents)
      }
      return {
        columns: found.isComplete ? found.columns : [...found.columns, ...node.columns],
        isComplete: found.isComplete,
        types: { ...found.types, ...declared },
      }
    } catch (error) {
      // A model that is given need not render.
      if (error instanceof FramesError && !this.scenario.signal.aborted) return documented
      throw error
    }
  }

  /** What a query gives, and which columns it reads that its tables are not known to have. */
  trace(sql: string, tables: Record<string, KnownColumns>): Promise<Trace> {
    const request = { do: 'columns', sql, dialect: this.project.dialect, home: this.project.engine.home.schema, tables }
    return askRemembered(this.scenario, request, { explain: explainAt(this.project.folder) })
  }
}

function inLowerCase(types: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(types).map(([name, type]) => [name.toLowerCase(), type]))
}
