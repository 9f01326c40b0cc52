import type { ITestStepHookParameter } from '@cucumber/cucumber'
import { attempt } from '../errors.js'
import { recordsFolder } from '../record/channel.js'
import { RESULT, type TableRef } from '../world/case.js'
import { scenarioOf } from '../world/frames-of.js'
import { phrasebook } from './phrases/phrasebook.js'

export type StepRecorder = (world: object, step: ITestStepHookParameter) => Promise<void>

/** Gives nothing unless a report is being written. */
export async function startRecording(settings: unknown): Promise<StepRecorder | undefined> {
  const folder = recordsFolder()
  if (folder === undefined) return undefined
  const { Recorder } = await import('../record/recorder.js')
  const recorder = new Recorder(folder, settings)
  return (world, { testCaseStartedId, testStepId, pickleStep, error }) => {
    const steps = attempt(() => phrasebook.resolveWritten(pickleStep.text)) ?? []
    // The step that has the feature's table comes first.
    const own = steps.toSorted((a, b) => Number(Boolean(a.owner)) - Number(Boolean(b.owner)))
    return recorder.afterStep(scenarioOf(world), {
      attemptId: testCaseStartedId,
      id: testStepId,
      failed: error !== undefined,
      holds: own[0]?.owner ? undefined : own[0]?.definition.holds,
      named: own.flatMap(({ text }) => tablesNamedIn(text)),
    })
  }
}

function tablesNamedIn(text: string): TableRef[] {
  const mentions = text.matchAll(/the (?:result|(?:table|frame) "((?:[^"\\]|\\.)*)")|"(?:[^"\\]|\\.)*"/g)
  return [...mentions].flatMap(([whole, name]) =>
    whole.startsWith('"') ? [] : (name?.replaceAll('\\"', '"') ?? RESULT),
  )
}
