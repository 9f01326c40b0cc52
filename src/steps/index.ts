import { AfterAll, AfterStep, BeforeAll, BeforeStep, type ITestStepHookParameter } from '@cucumber/cucumber'
import { endRun } from '../cleanup.js'
import { SpecError } from '../errors.js'
import { project } from '../project.js'
import { describeValue } from '../tables/api.js'
import { scenarioOf, useSteps, useWorldParameters } from '../world/frames-of.js'
import { addSeed } from '../world/properties/replay.js'
import type { Scenario } from '../world/scenario.js'
import { StepArgument } from './argument.js'
import { startFolder, whenStepsAreDefined } from './cucumber-internals.js'
import { compileWording } from './definition.js'
import { isLenient, noteLastDoubts, refuseDoubts } from './doubts.js'
import { interceptorOf } from './interceptor.js'
import { BUILT_IN_STEPS } from './language.js'
import { runNested } from './nested-step.js'
import { addPhrases } from './phrases/load.js'
import { phrasebook } from './phrases/phrasebook.js'
import { PhrasesError, type FileProblem } from './phrases/read.js'
import { presentError } from './present-error.js'
import { startRecording, type StepRecorder } from './record.js'
import { register, yieldToOwnSteps } from './register.js'
import { running } from './running.js'

const KEYWORDS: Record<string, 'Given' | 'When' | undefined> = { Context: 'Given', Action: 'When' }

let record: StepRecorder | undefined

project.folder = startFolder || project.folder

for (const definition of BUILT_IN_STEPS) register({ ...definition, regexp: compileWording(definition.pattern).regexp })
whenStepsAreDefined((definitions) => refuse(yieldToOwnSteps(definitions)))
useSteps(runNested)

/** Makes a step of each scenario in some `.phrases` files. The path or glob counts from where Cucumber runs. */
export function loadPhrases(pathOrGlob: string | URL): void {
  if (typeof pathOrGlob !== 'string' && !(pathOrGlob instanceof URL)) {
    throw new SpecError(`loadPhrases() takes a path or a glob, but got ${describeValue(pathOrGlob)}.`)
  }
  const known = phrasebook.phrases.length
  refuse(addPhrases(phrasebook, pathOrGlob))
  for (const phrase of phrasebook.phrases.slice(known)) register(phrase)
}

BeforeAll({ timeout: -1 }, async function () {
  useWorldParameters(this.parameters)
  record = await startRecording(this.parameters.frames)
})

BeforeStep(function (this: object, step) {
  running.step = step
  const scenario = scenarioOf(this)
  scenario.name = step.pickle.name
  scenario.uri = step.pickle.uri
  scenario.findings.length = 0
  scenario.running = { keyword: KEYWORDS[step.pickleStep.type ?? ''] ?? 'Then', isOurs: false }
})

AfterStep({ timeout: -1 }, async function (this: object, step) {
  const scenario = scenarioOf(this)
  scenario.running = undefined
  const hasPassed = String(step.result.status) === 'PASSED'
  const isLast = step.pickleStep.id === step.pickle.steps.at(-1)!.id
  scenario.isCutShort = scenario.unawaited > 0
  if (isLast && hasPassed) await noteLastDoubts(scenario, step)
  if (record && !scenario.overrides.scratch) await record(this, step)
  if (isLast && hasPassed) interceptorOf(scenario).afterScenario?.(scenario, step)
  // Here rather than in an After hook, which would cost every scenario a step.
  if (isLast || !hasPassed) await scenario.end()
  if (hasPassed) endStep(scenario, step, isLast)
  else if (String(step.result.status) === 'FAILED' && scenario.seed !== undefined) addSeed(step.result, scenario.seed)
})

AfterAll({ timeout: -1 }, endRun)

function endStep(scenario: Scenario, step: ITestStepHookParameter, isLast: boolean): void {
  try {
    if (scenario.isCutShort)
      throw new SpecError(
        'The step did not wait for step(), so it could not have failed with it. Await it, or return it.',
      )
    scenario.cases.endStep?.(isLast)
    if (isLast && scenario.doubts.length > 0 && !isLenient(step.pickle)) refuseDoubts(scenario)
  } catch (error) {
    throw presentError(error, () => new StepArgument(step).place())
  }
}

function refuse(problems: readonly FileProblem[]): void {
  if (problems.length > 0) throw new PhrasesError(problems)
}
