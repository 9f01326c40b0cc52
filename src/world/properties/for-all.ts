import type { DataFrame } from 'nodejs-polars'
import { Mismatch, SpecError } from '../../errors.js'
import { applyTransform, readOptions, type ForAllOptions } from '../../search/generate/options.js'
import { ANY_SIZE, checkCases, checkRoom } from '../../search/generate/sizes.js'
import { SHRINKING_SHARE } from '../../search/simplify-random.js'
import { describeValue } from '../../tables/api.js'
import { previewTable } from '../../tables/preview.js'
import { printTable } from '../../tables/print.js'
import { indent } from '../../text/layout.js'
import { grouped } from '../../text/words.js'
import { Case } from '../case.js'
import { FLAKY, OUT_OF_TIME, PASTED_ROWS, reasonOf } from './counterexample.js'
import { expectHolds } from './define.js'
import { isCounterexample, type Shrunk } from './failure.js'
import { Trials } from './trials.js'

export async function checkForAll(options: ForAllOptions, property: (df: DataFrame) => unknown): Promise<void> {
  const { table, parents, seed, settings } = readOptions('forAll()', options, ANY_SIZE, ['cases'])
  if (typeof property !== 'function') {
    throw new SpecError(`forAll() takes options and then a function, but got ${describeValue(property)}.`)
  }
  const cases = checkCases(options.cases ?? options.count ?? settings.cases)
  checkRoom(cases, table.averageCells)

  const trials = new Trials({ findings: [] }, Case.EMPTY, cases)
  trials.steps.push(async (_, trial) => {
    const frame = trial.draw(table, parents, seed)
    expectHolds(await property(applyTransform(frame, options.transform)), 'The property')
  })
  const failure = await trials.run()
  if (!failure) return
  if (!isCounterexample(failure.error)) throw failure.error
  const shrunk = await trials.shrink(failure, settings.timeout * SHRINKING_SHARE)
  const input = shrunk.trial.drawn[0]!.frame.toPolars()
  // Not enumerable, or test runners would dump them under the message.
  throw Object.defineProperties(new Mismatch(describe(shrunk, seed, cases)), {
    input: { value: input },
    seed: { value: seed },
    cause: { value: shrunk.error },
  })
}

function describe({ trial, error, minimal, recurs }: Shrunk, seed: number, cases: number): string {
  const { frame } = trial.drawn[0]!
  return [
    `The property fails on case ${grouped(trial.index + 1)} of ${grouped(cases)}, with the seed ${seed}.`,
    ...(minimal ? [] : [OUT_OF_TIME]),
    ...(recurs ? [] : [FLAKY]),
    minimal && recurs ? 'The smallest input that fails:' : 'An input that fails:',
    frame.height > PASTED_ROWS ? previewTable(frame) : indent(printTable(frame, { asInput: true })),
    'Why it failed:',
    indent(reasonOf(error)),
    `To replay it, pass seed: ${seed}.`,
  ].join('\n\n')
}
