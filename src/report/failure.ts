import { resolve, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import type { TestStepResult } from '@cucumber/messages'
import { attempt, FramesError, JobError, Mismatch, SpecError } from '../errors.js'
import { readText } from '../files/text.js'
import { project } from '../project.js'
import { exhibitSql, note, type Exhibit } from '../record/exhibit.js'
import { TABLE_LINES, withinLimit } from '../record/privacy.js'
import { NUMBERS, shorten } from '../record/shorten.js'

const REASON_WIDTH = 160
/** Our errors, whose messages say all there is to say. */
const PLAIN_ERRORS = [Mismatch, SpecError, JobError, FramesError].map(({ name }) => name)
/** Messages cut no cell that is shorter. */
const LONG_CELL = /(?<=\| )[^|]{20,}(?= \|)/g
const CUT_NUMBER = new RegExp(`${NUMBERS.source}[.,]?(?=…)|(?<=…)${NUMBERS.source}`, 'gi')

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
  if (status !== 'FAILED') return [[{ kind: 'text', text: messageOf(result) }], []]
  if (rows === 0)
    return [explained ? [] : [note("The message may quote data, so it is only in Cucumber's output.")], []]
  const text = withoutCutNumbers(withinLimit(messageOf(result), rows))
  return explained
    ? [[], [{ kind: 'text', caption: 'Full message', text, folded: true }]]
    : [[{ kind: 'text', text, isError: true }], []]
}

/** The SQL file in which a step failed. */
export function exhibitFailedSql(file: string | undefined): Exhibit[] {
  const sql = file && attempt(() => readText(resolve(project.folder, file)))
  return sql ? [exhibitSql(sql)] : []
}

/** A message cuts long cells to fit a terminal. What is left of a number there would read as another number. */
function withoutCutNumbers(message: string): string {
  const mend = (cell: string) => cell.replace(CUT_NUMBER, '').padEnd(cell.length)
  return message.replace(TABLE_LINES, (table) => table.replace(LONG_CELL, mend))
}

/** The first line of a failure's message. */
export function reasonOf(result: TestStepResult | undefined, rows: number): string | undefined {
  if (rows === 0 || String(result?.status) !== 'FAILED') return undefined
  return shorten(messageOf(result!).trimStart().split('\n', 1)[0]!.replace(/:$/, '.'), REASON_WIDTH) || undefined
}

function messageOf({ message = '', exception }: TestStepResult): string {
  const text = stripVTControlCharacters(
    PLAIN_ERRORS.includes(exception?.type ?? '') ? (exception?.message ?? message) : message,
  )
  // A report is read elsewhere, where the project's folder means nothing.
  const folder = project.folder + sep
  const relative = (frame: string) => frame.replace(pathToFileURL(folder).href, '').replace(folder, '')
  return text.replace(/^ +at .*/gm, relative).trimEnd()
}
