import { existsSync, statSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { SpecError } from '../../errors.js'
import { lazyPackage, once } from '../../lazy.js'
import { packageFile } from '../../package-files.js'
import { project } from '../../project.js'
import { quote } from '../../text/words.js'
import { Phrasebook } from './phrasebook.js'
import { readPhrases, type FileProblem } from './read.js'

const tinyglobby = lazyPackage<typeof import('tinyglobby')>('tinyglobby')

/** Adds the phrases of a file, a folder or a glob, but for files that the book has. A glob may match nothing. */
export function addPhrases(book: Phrasebook, source: string | URL): FileProblem[] {
  const { globSync, isDynamicPattern } = tinyglobby()
  const path = source instanceof URL ? fileURLToPath(source) : source.replaceAll('\\', '/')
  const whole = resolve(project.folder, path)
  if (!existsSync(whole) && !isDynamicPattern(path)) {
    throw new SpecError(
      `There is no file of phrases ${quote(path)}. Its path counts from the folder that Cucumber runs in.`,
    )
  }
  const find = (pattern: string, cwd: string) =>
    globSync(pattern, {
      cwd,
      absolute: true,
      ignore: pattern.includes('node_modules') ? [] : '**/node_modules/**',
    }).sort()
  const found = !existsSync(whole)
    ? find(path, project.folder)
    : statSync(whole).isDirectory()
      ? find('**/*.phrases', whole)
      : [whole]
  const known = new Set(book.phrases.map(({ file }) => resolve(project.folder, file)))
  const paths = found.flatMap((file) => (known.has(resolve(file)) ? [] : relative(project.folder, file)))
  return readPhrases(book, paths)
}

/** Our other wordings alone, to explain a step in a project that lacks them. */
export const everyday = once(() => addEveryday(new Phrasebook()))

export function addEveryday(book: Phrasebook): Phrasebook {
  const [problem] = readPhrases(book, [fileURLToPath(packageFile('templates/everyday.phrases'))], true)
  if (problem) throw new Error(`${problem.path}:${problem.line}: ${problem.message}`)
  return book
}
