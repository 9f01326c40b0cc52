import { dialects } from '@cucumber/gherkin'
import type { Problem } from '../../steps/feature-text.js'
import type { Phrasebook } from '../../steps/phrases/phrasebook.js'
import { locate, sectionsOf } from '../../steps/written-step.js'
import { nearest, quote } from '../../text/words.js'
import type { FeatureFile } from '../../steps/parse-gherkin.js'

const BULLET = /^\s*(?:[*+-]|\d+[.)])\s+/
const FENCE = /^\s*(`{3,}|""")/
/** As in `Étant donné que`. */
const MOST_WORDS_IN_KEYWORD = 3

/** What its author takes for a test, and Cucumber passes over without a word. */
export function findNeverRun(feature: FeatureFile, book: Phrasebook): Problem[] {
  if (feature.problems.length > 0) return []
  if (feature.text.trim() === '') return [{ line: 1, column: 1, message: 'The file is empty.' }]
  return [...findEmptyOutlines(feature), ...findStraySteps(feature, book)]
}

function findEmptyOutlines({ document }: FeatureFile): Problem[] {
  const message = 'These Examples have no row of values, so the outline never runs. Add one under the row of names.'
  return sectionsOf(document).flatMap(({ examples = [] }) =>
    examples[0] && examples.every(({ tableBody }) => tableBody.length === 0)
      ? { line: examples[0].location.line, column: examples[0].location.column ?? 1, message }
      : [],
  )
}

/** Steps of ours that Gherkin takes for a description, for a typo in their keyword or in the heading above them. */
function findStraySteps(feature: FeatureFile, book: Phrasebook): Problem[] {
  const dialect = dialects[feature.document.feature?.language ?? '']
  if (!dialect) return []
  const keywords = [dialect.given, dialect.when, dialect.then, dialect.and, dialect.but]
    .flat()
    .flatMap((keyword) => (keyword === '* ' ? [] : keyword.trim()))
  const { isMarkdown } = feature
  return proseOf(feature).flatMap(({ line, text }) => {
    const keyword = keywordMeant(text.replace(BULLET, ''), keywords, book)
    if (!keyword) return []
    const start = isMarkdown ? `* ${keyword}` : keyword
    const heading = `${isMarkdown ? '## ' : ''}${dialect.scenario.at(-1)}:`
    const isWellStarted = text
      .trim()
      .replace(/^[*+-] +/, '* ')
      .startsWith(`${start} `)
    const remedy = isWellStarted
      ? `Put it under a line that starts with ${quote(heading)}.`
      : `Start it with ${quote(start)} and a space.`
    const message = `Gherkin reads this line as a description, so it never runs. ${remedy}`
    return { line, column: text.search(/\S/) + 1, message }
  })
}

/** The lines that are no step, row, comment or heading, and are in no doc string or block of code. */
function proseOf({ document, lines }: FeatureFile): { line: number; text: string }[] {
  const steps = new Set(sectionsOf(document).flatMap(({ steps }) => steps.map((step) => locate(step).line)))
  let fence: string | undefined
  return lines.flatMap((text, index) => {
    const mark = FENCE.exec(text)?.[1]
    if (mark && (fence === undefined || mark === fence)) fence = fence ? undefined : mark
    return fence || steps.has(index + 1) || /^\s*[#|]/.test(text) ? [] : { line: index + 1, text }
  })
}

/** The keyword that a text nearly starts with, if one of our steps follows. */
function keywordMeant(text: string, keywords: readonly string[], book: Phrasebook): string | undefined {
  const gaps = [...text.trim().matchAll(/\s+/g)].slice(0, MOST_WORDS_IN_KEYWORD)
  const gap = gaps.find(({ 0: spaces, index, input }) => book.find(input.slice(index + spaces.length)))
  return gap && nearest(gap.input.slice(0, gap.index).replace(/[*_:]/g, ''), keywords)
}
