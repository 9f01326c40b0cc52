import { readFileSync, statSync } from 'node:fs'
import { basename, join, normalize, resolve } from 'node:path'
import { globSync, isDynamicPattern } from 'tinyglobby'
import { SpecError } from '../errors.js'
import { inFile } from '../files/errors.js'
import type { Problem } from '../steps/feature-text.js'
import { parseGherkin, type FeatureFile } from '../steps/parse-gherkin.js'
import { escapeCharacter, indent } from '../text/layout.js'
import { quote } from '../text/words.js'

export interface FeatureOptions {
  /** The Gherkin language of files that name none. */
  language: string
}

/** Cucumber runs neither `.FEATURE` nor the `.feature.txt` that Notepad saves, but their authors meant it to. */
const EXTENSION = /(\.feature(?:\.md)?)(?:\.txt)?$/i

/** The feature files among files, folders and globs, which a Windows shell leaves unexpanded. */
export function findFeatures(paths: readonly string[]): string[] {
  const found = paths.flatMap((path) => {
    const features = filesAt(path)
      .filter((file) => EXTENSION.test(file))
      .sort()
    if (features.length > 0) return features
    throw new SpecError(`There is no .feature or .feature.md file at ${quote(path)}.`)
  })
  return [...new Map(found.map((path) => [resolve(path), normalize(path)])).values()]
}

function filesAt(path: string): string[] {
  const ignore = '**/node_modules/**'
  const entry = statSync(path, { throwIfNoEntry: false })
  if (entry?.isDirectory()) return globSync('**/*', { cwd: path, ignore }).map((file) => join(path, file))
  if (entry) return [path]
  const pattern = path.replaceAll('\\', '/')
  return isDynamicPattern(pattern) ? globSync(pattern, { ignore }) : []
}

export function readFeature(path: string, options: FeatureOptions): FeatureFile {
  return parseFeature(
    path,
    inFile(path, () => readFileSync(path)),
    options,
  )
}

export function parseFeature(path: string, bytes: Buffer, { language }: FeatureOptions): FeatureFile {
  const [feature, misnamed] = [parseGherkin(path, bytes, language), findMisnaming(path)]
  return misnamed ? { ...feature, document: { comments: [] }, pickles: [], problems: [misnamed] } : feature
}

function findMisnaming(path: string): Problem | undefined {
  const name = basename(path).replace(EXTENSION, (_, extension: string) => extension.toLowerCase())
  if (name === basename(path)) return undefined
  return { line: 1, column: 1, message: `Cucumber does not run a file with this ending. Rename it to ${quote(name)}.` }
}

/** Prints `file:line:column: message`, which editors and CI services turn into a link. */
export function printProblem(path: string, { line, column, message, doubt, isWarning }: Problem): void {
  const shown = indent(message.replace(/(?!\n)\p{Cc}/gu, escapeCharacter)).trimStart()
  console.log(`${path}:${line}:${column}: ${doubt ? 'Doubt: ' : isWarning ? 'Warning: ' : ''}${shown}`)
}
