import { SpecError } from '../../errors.js'
import { quote } from '../../text/words.js'
import type { StepDefinition } from '../definition.js'
import { findStep, type BuiltIn } from '../find-step.js'
import type { PickledStep } from '../written-step.js'
import { Phrase } from './phrase.js'

/** One of our steps, as a step of a feature leads to it. */
export interface Resolved extends BuiltIn {
  text: string
  /** The phrases on the way, outermost first, each with its step that was taken. */
  trail: { phrase: Phrase; step: PickledStep }[]
  /** The step of a phrase whose table or doc string it gets. Absent if it gets that of the feature's step. */
  owner?: PickledStep
}

/** The phrases that are in force. A project's own step comes before them, and they before a built-in step. */
export class Phrasebook {
  readonly phrases: Phrase[] = []
  /** Whether a step of the support code matches a text. */
  isOwnStep: (text: string) => boolean = () => false

  /** What a text means among the steps of the `callers`. A phrase that has the words of a step of ours may call that. */
  find(text: string, callers: readonly Phrase[] = []): Phrase | BuiltIn | undefined {
    const team = callers.at(-1)?.isEveryday ? undefined : this.teamPhrase(text)
    if (team && !callers.includes(team)) return team
    return findStep(text) ?? this.phrases.find(({ isEveryday, regexp }) => isEveryday && regexp.test(text)) ?? team
  }

  teamPhrase(text: string): Phrase | undefined {
    return this.phrases.find(({ isEveryday, regexp }) => !isEveryday && regexp.test(text))
  }

  /** `resolve`, for a step of a feature, which Cucumber may have given to the support code. */
  resolveWritten(text: string): Resolved[] | undefined {
    return this.isOwnStep(text) ? undefined : this.resolve(text)
  }

  /** Our steps that a text stands for, in their order. Undefined if it is neither one of them nor a phrase. */
  resolve(text: string, trail: Resolved['trail'] = [], owner?: PickledStep): Resolved[] | undefined {
    const callers = trail.map(({ phrase }) => phrase)
    const phrase = this.find(text, callers)
    if (!(phrase instanceof Phrase)) return phrase && [{ ...phrase, text, trail, owner }]
    if (callers.includes(phrase)) throw new SpecError(`The phrase ${quote(phrase.name)} calls itself.`)
    return phrase.stepsFor(text).flatMap((step, i) => {
      const inner = this.resolve(
        step.pickleStep.text,
        [...trail, { phrase, step }],
        i === phrase.receiver ? owner : step,
      )
      if (inner) return inner
      throw new SpecError(
        `With these values, the phrase ${quote(phrase.name)} at ${phrase.place} has a step that does not exist: ${step.pickleStep.text}`,
      )
    })
  }
}

/** `Given` if the steps only set things up. */
export function keywordOf(steps: readonly Resolved[]): Pick<StepDefinition, 'keyword'> {
  return steps.findLast(({ definition }) => definition.keyword !== 'Given')?.definition ?? { keyword: 'Given' }
}

/** What the step that they came from takes. */
export function takerOf(steps: readonly Resolved[]): Pick<StepDefinition, 'takes' | 'example' | 'expects'> {
  const [first] = steps
  const expects = steps.find(({ owner }) => !owner)?.definition.expects
  const phrase = first!.trail[0]?.phrase
  const under = { table: '\n  | id |\n  | 1  |', 'doc string': '\n  """\n  …\n  """', '': '' }[phrase?.takes ?? '']
  return phrase ? { takes: phrase.takes, expects, example: `* ${phrase.name}${under}` } : first!.definition
}

/** What the support code has loaded. */
export const phrasebook = new Phrasebook()
