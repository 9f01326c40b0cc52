import { compileWording, type StepDefinition, type Wording } from './definition.js'
import { BUILT_IN_STEPS } from './language.js'

const WORDINGS = BUILT_IN_STEPS.map((definition) => ({ definition, wording: compileWording(definition.pattern) }))

/** A suite says the same few things again and again. */
const found = new Map<string, BuiltIn | undefined>()

export interface BuiltIn {
  definition: StepDefinition
  wording: Wording
}

/** The definition that the text of a step matches, if it is one of ours. */
export function findStep(text: string): BuiltIn | undefined {
  if (!found.has(text))
    found.set(
      text,
      WORDINGS.find(({ wording }) => wording.regexp.test(text)),
    )
  return found.get(text)
}
