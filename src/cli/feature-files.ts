import { readFileSync, statSync } from 'node:fs'
import { join, normalize } from 'node:path'
import { dialects, generateMessages, makeSourceEnvelope } from '@cucumber/gherkin'
import { IdGenerator, type GherkinDocument, type ParseError, type Pickle } from '@cucumber/messages'
import { globSync, isDynamicPattern } from 'tinyglobby'
import { SpecError } from '../errors.js'
import { featureText, type FeatureText, type Problem } from '../steps/feature-text.js'
import { textAfterLastBar } from '../steps/lost-text.js'
import { escapeCharacter, indent } from '../text/layout.js'
import { quote, unknownName } from '../text/words.js'

/** A feature file, parsed. If it has `problems`, Cucumber cannot read it, and its document is empty. */
export interface FeatureFile extends FeatureText {
  text: string
  document: GherkinDocument
  pickles: Pickle[]
  problems: Problem[]
}

export interface FeatureOptions {
  /** The Gherkin language of files that name none. */
  language: string
}

const isFeature = (path: string) => /\.feature(?:\.md)?$/.test(path)

/** The feature files among files, folders and globs, which a Windows shell leaves unexpanded. */
export function findFeatures(paths: readonly string[]): string[] {
  const found = paths.flatMap((path) => {
    const features = filesAt(path).filter(isFeature).sort()
    if (features.length > 0) return features
    throw new SpecError(`There is no .feature or .feature.md file at ${quote(path)}.`)
  })
  return [...new Set(found.map((path) => normalize(path)))]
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
  return parseFeature(path, readFileSync(path), options)
}

export function parseFeature(path: string, bytes: Buffer, { language }: FeatureOptions): FeatureFile {
  if (!Object.hasOwn(dialects, language)) throw new SpecError(unknownName('language', language, Object.keys(dialects)))
  const source = { ...featureText(path, bytes), text: bytes.toString('utf8') }
  if (source.misread) return { ...source, document: { comments: [] }, pickles: [], problems: [source.misread] }

  const envelopes = generateMessages(source.text, path, makeSourceEnvelope(source.text, path).source!.mediaType, {
    defaultDialect: language,
    includeGherkinDocument: true,
    includePickles: true,
    newId: IdGenerator.incrementing(),
  })
  return {
    ...source,
    document: envelopes[0]?.gherkinDocument ?? { comments: [] },
    pickles: envelopes.flatMap(({ pickle }) => pickle ?? []),
    problems: envelopes.flatMap(({ parseError }) => (parseError ? explain(parseError, source) : [])),
  }
}

/** Says in plain words what Gherkin's parser says in its own. */
function explain({ source: { location }, message }: ParseError, source: FeatureText): Problem {
  const place = { line: location?.line ?? 1, column: location?.column || 1 }
  if (message.includes('inconsistent cell count')) {
    const uneven = 'This row does not have as many cells as the first. Write a bar inside a cell as \\|.'
    const cut = (line: number) => source.lines[line - 1]?.includes('|') && textAfterLastBar(source, line)
    return cut(place.line) || cut(place.line - 1) || { ...place, message: uneven }
  }
  if (message.includes('unexpected end of file')) {
    return {
      ...place,
      message: 'The file ends too early. Close any doc string, and remove any tag that ends the file.',
    }
  }
  const [, got] = /expected: .*?, got '(.*)'$/s.exec(message) ?? []
  if (got === undefined) return { ...place, message: message.replace(/^\(\d+:\d+\): /, '') }
  const remedy = 'Check its keyword and the line above. A step starts with a keyword, a row with |, a comment with #.'
  return { ...place, message: `Gherkin does not expect ${quote(got)} here. ${remedy}` }
}

/** Prints `file:line:column: message`, which editors and CI services turn into a link. */
export function printProblem(path: string, { line, column, message }: Problem): void {
  const shown = indent(message.replace(/(?!\n)\p{Cc}/gu, escapeCharacter)).trimStart()
  console.log(`${path}:${line}:${column}: ${shown}`)
}
