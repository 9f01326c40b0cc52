import type { Duration, Hook, TestStep } from '@cucumber/messages'
import { attempt } from '../errors.js'
import { note, type Exhibit, type TextExhibit } from '../record/exhibit.js'
import { kindsUnder } from '../steps/argument.js'
import { explainUnknown } from '../steps/near-miss.js'
import { everyday } from '../steps/phrases/load.js'
import { phrasebook } from '../steps/phrases/phrasebook.js'
import { writtenStep } from '../steps/written-step.js'
import type { Attempt, Planned } from '../suite/run-log.js'
import { plural } from '../text/words.js'
import { exhibitAttachment } from './attachments.js'
import { exhibitFailedSql, exhibitFailure, reasonOf } from './failure.js'
import { STATUSES, type Status, type Step, type Unfolded } from './model.js'
import { exhibitArgument } from './written-table.js'

/** What steps are described with, besides their own results. */
export interface StepContext {
  rows: number
  hooks: ReadonlyMap<string, Hook>
  /** By the id of the step as it is written. */
  keywords: ReadonlyMap<string, string>
}

/** The steps of an attempt, each with the id of the written step. Hooks are left out unless they have news. */
export function stepsOf(
  { pickle, testSteps }: Planned,
  attempt: Attempt | undefined,
  context: StepContext,
): [string | undefined, Step][] {
  return testSteps.flatMap<[string | undefined, Step]>((testStep) => {
    const { status, reason, exhibits } = outcomeOf(testStep, attempt, context.rows)
    const step = pickle.steps.find(({ id }) => id === testStep.pickleStepId)
    if (step) {
      const id = step.astNodeIds[0]!
      const argument = exhibitArgument(step, attempt?.records.get(testStep.id)?.types)
      const keyword = context.keywords.get(id)!
      const why =
        status === 'undefined' ? [note(explainUnknown(step.text, kindsUnder(step)[0], phrasebook, everyday))] : []
      const shown = {
        exhibits: sqlLast([...argument, ...exhibits, ...why], status),
        unfolded: unfold(step.text, status),
      }
      return [[id, { keyword, text: step.text, status, reason, ...shown }]]
    }
    const { name = 'hook', type } = context.hooks.get(testStep.hookId!) ?? {}
    const keyword = type?.startsWith('AFTER') ? 'After ' : 'Before '
    const isQuiet = exhibits.length === 0 && ['passed', 'skipped', 'unfinished'].includes(status)
    return isQuiet ? [] : [[undefined, { keyword, text: name, status, reason, exhibits }]]
  })
}

/** The answer comes before the SQL that gave it, which is folded unless its step failed. */
function sqlLast(exhibits: readonly Exhibit[], status: Status): Exhibit[] {
  const isSql = (exhibit: Exhibit): exhibit is TextExhibit => exhibit.kind === 'text' && exhibit.language === 'sql'
  const sql = exhibits.filter(isSql).map((exhibit) => ({
    ...exhibit,
    caption: `SQL, ${plural(exhibit.text.trim().split('\n').length, 'line')}`,
    folded: status !== 'failed',
  }))
  return [...exhibits.filter((exhibit) => !isSql(exhibit)), ...sql]
}

function unfold(text: string, status: Status): Unfolded[] | undefined {
  const phrase = phrasebook.teamPhrase(text)
  if (!phrase || !attempt(() => phrasebook.resolve(text))) return undefined
  return phrase.stepsFor(text).map((step) => ({
    keyword: writtenStep(step).keyword,
    text: step.pickleStep.text,
    exhibits: sqlLast(exhibitArgument(step.pickleStep), status),
    unfolded: unfold(step.pickleStep.text, status),
  }))
}

/** Why an attempt that was retried had failed. */
export function exhibitAttempt({ results }: Attempt, number: number, rows: number): Exhibit[] {
  const caption = `Attempt ${number} failed`
  const failed = [...results.values()].find((result) => statusOf(result) === 'failed')
  const [[message]] = exhibitFailure(failed, rows)
  return [message?.kind === 'text' ? { ...message, caption, folded: true } : note(`${caption}.`)]
}

export function statusOf({ status }: { status: string }): Status {
  return STATUSES.find((known) => known === status.toLowerCase()) ?? 'unfinished'
}

export function toMilliseconds({ seconds, nanos }: Duration): number {
  return seconds * 1e3 + nanos / 1e6
}

function outcomeOf({ id }: TestStep, attempt: Attempt | undefined, rows: number): Omit<Step, 'keyword' | 'text'> {
  const [result, record] = [attempt?.results.get(id), attempt?.records.get(id)]
  const attached = (attempt?.attachments ?? [])
    .filter(({ testStepId, body }) => testStepId === id && !record?.echoes?.includes(body))
    .map((attachment) => exhibitAttachment(attachment, rows))
  const [before, after] = exhibitFailure(result, rows, record?.explained)
  const exhibits = [
    ...before,
    ...(record?.exhibits ?? []),
    ...after,
    ...attached,
    ...exhibitFailedSql(record?.failedSql),
  ]
  return { status: result ? statusOf(result) : 'unfinished', reason: reasonOf(result, rows), exhibits }
}
