import type { Phrase } from '../phrase.js'

export const randomPhrases: Phrase[] = []
