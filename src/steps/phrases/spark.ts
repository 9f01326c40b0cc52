import type { Phrase } from '../phrase.js'

export const sparkPhrases: Phrase[] = []
