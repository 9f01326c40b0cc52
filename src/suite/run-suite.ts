import { statSync } from 'node:fs'
import { Writable } from 'node:stream'
import { loadConfiguration, runCucumber, type IRunConfiguration, type IRunOptions } from '@cucumber/cucumber/api'
import { SpecError } from '../errors.js'
import { hasOwnStepHooks, type Library } from '../steps/cucumber-internals.js'
import type { Interceptor } from '../steps/interceptor.js'
import { isOurs } from '../steps/register.js'
import { quote } from '../text/words.js'
import { withOverrides } from '../world/frames-of.js'
import { RunLog, type Planned } from './run-log.js'

/** Which features a command runs, as the flags of cucumber-js would say. */
export interface SuiteFlags {
  config?: string
  profile?: string[]
  tags?: string
}

/** The project's own Cucumber configuration, for one run in this process that writes no reports. */
export async function configureSuite(
  paths: readonly string[],
  { config, profile, tags }: SuiteFlags,
): Promise<{ options: IRunConfiguration; configuredFiles: Record<string, string> }> {
  const { runConfiguration: given } = await loadConfiguration({
    file: config,
    profiles: profile,
    provided: tags ? { tags } : {},
  })
  const options = {
    ...given,
    sources: paths.length > 0 ? { ...given.sources, paths: [...paths] } : given.sources,
    runtime: { ...given.runtime, parallel: 0, dryRun: false },
    formats: { ...given.formats, stdout: 'summary', files: {}, publish: false as const },
  }
  return { options, configuredFiles: given.formats.files }
}

export interface SuiteRun {
  success: boolean
  /** What Cucumber would have printed. */
  printed: string
  log: RunLog
}

/** Runs features in this process. Each of their scenarios has the `interceptor`. */
export async function runSuite(options: IRunOptions, interceptor: Interceptor, log = new RunLog()): Promise<SuiteRun> {
  let printed = ''
  const stdout = new Writable({ write: (chunk, _, done) => ((printed += String(chunk)), done()) })
  const { success } = await withOverrides(interceptor, () => runCucumber(options, { stdout }, log.add))
  return { success, printed, log }
}

/** Whether a scenario has steps or hooks of the user's own. */
export function hasOwnCode({ testSteps }: Planned, support: Library): boolean {
  const isOurStep = (id?: string) => support.stepDefinitions.some((each) => each.id === id && isOurs(each))
  return hasOwnStepHooks(support) || !testSteps.every(({ stepDefinitionIds }) => isOurStep(stepDefinitionIds?.[0]))
}

/** Cucumber crashes on a file that is no feature, and passes over a path that does not exist. */
export function checkFeaturePaths(paths: readonly string[]): void {
  for (const given of paths.filter((path) => !/[*?[{(]|(?:^|[\\/])@/.test(path))) {
    const path = given.replace(/(?::\d+)+$/, '')
    const found = statSync(path, { throwIfNoEntry: false })
    if (!found) throw new SpecError(`There is no feature or folder ${quote(path)}. Check its spelling.`)
    if (found.isFile() && !/\.(?:feature|md)$/.test(path))
      throw new SpecError(`${quote(path)} is not a feature. Name the features that use it, or their folder.`)
  }
}
