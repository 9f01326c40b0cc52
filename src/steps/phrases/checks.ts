import type { Phrase } from '../phrase.js'

export const checkPhrases: Phrase[] = []
