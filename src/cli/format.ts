import { writeText } from '../files/drafts.js'
import { plural } from '../text/words.js'
import { alignTables } from './align-tables.js'
import { FOUND_PROBLEMS } from './exit.js'
import { findFeatures, printProblem, readFeature, type FeatureOptions } from './feature-files.js'

export function format(paths: readonly string[], options: FeatureOptions & { check?: boolean }): void {
  const files = findFeatures(paths)
  let [ragged, left] = [0, 0]
  for (const path of files) {
    const feature = readFeature(path, options)
    const { text, problems } = alignTables(feature)
    for (const problem of problems) printProblem(path, problem)
    if (problems.length > 0) left++
    if (text === feature.text) continue
    ragged++
    if (options.check) {
      const line = text.split(/\r?\n/).findIndex((aligned, i) => aligned !== feature.lines[i]) + 1
      printProblem(path, { line, column: 1, message: 'This table is not aligned. Run: npx cucumber-frames format' })
    } else {
      writeText(path, text)
      console.log(`Aligned ${path}`)
    }
  }
  const rest = left > 0 ? ` Mend the problems in ${plural(left, 'file')} to have the rest aligned.` : ''
  console.log(`${ragged} of ${plural(files.length, 'file')} ${options.check ? 'would change' : 'changed'}.${rest}`)
  if (left > 0 || (options.check && ragged > 0)) process.exitCode = FOUND_PROBLEMS
}
