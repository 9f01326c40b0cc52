import type { Overrides } from '../runtimes/overrides.js'
import type { Scenario } from '../world/scenario.js'
import type { Argument } from './argument.js'
import type { Resolved } from './phrases/phrasebook.js'
import type { PickledStep } from './written-step.js'

/** One of our steps, about to run. */
export interface Turn {
  scenario: Scenario
  step: Resolved
  /** Its own table or doc string. */
  argument: Argument
  inBackground: boolean
  /** The step of a feature that leads to it. Absent if a user's step has called it. */
  written?: PickledStep
}

/** How a command follows the scenarios that run in its process. It travels with each as its overrides. */
export interface Interceptor extends Overrides {
  /** Runs each of our steps, and may let a failing one pass. */
  aroundStep?(turn: Turn, run: () => Promise<void>): Promise<void>
  /** After its last step, if all have passed. */
  afterScenario?(scenario: Scenario, last: PickledStep): void
  /** Lets a step that expects rows run without its table, for `aroundStep` to draft one. */
  draftsTables?: boolean
}

export function interceptorOf({ overrides }: Scenario): Interceptor {
  return overrides
}
