import type { Phrase } from '../phrase.js'

export const propertyPhrases: Phrase[] = []
