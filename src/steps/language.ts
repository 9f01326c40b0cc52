import type { Phrase } from './phrase.js'
import { comparisonPhrases } from './phrases/comparisons.js'
import { shapePhrases } from './phrases/shapes.js'
import { tablePhrases } from './phrases/tables.js'
import { transformationPhrases } from './phrases/transformations.js'

/** Every step, by topic. Nothing here knows Cucumber. */
export const TOPICS: Record<string, Phrase[]> = {
  Tables: tablePhrases,
  Transformations: transformationPhrases,
  Comparisons: comparisonPhrases,
  'Sizes and schemas': shapePhrases,
}

export const PHRASES = Object.values(TOPICS).flat()
