import { listenForDoubts } from '../doubts.js'
import type { Scenario } from '../world/scenario.js'
import { StepArgument } from './argument.js'
import { noteDoubt } from './doubts.js'
import { interceptorOf } from './interceptor.js'
import { refuseGivenAsThen } from './misplaced.js'
import { keywordOf, phrasebook, takerOf } from './phrases/phrasebook.js'
import { presentError } from './present-error.js'
import { runStep } from './run-step.js'
import { doubtIfUnjudged, doubtPlaceholders } from './written-doubts.js'
import { isInBackground, type PickledStep } from './written-step.js'

/** Runs a step as the feature has it, which is several of ours if it is a phrase. */
export async function runWritten(scenario: Scenario, step: PickledStep): Promise<void> {
  const argument = new StepArgument(step)
  const placed = <T>(work: () => T): T => {
    const stopListening = listenForDoubts((doubt) => noteDoubt(scenario, argument.place(doubt.spot), doubt))
    try {
      return work()
    } catch (error) {
      throw presentError(error, (spot) => argument.place(spot))
    } finally {
      stopListening()
    }
  }
  const resolved = placed(() => {
    const steps = phrasebook.resolve(step.pickleStep.text)!
    const names = () => steps.flatMap(({ wording, text }) => wording.valuesIn(text) as string[])
    refuseGivenAsThen(keywordOf(steps), step, () => names().some((name) => scenario.cases.sample.names.includes(name)))
    const mayBeDrafted =
      interceptorOf(scenario).draftsTables && takerOf(steps).expects === 'rows' && !step.pickleStep.argument
    if (steps[0]!.trail.length > 0 && !mayBeDrafted) argument.readFor(takerOf(steps))
    doubtPlaceholders(step)
    return steps
  })
  for (const each of resolved) await runStep(scenario, each, argument, isInBackground(step), step)
  placed(() => doubtIfUnjudged(step, phrasebook))
}
