import type { Phrase } from '../phrase.js'

export const filePhrases: Phrase[] = []
