import { globSync } from 'tinyglobby'
import { project } from '../../project.js'
import type { FileProblem } from '../../steps/phrases/read.js'
import type { SuiteFlags } from '../../suite/run-suite.js'

export interface Question {
  /** The features to tell of. With none, those of the configuration. */
  paths: readonly string[]
  flags: SuiteFlags
}

/** What Cucumber says of a project, once it has loaded the configuration and the support code. */
export interface Survey {
  /** The default language of features, and the setting `strict`. */
  language?: string
  strict?: unknown
  /** The feature files that the configuration runs. */
  features: string[]
  /** The scenarios that it leaves out, each as `/whole/path.feature:12`. */
  leftOut: string[]
  /** The tags that a script of package.json leaves out. */
  tagsOfScripts: string[]
  /** Those of the project's own steps, and of its computed cells. */
  stepPatterns: RegExp[]
  cellPatterns: RegExp[]
  /** The wordings of steps in files that the configuration does not load. */
  unloaded: string[]
  checks: string[]
  generators: string[]
  phraseFiles: string[]
  hasEveryday: boolean
  /** What stopped phrases from loading. */
  problems: readonly FileProblem[]
  /** Why a run may have more definitions than these, if it may. */
  gap?: string
}

export const NOTHING_KNOWN: Survey = {
  features: [],
  leftOut: [],
  tagsOfScripts: [],
  stepPatterns: [],
  cellPatterns: [],
  unloaded: [],
  checks: [],
  generators: [],
  phraseFiles: [],
  hasEveryday: false,
  problems: [],
}

export function sourceFiles(): string[] {
  return globSync('**/*.{js,cjs,mjs,ts,cts,mts}', { cwd: project.folder, absolute: true, ignore: '**/node_modules/**' })
}
