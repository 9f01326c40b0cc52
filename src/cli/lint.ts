import { plural } from '../text/words.js'
import { FOUND_PROBLEMS } from './exit.js'
import { findFeatures, printProblem, readFeature, type FeatureOptions } from './feature-files.js'
import { lintFeature } from './lint/feature.js'
import { OwnCode } from './lint/own-code.js'

export function lint(paths: readonly string[], options: FeatureOptions): void {
  const [files, own] = [findFeatures(paths), new OwnCode()]
  let count = 0
  for (const path of files) {
    const problems = lintFeature(readFeature(path, options), own)
    for (const problem of problems) printProblem(path, problem)
    count += problems.length
  }
  console.log(`${count === 0 ? 'No problems' : plural(count, 'problem')} in ${plural(files.length, 'file')}.`)
  if (count > 0) process.exitCode = FOUND_PROBLEMS
}
