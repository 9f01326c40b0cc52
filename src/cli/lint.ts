import { existsSync } from 'node:fs'
import { isRefused } from '../doubts.js'
import { readSettings } from '../settings/read.js'
import type { Strictness } from '../settings/settings.js'
import type { Phrasebook } from '../steps/phrases/phrasebook.js'
import { problemAt, wordingHiddenBy, type FileProblem } from '../steps/phrases/read.js'
import type { SuiteFlags } from '../suite/run-suite.js'
import { plural, quote } from '../text/words.js'
import { FOUND_PROBLEMS } from './exit.js'
import { findFeatures, printProblem, readFeature, type FeatureOptions } from './feature-files.js'
import { lintFeature } from './lint/feature.js'
import { SupportCode } from './support/support-code.js'

export interface LintFlags extends SuiteFlags, Partial<FeatureOptions> {
  strict?: boolean
}

export async function lint(paths: readonly string[], { strict, language, ...flags }: LintFlags): Promise<void> {
  const named = paths.length > 0 ? findFeatures(paths) : []
  const support = await SupportCode.load({ paths: named, flags })
  const { survey, book } = support
  const usual = existsSync('features') || survey.features.length === 0 ? ['features'] : survey.features
  const files = named.length > 0 ? named : findFeatures(usual)
  const options = { language: language ?? survey.language ?? 'en' }
  const found = [
    ...survey.problems,
    ...hiddenWordings(book),
    ...files.flatMap((path) =>
      lintFeature(path, readFeature(path, options), support).map((each) => ({ ...each, path })),
    ),
  ]
  for (const problem of found) printProblem(problem.path, problem)
  if (survey.gap && survey.problems.length === 0)
    console.log(`Warning: ${survey.gap}\n  So what the project may define itself is not judged.`)

  const problems = found.filter(({ doubt, isWarning }) => !doubt && !isWarning)
  const doubts = found.flatMap(({ doubt }) => doubt ?? [])
  const doubted = doubts.length > 0 ? `, and ${plural(doubts.length, 'doubt')}` : ''
  const count = problems.length === 0 ? 'No problems' : plural(problems.length, 'problem')
  console.log(`${count} in ${plural(files.length, 'file')}${doubted}.`)
  const level = strictnessOf(survey.strict, strict)
  if (problems.length > 0 || doubts.some((doubt) => isRefused(doubt, level))) process.exitCode = FOUND_PROBLEMS
}

/** `strict: true` in the configuration is for runs alone. */
function strictnessOf(configured: unknown, flag = false): Strictness {
  return readSettings(configured === 2 ? { strict: 2 } : {}).strict || flag
}

function hiddenWordings(book: Phrasebook): FileProblem[] {
  return book.phrases.flatMap((phrase) => {
    const hidden = phrase.isEveryday ? undefined : wordingHiddenBy(phrase, book)
    if (hidden === undefined) return []
    const message = `The phrase ${quote(phrase.name)} runs in place of the step: ${hidden}\nTo have both, reword it.`
    return { ...problemAt(phrase.place, message), isWarning: true }
  })
}
