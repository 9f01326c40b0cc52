import { existsSync, readFileSync } from 'node:fs'
import type { ITestStepHookParameter } from '@cucumber/cucumber'
import { SpecError, type Spot } from '../errors.js'
import type { Grid } from '../tables/header.js'
import { indent } from '../text/layout.js'
import { droppedSeparator, findLostText } from './lost-text.js'
import type { Phrase } from './phrase.js'
import { lineOf, writtenStep } from './written-step.js'

const sources = new WeakMap<object, string[]>()

/** What stands under a running step, and where. */
export class StepArgument {
  readonly #running: ITestStepHookParameter
  #separatorAt: number | undefined
  #lostAt: number | undefined

  constructor(running: ITestStepHookParameter) {
    this.#running = running
  }

  /** The table or doc string, which must be what the phrase takes. */
  readFor({ takes, example }: Phrase): { grid: Grid; text: string } {
    const { dataTable, docString } = this.#running.pickleStep.argument ?? {}
    const given = dataTable ? 'table' : docString ? 'doc string' : undefined
    if (given !== takes) {
      const problem = takes ? `needs a ${takes} under it${given ? `, not a ${given}` : ''}` : `takes no ${given}`
      throw new SpecError(`This step ${problem}. For example:\n\n${indent(example)}`)
    }
    const grid = dataTable?.rows.map((row) => row.cells.map((cell) => cell.value))
    return { grid: grid ? this.#asWritten(grid) : [], text: docString?.content ?? '' }
  }

  /** `features/orders.feature:12` */
  place(spot?: Spot): string {
    const shifted = spot && spot.row > (this.#separatorAt ?? Infinity) ? { row: spot.row - 1 } : spot
    return `${this.#running.pickle.uri}:${this.#lostAt ?? lineOf(writtenStep(this.#running), shifted)}`
  }

  /** Refuses a table that Gherkin has cut, and puts back the separator that Markdown takes out. */
  #asWritten(grid: string[][]): Grid {
    const [step, source] = [writtenStep(this.#running), this.#source()]
    const isMarkdown = this.#running.pickle.uri.endsWith('.md')
    const [lost] = findLostText(step, source, isMarkdown)
    this.#lostAt = lost?.line
    if (lost) throw new SpecError(lost.message)
    this.#separatorAt = isMarkdown ? droppedSeparator(step, source) : undefined
    if (this.#separatorAt === undefined) return grid
    return grid.toSpliced(this.#separatorAt, 0, new Array<string>(grid[0]!.length).fill('---'))
  }

  #source(): string[] {
    const { gherkinDocument, pickle } = this.#running
    if (!sources.has(gherkinDocument)) {
      sources.set(gherkinDocument, existsSync(pickle.uri) ? readFileSync(pickle.uri, 'utf8').split(/\r?\n/) : [])
    }
    return sources.get(gherkinDocument)!
  }
}
