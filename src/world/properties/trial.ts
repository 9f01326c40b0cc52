import { SpecError } from '../../errors.js'
import type { Inputs } from '../../search/generate/edit.js'
import { TooFewKeys } from '../../search/generate/keys.js'
import { planCase } from '../../search/generate/plan.js'
import type { Parents, RandomTable } from '../../search/generate/random-table.js'
import { lendersOf, type Lender } from '../../search/generate/sharing.js'
import type { Drawn } from '../../search/simplify-random.js'
import { Frame } from '../../tables/frame.js'
import type { Case } from '../case.js'
import { OneCase, type Action } from '../cases.js'

/** A step as it is recorded, to be applied to one case after another. */
export type Step = ((state: Case, trial: Trial) => ReturnType<Action>) & { hasSideEffects?: boolean }

const REDRAWS = 24

/** One case of a property on its way through the steps. */
export class Trial extends OneCase {
  drawn: Drawn[] = []
  /** How many steps it has passed. */
  done = 0
  /** The steps with effects that it has passed, each with the tables that it was applied to. */
  #effects: { step: Step; state: Case }[] = []
  #redraws = 0
  /** How many of the first tables are drawn larger, because a later one found too few keys. */
  #grown = 0

  /** With `inputs`, those rows stand in for the random ones. */
  constructor(
    readonly start: Case,
    readonly index: number,
    private readonly inputs?: Inputs,
  ) {
    super(start)
  }

  /** Applies the steps that it has not passed yet. */
  async run(steps: readonly Step[]): Promise<void> {
    while (this.done < steps.length) {
      const [step, state] = [steps[this.done]!, this.current]
      try {
        await this.apply(() => step(state, this))
        if (step.hasSideEffects) this.#effects.push({ step, state })
        this.done++
      } catch (error) {
        if (!(error instanceof TooFewKeys && this.#canRedraw)) throw error
        this.#redraw()
      }
    }
  }

  /** Leaves files and the World as this case had them, after other cases have had their turn. */
  async redoSideEffects(): Promise<void> {
    const { current } = this
    for (const { step, state } of this.#effects) {
      this.current = state
      await step(state, this)
    }
    this.current = current
  }

  /** The rows of the next `any table` in this case. */
  draw(table: RandomTable, parents: Parents, seed: number): Frame {
    const frame = this.inputs ? this.#given(table, parents) : this.#random(table, parents, seed)
    this.drawn.push({ table, frame, parents })
    return frame
  }

  get #canRedraw(): boolean {
    return !this.inputs && this.drawn.length > 0 && this.#redraws < REDRAWS
  }

  #redraw(): void {
    this.#redraws++
    this.#grown = Math.max(this.#grown, this.drawn.length)
    this.#effects = []
    this.current = this.start
    this.done = 0
    this.drawn = []
  }

  #random(table: RandomTable, parents: Parents, seed: number): Frame {
    const [position, redraws] = [this.drawn.length, this.#redraws]
    const extraRows = position < this.#grown ? Math.max(redraws, Math.floor(2 ** (redraws - 3))) : 0
    const earlier = this.#lenders()
    const plan = planCase(table.size, { seed, index: this.index, table: position, redraws, extraRows, earlier })
    return table.draw({ ...plan, parents })
  }

  /** The columns of the tables so far. One that is in a file or on a server is not read for this. */
  #lenders(): Lender[] {
    const given = [...this.current.contents.sources.values()].flatMap((source) => (source.lazy ? [] : source.load()))
    const tables = new Set([...this.drawn.map(({ frame }) => frame), ...given])
    return [...tables].flatMap((table) => (table instanceof Frame ? lendersOf(table) : []))
  }

  #given(table: RandomTable, parents: Parents): Frame {
    const rows = this.inputs![this.drawn.length]!
    const columns = table.schema.map((_, column) => rows.map((row) => row[column]!))
    const frame = Frame.fromValues(table.schema, columns)
    if (!table.allows(frame, parents)) throw new SpecError('The column list does not allow these rows.')
    return frame
  }
}
