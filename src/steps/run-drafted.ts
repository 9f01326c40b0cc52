import type { DraftStep } from '../drafts/gherkin.js'
import type { Scenario } from '../world/scenario.js'
import { findStep } from './find-step.js'
import { runStep } from './run-step.js'

/** Runs steps that a command has drafted, as a feature that had them would. */
export async function runDrafted(scenario: Scenario, steps: readonly DraftStep[]): Promise<void> {
  for (const { text, grid = [], docString = '' } of steps.filter(({ leftOut }) => leftOut === undefined)) {
    const argument = { readFor: () => ({ grid, text: docString }), place: () => '' }
    await runStep(scenario, { ...findStep(text)!, text, trail: [] }, argument, false)
  }
}
