import { writeFileSync } from 'node:fs'
import { AfterAll } from '@cucumber/cucumber'
import { loadSupport, type IRunOptions } from '@cucumber/cucumber/api'
import { FramesError, SpecError } from '../../errors.js'
import { writeWhole } from '../../files/drafts.js'
import type { Host } from '../../mutate/judge.js'
import { printMutation } from '../../mutate/print.js'
import { mutateAll } from '../../mutate/run.js'
import { SpecFinder } from '../../mutate/specs.js'
import { strykerReport } from '../../mutate/stryker.js'
import { recordsFolder, send } from '../../record/channel.js'
import { MUTATION_TOPIC, percentOf, scoreOf, type FileMutation } from '../../record/mutation.js'
import { afterSupportCode, withoutRunHooks, type Library } from '../../steps/cucumber-internals.js'
import { RunLog } from '../../suite/run-log.js'
import { checkFeaturePaths, configureSuite, hasOwnCode, runSuite, type SuiteFlags } from '../../suite/run-suite.js'
import { quote } from '../../text/words.js'
import { FOUND_PROBLEMS } from '../exit.js'
import { withProgress } from '../progress.js'

export interface MutateFlags extends SuiteFlags {
  out?: string
  atLeast?: string
}

const OUR_REPORT = /(?:^cucumber-frames\/report|report\/formatter\.js)$/

export async function mutate(paths: string[], { out, atLeast, ...flags }: MutateFlags): Promise<void> {
  checkFeaturePaths(paths)
  const least = atLeast === undefined ? undefined : readPercent(atLeast)
  if (out !== undefined && !/\.json$/i.test(out)) throw new SpecError(`--out takes a .json file, not ${quote(out)}.`)
  const files = await withProgress((show) => runAndMutate(paths, flags, show))
  console.log(printMutation(files))
  if (out !== undefined) {
    const json = `${JSON.stringify(strykerReport(files), null, 2)}\n`
    writeWhole([{ path: out, fill: (draft) => writeFileSync(draft, json) }])
  }
  const score = scoreOf(files)
  if (least === undefined || (score.counted > 0 && 100 * score.noticed >= least * score.counted)) return
  console.error(`The score is ${percentOf(score)}, and --at-least asks for ${least}%.`)
  process.exitCode = FOUND_PROBLEMS
}

async function runAndMutate(
  paths: string[],
  flags: SuiteFlags,
  show: (stage: string) => void,
): Promise<FileMutation[]> {
  show('Running the features')
  const { options, configuredFiles } = await configureSuite(paths, flags)
  const reports = Object.entries(configuredFiles).filter(([, format]) => OUR_REPORT.test(format))
  const [finder, log] = [new SpecFinder(), new RunLog()]
  let mutating: Promise<FileMutation[]> | undefined
  const mutateIfGreen = async () => {
    if (!log.isGreen || finder.specs.length === 0) return
    mutating = mutateAll(finder.specs, hostOf(all, log), show)
    // A fault of this work is the command's, and no failure of a hook.
    const [files, folder] = [await mutating.catch(() => undefined), recordsFolder()]
    if (files && folder) send(folder, MUTATION_TOPIC, files)
  }
  // The last to be defined runs first, while all that the project's BeforeAll hooks started is still there.
  afterSupportCode(() => AfterAll({ timeout: -1 }, mutateIfGreen))
  const support = (await loadSupport(options)) as Library
  const all = { ...options, support, formats: { ...options.formats, files: Object.fromEntries(reports) } }
  const { success, printed } = await runSuite(all, finder, log)
  if (!success)
    throw new SpecError(`The suite is not green, so nothing was mutated. Mend it first.\n\n${printed.trim()}`)
  if (mutating) return mutating
  if (log.planned.size === 0) throw new SpecError('No scenario was found. Check the paths and the tags.')
  throw new SpecError(
    'No scenario ran a SQL file or a dbt model, so there is nothing to mutate. SQL in a doc string is part of its ' +
      'scenario. Move it to a file, and write: When I run the SQL file "path"',
  )
}

function hostOf({ sources, runtime, formats, support }: IRunOptions & { support: Library }, log: RunLog): Host {
  return {
    hasOwnCode: ({ pickle }) => hasOwnCode(log.planned.get(pickle.id)!, support),
    async runAgain({ pickle }, overrides) {
      const alone = {
        sources: { ...sources, paths: [log.placeOf(pickle)], shard: undefined },
        support: withoutRunHooks(support),
        runtime: { ...runtime, retry: 0 },
        formats: { ...formats, files: {} },
      }
      const { success, printed } = await runSuite(alone, overrides)
      if (!success) throw new FramesError(printed.trim())
    },
  }
}

function readPercent(text: string): number {
  const percent = /^\d+(?:\.\d+)?%?$/.test(text) ? parseFloat(text) : NaN
  // 0.8 is more likely to mean 80% than almost none.
  if (percent <= 100 && (text.endsWith('%') || percent === 0 || percent > 1)) return percent
  throw new SpecError(`--at-least takes a percentage such as 80%, not ${quote(text)}.`)
}
