import { AfterStep, BeforeAll, type ITestStepHookParameter } from '@cucumber/cucumber'
import { recordsFolder } from '../record/channel.js'
import { RESULT, type TableRef } from '../world/case.js'
import { scenarioOf } from '../world/frames-of.js'

type Hook = (world: object, step: ITestStepHookParameter) => Promise<void>

/** Present only when a report is being written. */
let record: Hook | undefined

BeforeAll({ timeout: -1 }, async function () {
  const folder = recordsFolder()
  record = folder === undefined ? undefined : await recordInto(folder, this.parameters.frames)
})

AfterStep({ timeout: -1 }, function (this: object, step) {
  return record?.(this, step)
})

async function recordInto(folder: string, settings: unknown): Promise<Hook> {
  const [{ Recorder }, { findPhrase }] = await Promise.all([
    import('../record/recorder.js'),
    import('./find-phrase.js'),
  ])
  const recorder = new Recorder(folder, settings)
  return (world, { testCaseStartedId, testStepId, pickleStep, error }) => {
    const found = findPhrase(pickleStep.text)
    return recorder.afterStep(scenarioOf(world), {
      attemptId: testCaseStartedId,
      id: testStepId,
      failed: error !== undefined,
      holds: found?.phrase.holds,
      named: found ? tablesNamedIn(pickleStep.text) : [],
    })
  }
}

function tablesNamedIn(text: string): TableRef[] {
  const mentions = text.matchAll(/the (?:result|(?:table|frame) "((?:[^"\\]|\\.)*)")|"(?:[^"\\]|\\.)*"/g)
  return [...mentions].flatMap(([whole, name]) =>
    whole.startsWith('"') ? [] : (name?.replaceAll('\\"', '"') ?? RESULT),
  )
}
