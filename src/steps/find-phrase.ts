import { PHRASES } from './language.js'
import { compileWording, type Phrase, type Wording } from './phrase.js'

const WORDINGS = PHRASES.map((phrase) => ({ phrase, wording: compileWording(phrase.pattern) }))

/** The phrase that the text of a step matches, if it is one of ours. */
export function findPhrase(text: string): { phrase: Phrase; wording: Wording } | undefined {
  return WORDINGS.find(({ wording }) => wording.regexp.test(text))
}
