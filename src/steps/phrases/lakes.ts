import type { Phrase } from '../phrase.js'

export const lakePhrases: Phrase[] = []
