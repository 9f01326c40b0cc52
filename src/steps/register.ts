import { defineStep } from '@cucumber/cucumber'
import { quote } from '../text/words.js'
import { scenarioOf } from '../world/frames-of.js'
import { withSeed } from '../world/properties/replay.js'
import type { Scenario } from '../world/scenario.js'
import type { Shown } from '../world/show.js'
import { kindsUnder } from './argument.js'
import type { Defined } from './cucumber-internals.js'
import type { StepDefinition } from './definition.js'
import { phrasebook } from './phrases/phrasebook.js'
import { examplesOf, problemAt, type FileProblem } from './phrases/read.js'
import { runWritten } from './run-written.js'
import { running } from './running.js'

type Registered = Pick<StepDefinition, 'takes'> & { regexp: RegExp }

const registered = new Map<unknown, Registered>()

/** Tells Cucumber of a built-in step or a phrase. */
export function register(step: Registered): void {
  async function run(this: object) {
    const scenario = scenarioOf(this)
    await runWritten(scenario, running.step!).catch((error: unknown) => {
      throw withSeed(error, scenario.seed)
    })
    await logShown(this, scenario)
  }
  // Cucumber judges a definition by its length, and would answer a missing table with talk of callbacks.
  Object.defineProperty(run, 'length', {
    get: () => (running.step ? kindsUnder(running.step.pickleStep).length : Number(Boolean(step.takes))),
  })
  registered.set(step.regexp, step)
  defineStep(step.regexp, { timeout: -1 }, run)
}

export function isOurs({ pattern }: Defined): boolean {
  return registered.has(pattern)
}

/**
 * Makes our steps match nothing that the project's own steps or phrases do, so that no new one can make a feature
 * ambiguous. Gives the project's phrases that clash with its own steps.
 */
export function yieldToOwnSteps(definitions: readonly Defined[]): FileProblem[] {
  const own = definitions.filter((definition) => !isOurs(definition))
  const ownStep = (text: string) => own.find(({ expression }) => expression.match(text))
  const phrases = phrasebook.phrases.filter(({ isEveryday }) => !isEveryday)
  phrasebook.isOwnStep = (text) => ownStep(text) !== undefined
  for (const { pattern, expression } of definitions.filter(isOurs)) {
    if (phrases.some(({ regexp }) => regexp === pattern)) continue
    const match = expression.match.bind(expression)
    expression.match = (text) => {
      // Cucumber tries every step on every text, and its own way to say no is slow.
      if (!(pattern as RegExp).test(text)) return null
      return (ownStep(text) ?? phrasebook.teamPhrase(text)) ? null : match(text)
    }
  }
  return phrases.flatMap((phrase) => {
    const rival = examplesOf(phrase).map(ownStep).find(Boolean)
    if (!rival) return []
    const clash = `The phrase ${quote(phrase.name)} clashes with a step of your support code, at ${rival.uri}:${rival.line}.`
    return problemAt(phrase.place, `${clash} Reword one of them.`)
  })
}

/** Puts shown tables in Cucumber's own reports too, if the World can. */
async function logShown(
  world: { attach?: (text: string, mediaType: string) => unknown },
  { findings }: Scenario,
): Promise<void> {
  for (const finding of findings) {
    if (finding.kind === 'shown' && typeof world.attach === 'function')
      await world.attach((finding as Shown).text, 'text/plain')
  }
}
