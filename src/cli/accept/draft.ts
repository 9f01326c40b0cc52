import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs'
import { isRefused } from '../../doubts.js'
import { SpecError } from '../../errors.js'
import { isLenient } from '../../steps/doubts.js'
import { writtenStep } from '../../steps/written-step.js'
import { featureOf, type Expectation } from './expectations.js'
import { redraftFile } from './file.js'
import type { Rewrite } from './rewrite.js'
import { redraftTable } from './table.js'

export const CHANGED = 'The file changed during the run, so the actual rows may be stale. Run the command again.'

/** The run that the actual rows come from. */
export interface Run {
  startedAt: number
  /** The text of each feature, by its `uri`. */
  sources: ReadonlyMap<string, string>
}

/** The change that makes every use of an expectation pass. It throws the reason if there is none to trust. */
export async function draft({ file, failed, others }: Expectation, { startedAt, sources }: Run): Promise<Rewrite> {
  for (const { turn } of failed) {
    const { doubts, settings } = turn.scenario
    const doubt = isLenient(turn.written.pickle) ? undefined : doubts.find((each) => isRefused(each, settings.strict))
    if (doubt) throw new SpecError(`Settle the scenario's doubt first. ${doubt.place}: ${doubt.message}`)
    const feature = featureOf(turn)
    if (!existsSync(feature) || readFileSync(feature, 'utf8') !== sources.get(turn.written.pickle.uri))
      throw new SpecError(CHANGED)
  }
  const uses = [...failed, ...others]
  if (file) {
    if (!existsSync(file) || statSync(file).ctimeMs > startedAt) throw new SpecError(CHANGED)
    checkWritable(file)
    return redraftFile(file, uses)
  }
  const { turn } = failed[0]!
  const path = featureOf(turn)
  checkWritable(path)
  const { language } = turn.written.gherkinDocument.feature!
  const { line } = writtenStep(turn.written).location
  return redraftTable({ path, before: readFileSync(path), language, line }, uses)
}

/** Before any question, so that one such file does not hold up the others. Root may write anything, so the mode counts too. */
function checkWritable(path: string): void {
  try {
    accessSync(path, constants.W_OK)
    if (statSync(path).mode & 0o222) return
  } catch {
    // The remedy is the same.
  }
  throw new SpecError('The file is read-only. Make it writable, and run the command again.')
}
