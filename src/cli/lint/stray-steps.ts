import { dialects } from '@cucumber/gherkin'
import type { Problem } from '../../steps/feature-text.js'
import { findPhrase } from '../../steps/find-phrase.js'
import { sectionsOf } from '../../steps/written-step.js'
import { nearest, quote } from '../../text/words.js'
import type { FeatureFile } from '../feature-files.js'

/** Steps of ours with a mistyped keyword. Above a scenario's first step, Gherkin takes those for a description. */
export function findStraySteps({ document, lines }: FeatureFile): Problem[] {
  const dialect = dialects[document.feature?.language ?? '']
  if (!dialect) return []
  const keywords = [dialect.given, dialect.when, dialect.then, dialect.and].flat().map((keyword) => keyword.trim())
  return sectionsOf(document).flatMap(({ description, location }) =>
    description.split('\n').flatMap((written) => {
      const [, word, text] = /^\s*(\S+)\s+(.*\S)/.exec(written) ?? []
      const keyword = word && findPhrase(text!) && nearest(word.replace(/:$/, ''), keywords)
      if (!keyword || keyword === '*') return []
      const message = `Gherkin reads this line as a description, so it never runs. Start it with ${quote(keyword)} and a space.`
      return { line: lines.indexOf(written, location.line) + 1, column: written.indexOf(word) + 1, message }
    }),
  )
}
