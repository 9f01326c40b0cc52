import type { Phrase } from './phrase.js'
import { checkPhrases } from './phrases/checks.js'
import { comparisonPhrases } from './phrases/comparisons.js'
import { filePhrases } from './phrases/files.js'
import { lakePhrases } from './phrases/lakes.js'
import { propertyPhrases } from './phrases/properties.js'
import { randomPhrases } from './phrases/random.js'
import { shapePhrases } from './phrases/shapes.js'
import { sparkPhrases } from './phrases/spark.js'
import { sqlPhrases } from './phrases/sql.js'
import { tablePhrases } from './phrases/tables.js'
import { transformationPhrases } from './phrases/transformations.js'

/** Every step, by topic. Nothing here knows Cucumber. */
export const TOPICS: Record<string, Phrase[]> = {
  Tables: tablePhrases,
  Files: filePhrases,
  Lakes: lakePhrases,
  'Random tables': randomPhrases,
  Spark: sparkPhrases,
  Transformations: transformationPhrases,
  SQL: sqlPhrases,
  Comparisons: comparisonPhrases,
  'Sizes and schemas': shapePhrases,
  Checks: checkPhrases,
  Properties: propertyPhrases,
}

export const PHRASES = Object.values(TOPICS).flat()
