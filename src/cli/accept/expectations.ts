import { existsSync, realpathSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { parseOptions } from '../../compare/options.js'
import { attempt, FramesError, messageOf } from '../../errors.js'
import { listenForFileUses } from '../../file-uses.js'
import { project } from '../../project.js'
import type { Interceptor, Turn as AnyTurn } from '../../steps/interceptor.js'
import { isInBackground, sectionOf, writtenStep } from '../../steps/written-step.js'
import { collect } from '../../tables/table.js'
import { quote } from '../../text/words.js'
import type { TableRef } from '../../world/case.js'
import { isWithin } from '../watch/paths.js'
import type { Use } from './rewrite.js'

/** A step as a feature has it. */
export type Turn = Required<AnyTurn>

/** The table under a step, or a file, with every use that the run made of it. */
export interface Expectation {
  /** The data file. Absent for a table. */
  file?: string
  failed: (Use & { turn: Turn })[]
  others: Use[]
}

/** Follows a run. A step that may be rewritten is let pass, so that the steps after it are reached too. */
export class Expectations implements Interceptor {
  readonly draftsTables = true
  readonly #found = new Map<string, Expectation>()
  /** Why each failing step cannot be rewritten, by its place. */
  readonly left = new Map<string, string>()
  /** The ids of the scenarios that ended at such a step. */
  readonly stopped = new Set<string>()
  /** The files and folders that steps took as input, each with the first such step. */
  readonly #inputs = new Map<string, Use>()

  aroundStep({ written, ...turn }: AnyTurn, run: () => Promise<void>): Promise<void> {
    return written ? this.#follow({ ...turn, written }, run) : run()
  }

  async #follow(turn: Turn, run: () => Promise<void>): Promise<void> {
    listenForFileUses({
      unseen: () => {},
      use: (use, path) => {
        // A dbt project names every file in its folder as a `file`, the expected ones too.
        if (turn.step.definition.expects || use !== 'data' || this.#inputs.has(real(path))) return
        this.#inputs.set(real(path), unchecked(turn))
      },
    })
    try {
      await run()
    } catch (error) {
      const isVerdict = error instanceof Error && ['Mismatch', 'SpecError'].includes(error.name)
      if (!isVerdict || !turn.step.definition.expects) throw error
      const reason = reasonToLeave(turn) ?? (await this.#noteFailure(turn))
      if (reason === undefined) return
      this.left.set(placeOf(turn), reason)
      this.stopped.add(turn.written.pickle.id)
      await this.#noteOther(turn, false)
      throw error
    }
    await this.#noteOther(turn, true)
  }

  /** A file that is also an input is used in a way that cannot be checked. */
  all(): Expectation[] {
    return [...this.#found.values()].map(({ file, failed, others }) => {
      const readers = [...this.#inputs].flatMap(([input, use]) => (file && isWithin(input, file) ? use : []))
      return { file, failed, others: [...others, ...readers] }
    })
  }

  /** Gives the reason, if there is nothing to rewrite from. */
  async #noteFailure(turn: Turn): Promise<string | undefined> {
    const isFile = turn.step.definition.expects === 'file'
    const file = isFile ? attempt(() => fileOf(turn)) : undefined
    if (isFile && !file) return 'There is no such file. Mend its name, or create it empty to have it filled.'
    try {
      if (file && !(existsSync(file) && statSync(file).isFile()))
        return 'Only a single file is rewritten, not its parts.'
      const use = await useOf(turn)
      this.#of(turn, file).failed.push({ ...use, turn })
      return undefined
    } catch (error) {
      if (error instanceof FramesError) return messageOf(error)
      throw error
    }
  }

  /** A file or a background serves other scenarios too, and a change must not fail them. */
  async #noteOther(turn: Turn, hasPassed: boolean): Promise<void> {
    const { expects, pattern } = turn.step.definition
    const file = pattern.includes('"path"') ? attempt(() => fileOf(turn)) : undefined
    if (!file && !(expects === 'rows' && !turn.step.owner && isInBackground(turn.written))) return
    const unknown = unchecked(turn)
    const canCheck = hasPassed && expects && !turn.scenario.cases.isProperty
    this.#of(turn, file).others.push(canCheck ? await useOf(turn).catch(() => unknown) : unknown)
  }

  #of(turn: Turn, file?: string): Expectation {
    const key = file ?? `${featureOf(turn)}:${writtenStep(turn.written).location.line}`
    if (!this.#found.has(key)) this.#found.set(key, { file, failed: [], others: [] })
    return this.#found.get(key)!
  }
}

export function placeOf({ written }: Turn): string {
  return `${written.pickle.uri}:${writtenStep(written).location.line}`
}

export function featureOf({ written }: Turn): string {
  return real(resolve(project.folder, written.pickle.uri))
}

function reasonToLeave({ scenario, step, written }: Turn): string | undefined {
  if (step.definition.expects === 'some rows')
    return 'The step lists only some rows, and only you know which. Mend it by hand.'
  if (sectionOf(written).examples?.length)
    return 'The step is in an outline, and serves every example. Mend it by hand.'
  if (scenario.cases.isProperty) return 'The scenario is a property, so it has no one actual table.'
  if (step.owner && step.definition.expects === 'rows')
    return `The table is shared through a phrase. Mend it by hand, at ${step.trail.find((each) => each.step === step.owner)!.phrase.place}.`
  const isSeeded = written.pickle.steps.some(({ text }) => text.startsWith('the seed is'))
  if (scenario.seed !== undefined && !isSeeded && scenario.settings.seed === 'random')
    return 'The scenario has random rows, which differ in the next run. Start it with: Given the seed is 1'
  return undefined
}

async function useOf(turn: Turn): Promise<Use> {
  const { wording, text } = turn.step
  const values = wording.valuesIn(text)
  const options = parseOptions(values[wording.optionsAt!] as string | undefined)
  const actual = await collect(turn.scenario.cases.sample.table(values[wording.tableAt!] as TableRef))
  return { label: labelOf(turn), options, actual }
}

function unchecked(turn: Turn): Use {
  return { label: labelOf(turn), options: parseOptions() }
}

function fileOf({ scenario, step: { definition, wording, text } }: Turn): string {
  const at = definition.pattern.match(/"[^"]*"|\bTABLE\b/g)!.indexOf('"path"')
  return real(scenario.findData(String(wording.valuesIn(text)[at])))
}

function labelOf(turn: Turn): string {
  return `${quote(turn.written.pickle.name)} at ${placeOf(turn)}`
}

function real(path: string): string {
  return existsSync(path) ? realpathSync(path) : path
}
