import { listenForDoubts } from '../doubts.js'
import { attempt, FramesError, JobError, Mismatch, SpecError, type Finding, type Spot } from '../errors.js'
import { quote } from '../text/words.js'
import { RESULT, sentenceRef, type Case, type TableRef } from '../world/case.js'
import { doubtIfAlwaysEmpty, noteGiven } from '../world/doubts.js'
import type { Look } from '../world/evidence.js'
import type { Scenario } from '../world/scenario.js'
import { isMade } from '../world/unjudged.js'
import { noteParameters } from '../world/untaken-parameters.js'
import { StepArgument, type Argument } from './argument.js'
import type { StepDefinition } from './definition.js'
import { noteDoubt } from './doubts.js'
import { interceptorOf, type Turn } from './interceptor.js'
import type { Resolved } from './phrases/phrasebook.js'
import { presentError } from './present-error.js'
import type { PickledStep } from './written-step.js'

/** Runs one of our steps. The `argument` is that of the feature's step, at whose line any error is placed. */
export function runStep(
  scenario: Scenario,
  step: Resolved,
  argument: Argument,
  inBackground: boolean,
  written?: PickledStep,
): Promise<void> {
  const turn = { scenario, step, argument: step.owner ? new StepArgument(step.owner) : argument, inBackground, written }
  const run = () => takeTurn(turn, argument)
  return interceptorOf(scenario).aroundStep?.(turn, run) ?? run()
}

async function takeTurn(
  { scenario, step, argument: own, inBackground, written }: Turn,
  argument: Argument,
): Promise<void> {
  const { definition, wording, text, owner } = step
  const place = (spot?: Spot) => argument.place(owner ? undefined : spot)
  const outer = scenario.running
  const inPhrase = step.trail.some(({ phrase }) => !phrase.isEveryday)
  const isShared = inBackground || inPhrase || (written?.pickle.astNodeIds.length ?? 0) > 1
  scenario.running = { keyword: definition.keyword, isOurs: true, isShared }
  const stopListening = listenForDoubts((doubt) =>
    noteDoubt(scenario, place(doubt.spot), { ...doubt, message: doubt.message + trailOf(step, doubt.spot, ' ') }),
  )
  try {
    const before = scenario.cases.sample
    const values = wording.valuesIn(text) as never[]
    const call = { scenario, ...own.readFor(definition) }
    const noteLook = scenario.evidence.follow(before)
    await scenario.inTime(() => definition.run(call, ...values))
    if (definition.keyword === 'Given') noteGiven(scenario, before, place(), inBackground)
    if (definition.holds === 'parameters') noteParameters(scenario, before, place(), inBackground || inPhrase)
    const named = values[wording.tableAt ?? -1] ?? (definition.pattern.includes('the result') ? RESULT : undefined)
    const subject = definition.keyword === 'Then' ? named : undefined
    noteLook({ place: place(), ...lookOf(definition, values, subject, before, scenario.cases.sample) })
    if (subject !== undefined && !definition.suitsEmpty && scenario.cases.isProperty)
      await doubtIfAlwaysEmpty(scenario.cases, subject)
  } catch (error) {
    if (error instanceof Mismatch && error.finding) scenario.findings.push(error.finding)
    if (error instanceof FramesError && error.sqlFile)
      scenario.findings.push({ kind: 'failedSql', file: error.sqlFile } as Finding)
    const trail = trailOf(step, error instanceof SpecError || error instanceof JobError ? error.spot : undefined, '\n')
    const used = trail && !(error instanceof FramesError && !(error instanceof Mismatch)) ? `, used at ${place()}` : ''
    throw presentError(error, place, trail && `\n${trail.replace(/\.$/, used)}.`)
  } finally {
    stopListening()
    scenario.running = outer
  }
}

function lookOf(
  { keyword, isAside, statesRows, suitsEmpty }: StepDefinition,
  values: never[],
  ref: TableRef | undefined,
  before: Case,
  state: Case,
): Omit<Look, 'place' | 'tables' | 'files'> {
  if (keyword !== 'Then') return { state, role: isAside ? 'aside' : state.lastRun === before.lastRun ? 'other' : 'run' }
  const table = ref !== undefined && attempt(() => state.peek(ref))
  const subject = table ? { title: sentenceRef(ref), table, isMade: isMade(state, ref) } : undefined
  const ofNoRows = statesRows?.(...values) ? 'states them' : statesRows || !suitsEmpty ? 'passes' : undefined
  return { state, role: 'assertion', subject, ofNoRows }
}

/** The lines of a team's phrases that led to a step, innermost first, each after a `gap`. */
export function trailOf({ trail, owner }: Resolved, spot: Spot | undefined, gap: string): string {
  const lines = trail
    .filter(({ phrase }) => !phrase.isEveryday)
    .map(
      ({ phrase, step }) =>
        `${gap}In the phrase ${quote(phrase.name)}, at ${new StepArgument(step).place(step === owner ? spot : undefined)}.`,
    )
  return lines.reverse().join('')
}
