import { BUILT_IN_STEPS } from './language.js'
import { compileWording, type StepDefinition, type Wording } from './definition.js'

const WORDINGS = BUILT_IN_STEPS.map((definition) => ({ definition, wording: compileWording(definition.pattern) }))

export interface BuiltIn {
  definition: StepDefinition
  wording: Wording
}

/** The definition that the text of a step matches, if it is one of ours. */
export function findStep(text: string): BuiltIn | undefined {
  return WORDINGS.find(({ wording }) => wording.regexp.test(text))
}
