import type { Phrase } from '../phrase.js'

export const sqlPhrases: Phrase[] = []
