// The process that loads a project's support code, and runs no scenario or hook. See support-code.ts.
import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { loadSources, loadSupport, type ISourcesCoordinates } from '@cucumber/cucumber/api'
import { messageOf } from '../../errors.js'
import { project } from '../../project.js'
import { customChecks } from '../../quality/custom.js'
import { generators } from '../../search/generate/generators.js'
import type { Library } from '../../steps/cucumber-internals.js'
import { phrasebook } from '../../steps/phrases/phrasebook.js'
import { PhrasesError } from '../../steps/phrases/read.js'
import { isOurs } from '../../steps/register.js'
import { configureSuite } from '../../suite/run-suite.js'
import { cellPatterns } from '../../types/computed.js'
import { NOTHING_KNOWN, sourceFiles, type Question, type Survey } from './survey.js'

const LOADS_OTHER_CODE = /\s(?:-[cilpr]|--(?:config|import|loader|profile|require))\b/
const DEFINES_STEP = /\b(?:Given|When|Then|defineStep)\(\s*(['"`/])((?:\\.|(?!\1).)+)\1/g
const NAME_THE_CONFIGURATION = 'If Cucumber runs with another, name it with --config or --profile.'

const send = process.send!.bind(process)
// Some libraries talk to whatever parent they find.
delete process.send
process.on('disconnect', () => process.exit())
process.once('message', (question: Question) => void answer(question))

/** Tells what it knows before it loads the support code too, since that may end the process. */
async function answer({ paths, flags }: Question): Promise<void> {
  let survey = NOTHING_KNOWN
  try {
    const { options } = await configureSuite([], flags)
    const { strict } = Object((options.runtime.worldParameters as { frames?: unknown }).frames) as Partial<Survey>
    survey = { ...survey, ...(await plan(options.sources, paths)), language: options.sources.defaultDialect, strict }
    await new Promise((sent) => send({ survey }, sent))
    const { stepDefinitions } = (await loadSupport(options)) as Library
    const stepPatterns = stepDefinitions.flatMap((each) => (isOurs(each) ? [] : each.expression.regexp))
    survey = {
      ...survey,
      stepPatterns,
      unloaded: unloadedWordings(stepDefinitions),
      gap: gapIn(stepDefinitions.some(isOurs), flags),
    }
  } catch (error) {
    const problems = error instanceof PhrasesError ? error.problems : []
    survey = { ...survey, problems, gap: `Cucumber could not load the project: ${messageOf(error).split('\n')[0]}` }
  }
  send({ survey: { ...survey, ...definitions() }, isLast: true })
}

async function plan(configured: ISourcesCoordinates, paths: readonly string[]): Promise<Partial<Survey>> {
  // Cucumber throws on a file that it would never run.
  const named = paths.filter((path) => /\.(?:feature|md)$/.test(path))
  const sources = {
    ...configured,
    shard: undefined,
    order: 'defined' as const,
    ...(named.length > 0 && { paths: named }),
  }
  const unfiltered = { ...sources, paths: [...sources.paths, 'features'], tagExpression: '', names: [] }
  const [chosen, all] = [await loadSources(sources), await loadSources(unfiltered)]
  const placesIn = ({ plan }: typeof all) => plan.map(({ uri, location }) => `${resolve(uri)}:${location.line}`)
  const running = new Set(placesIn(chosen))
  return {
    features: [...new Set([...chosen.plan, ...chosen.errors].map(({ uri }) => uri))],
    tagsOfScripts: cucumberScripts().flatMap((script) => script.match(/(?<=\bnot\b.*)@[^\s'"()\\]+/g) ?? []),
    leftOut: placesIn(all).filter((place) => !running.has(place)),
  }
}

function definitions(): Partial<Survey> {
  const { phrases } = phrasebook
  return {
    cellPatterns: cellPatterns(),
    checks: customChecks.names,
    generators: generators.names,
    phraseFiles: [...new Set(phrases.flatMap(({ isEveryday, file }) => (isEveryday ? [] : file)))],
    hasEveryday: phrases.some(({ isEveryday }) => isEveryday),
  }
}

/** The flags of cucumber-js can load other code than its configuration does. */
function gapIn(hasOurSteps: boolean, { config, profile }: Question['flags']): string | undefined {
  if (!hasOurSteps && sourceFiles().length > 0)
    return `Cucumber's configuration does not load cucumber-frames/steps. ${NAME_THE_CONFIGURATION}`
  if ((config ?? profile) || !cucumberScripts().some((script) => LOADS_OTHER_CODE.test(script))) return
  return `A script in package.json runs Cucumber with flags that its configuration lacks. ${NAME_THE_CONFIGURATION}`
}

/** `--import` may load files that the configuration does not, so what they seem to define may be defined. */
function unloadedWordings(definitions: Library['stepDefinitions']): string[] {
  const loaded = new Set(definitions.map(({ uri }) => resolve(uri)))
  const texts = sourceFiles().flatMap((path) => (loaded.has(resolve(path)) ? [] : readFileSync(path, 'utf8')))
  return texts.flatMap((text) => [...text.matchAll(DEFINES_STEP)].map(([, , wording]) => wording!))
}

function cucumberScripts(): string[] {
  const manifest = resolve(project.folder, 'package.json')
  return (existsSync(manifest) && readFileSync(manifest, 'utf8').match(/\bcucumber(?:-js|\.js)\b.*/g)) || []
}
