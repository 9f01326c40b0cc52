import { listenForDoubts } from '../doubts.js'
import { FramesError, JobError, Mismatch, SpecError, type Spot } from '../errors.js'
import { quote } from '../text/words.js'
import { RESULT } from '../world/case.js'
import { doubtIfAlwaysEmpty, noteGiven } from '../world/doubts.js'
import { noteParameters } from '../world/untaken-parameters.js'
import type { Scenario } from '../world/scenario.js'
import { StepArgument, type Argument } from './argument.js'
import { noteDoubt } from './doubts.js'
import type { Resolved } from './phrases/phrasebook.js'
import { presentError } from './present-error.js'
import { running } from './running.js'

/** Runs one of our steps. The `argument` is that of the feature's step, at whose line any error is placed. */
export async function runStep(
  scenario: Scenario,
  step: Resolved,
  argument: Argument,
  inBackground: boolean,
): Promise<void> {
  const { definition, wording, text, owner } = step
  const own = owner ? new StepArgument(owner) : argument
  const place = (spot?: Spot) => argument.place(owner ? undefined : spot)
  const outer = scenario.running
  scenario.running = { keyword: definition.keyword, isOurs: true }
  const stopListening = listenForDoubts(({ message, spot, level }) =>
    noteDoubt(scenario, place(spot), { message: message + trailOf(step, spot, ' '), level }),
  )
  try {
    const before = scenario.cases.sample
    const values = wording.valuesIn(text) as never[]
    const call = { scenario, ...own.readFor(definition) }
    await scenario.inTime(() => definition.run(call, ...values))
    running.observer?.afterOurStep(call, step, inBackground)
    if (definition.keyword === 'Given') noteGiven(scenario, before, place(), inBackground)
    if (definition.holds === 'parameters') noteParameters(scenario, before, place(), inBackground)
    if (definition.keyword === 'Then' && !definition.suitsEmpty && scenario.cases.isProperty) {
      const subject = values[wording.tableAt ?? -1] ?? (definition.pattern.includes('the result') ? RESULT : undefined)
      if (subject !== undefined) await doubtIfAlwaysEmpty(scenario.cases, subject)
    }
  } catch (error) {
    if (error instanceof Mismatch && error.finding) scenario.findings.push(error.finding)
    const trail = trailOf(step, error instanceof SpecError || error instanceof JobError ? error.spot : undefined, '\n')
    const used = trail && !(error instanceof FramesError && !(error instanceof Mismatch)) ? `, used at ${place()}` : ''
    throw presentError(error, place, trail && `\n${trail.replace(/\.$/, used)}.`)
  } finally {
    stopListening()
    scenario.running = outer
  }
}

/** The lines of a team's phrases that led to a step, innermost first, each after a `gap`. */
export function trailOf({ trail, owner }: Resolved, spot: Spot | undefined, gap: string): string {
  const lines = trail
    .filter(({ phrase }) => !phrase.isEveryday)
    .map(
      ({ phrase, step }) =>
        `${gap}In the phrase ${quote(phrase.name)}, at ${new StepArgument(step).place(step === owner ? spot : undefined)}.`,
    )
  return lines.reverse().join('')
}
