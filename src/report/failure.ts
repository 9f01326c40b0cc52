import { stripVTControlCharacters } from 'node:util'
import type { TestStepResult } from '@cucumber/messages'
import { note, type Exhibit } from '../record/exhibit.js'
import { DEFAULTS } from '../settings/settings.js'

/** Our errors, whose messages say all there is to say. */
const PLAIN_ERROR = /^(?:Mismatch|SpecError|JobError|FramesError): /
const TABLE_LINES = /^( *)\|.*\|(?:\n *\|.*\|)*$/gm

/**
 * Why a step did not pass, as exhibits to go before and after its others. When those have `explained` it, the
 * message is folded away.
 */
export function exhibitFailure(
  result: TestStepResult | undefined,
  rows: number,
  explained = false,
): [Exhibit[], Exhibit[]] {
  const status: string | undefined = result?.status
  if (status === 'UNDEFINED') return [[note('No step definition matches this step.')], []]
  if (!result?.message) return [[], []]
  if (status !== 'FAILED') return [[{ kind: 'text', text: messageOf(result, Infinity) }], []]
  if (rows === 0)
    return [explained ? [] : [note("The message may quote data, so it is only in Cucumber's output.")], []]
  const text = messageOf(result, rows)
  return explained
    ? [[], [{ kind: 'text', caption: 'Full message', text, folded: true }]]
    : [[{ kind: 'text', text, isError: true }], []]
}

function messageOf({ message = '', exception }: TestStepResult, rows: number): string {
  const whole = PLAIN_ERROR.test(message) ? (exception?.message ?? message) : message
  const text = stripVTControlCharacters(whole).trimEnd()
  // The tables in our messages are cut to the default, so a lower limit can only be kept by leaving them out.
  return rows < DEFAULTS.reportRows ? text.replace(TABLE_LINES, '$1(table not shown)') : text
}
