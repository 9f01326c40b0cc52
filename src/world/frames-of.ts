import { setImmediate } from 'node:timers/promises'
import type { DataFrame } from 'nodejs-polars'
import { FramesError, SpecError } from '../errors.js'
import type { Overrides } from '../runtimes/overrides.js'
import { adopt, type AnyFrame } from '../tables/api.js'
import { asDeclared } from '../tables/declaration.js'
import { Frame } from '../tables/frame.js'
import { RESULT, sentenceRef, type TableRef } from './case.js'
import { expectHolds } from './properties/define.js'
import { Scenario } from './scenario.js'
import { toJob, type Transformation } from './transformations.js'

/** A scenario's tables, for your own steps, hooks and World. */
export interface Frames {
  table(name: string): DataFrame
  setTable(name: string, df: AnyFrame): void
  /** The output of the last run. */
  readonly result: DataFrame
  /** Defines a transformation for this scenario alone. It hides a shared one of the same name. */
  defineTransformation(name: string, transformation: Transformation): void
  /**
   * Runs `work` on every case of a property, and again while shrinking; in a plain scenario, once. It throws or
   * returns false to fail. Under `any table`, a step can read tables that differ between cases only in here.
   */
  forEachCase(work: (frames: Frames) => unknown): Promise<void>
  /** Runs a built-in step or a phrase, with the `DataTable`, rows or doc string that it takes. Await it. */
  step(text: string, tableOrDocString?: { raw(): string[][] } | readonly (readonly string[])[] | string): Promise<void>
}

// A property rather than a WeakMap, so that Cucumber's `world` proxy leads to the same scenario as `this`.
const SCENARIO = Symbol('cucumber-frames')

interface World {
  [SCENARIO]?: Scenario
  parameters?: { frames?: unknown }
}

let worldParameters: World['parameters']

/** A user's World may not keep its parameters, so the steps pass on those of the run. */
export function useWorldParameters(parameters: World['parameters']): void {
  worldParameters = parameters
}

let overrides: Overrides | undefined

/** Gives the scenarios that Cucumber starts during `work` these overrides. Its World has no other way in. */
export async function withOverrides<T>(given: Overrides, work: () => Promise<T>): Promise<T> {
  const outer = overrides
  overrides = given
  try {
    return await work()
  } finally {
    overrides = outer
  }
}

type StepRunner = (scenario: Scenario, text: unknown, argument: unknown) => Promise<void>

let runStep: StepRunner = () =>
  Promise.reject(new SpecError("step() needs the steps. Add: import 'cucumber-frames/steps'"))

export function useSteps(runner: StepRunner): void {
  runStep = runner
}

export function scenarioOf(world: World): Scenario {
  return (world[SCENARIO] ??= new Scenario((worldParameters ?? world.parameters)?.frames, overrides))
}

/** The state of the scenario that `world` belongs to. In a step or a hook, pass `this`. */
export function framesOf(world: object): Frames {
  if (typeof world !== 'object' || world === null) {
    throw new SpecError('framesOf() takes the World. Pass `this` from a `function`; an arrow function has none.')
  }
  const scenario = scenarioOf(world)
  const read = (ref: TableRef) => {
    const table = scenario.cases.current.table(ref)
    if (table instanceof Frame) return table.toPolars()
    throw new SpecError(`${sentenceRef(ref)} is not local. Pass it through a TypeScript transformation to fetch it.`)
  }
  const frames: Frames = {
    table: read,
    get result() {
      return read(RESULT)
    },
    setTable(name, df) {
      const frame = adopt(df, 'setTable()')
      scenario.cases.edit((state) => {
        const declaration = state.declaration(name)
        return state.withTable(name, declaration ? asDeclared(frame, declaration) : frame, 'a step')
      })
    },
    defineTransformation: (name, transformation) => scenario.transformations.define(name, toJob(name, transformation)),
    async step(text, argument) {
      scenario.unawaited++
      // It takes a turn of the event loop at least, so a step that does not wait for it has ended first.
      await setImmediate()
      if (scenario.isCutShort) return
      await runStep(scenario, text, argument).finally(() => scenario.unawaited--)
    },
    async forEachCase(work) {
      const action = async () => expectHolds(await work(frames), 'The function given to forEachCase()')
      try {
        await scenario.inTime(() => scenario.step(action))
      } catch (error) {
        if (error instanceof FramesError && scenario.cases.isProperty) error.stack = `${error.name}: ${error.message}`
        throw error
      }
    },
  }
  return frames
}
