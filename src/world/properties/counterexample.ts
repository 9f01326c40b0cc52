import { quoted, writeSteps } from '../../drafts/gherkin.js'
import { FramesError, messageOf } from '../../errors.js'
import { DEFAULTS } from '../../settings/settings.js'
import type { Frame } from '../../tables/frame.js'
import { PREVIEW_ROWS, previewRows } from '../../tables/preview.js'
import { cellsOf, columnsOf, printTable } from '../../tables/print.js'
import { countRows, type Table } from '../../tables/table.js'
import { escapeCharacter, indent, widthOf } from '../../text/layout.js'
import { TABLE_WIDTH } from '../../text/preview.js'
import { grouped } from '../../text/words.js'
import { describeRef, type Case, type TableRef } from '../case.js'
import { ownFrames, type Shrunk } from './failure.js'
import type { Counterexample, PrintedTable, PropertyFinding } from './finding.js'
import { howToReplay } from './replay.js'

/** A longer input is of no use in a feature. */
export const PASTED_ROWS = 100
export const OUT_OF_TIME = 'Shrinking ran out of time. To give it longer, raise the timeout setting or FRAMES_TIMEOUT.'
export const FLAKY =
  'The same input passed when it was tried again, so the code depends on something besides its tables: ' +
  'chance, the clock, an order that is not guaranteed, or what an earlier case left behind.'
const NOT_PASTED = `It is not given as steps, since it has over ${PASTED_ROWS} rows or a control character.`
const OUTPUTS_SHOWN = 3
const CONTROL = /(?![\n\t])\p{Cc}/gu

interface Shown {
  withOutputs: boolean
  /** The seed to pin, if some table besides the inputs depends on it. */
  seed?: number
}

export async function counterexampleOf(shrunk: Shrunk, { withOutputs, seed }: Shown): Promise<Counterexample> {
  const { trial, minimal, recurs, error } = shrunk
  const steps = trial.drawn.map(({ table, frame }) => givenStep(table.name, frame))
  const canBePasted = steps.every((step) => step !== undefined)
  const outputs = withOutputs ? outputsOf(trial.current, trial.start) : []
  return {
    case: trial.index + 1,
    minimal,
    ...(recurs ? {} : { flaky: true }),
    inputs: await Promise.all(trial.drawn.map(({ table, frame }) => printed(table.name, frame, PASTED_ROWS))),
    outputs: await Promise.all(outputs.map(([table, ref]) => printed(ref, table, PREVIEW_ROWS))),
    reason: reasonOf(error),
    given: canBePasted ? [...(seed === undefined ? [] : [`Given the seed is ${seed}`]), ...steps].join('\n') : '',
  }
}

export function describeCounterexample({ seed, cases, counterexample }: Required<PropertyFinding>): string {
  const { minimal, flaky, inputs, outputs, reason, given } = counterexample
  const input = minimal && !flaky ? 'The smallest input that fails' : 'An input that fails'
  const shown = outputs.map((table) => [table.title, preview(table)] as const)
  const isRare = counterexample.case > DEFAULTS.cases
  return [
    `The property fails on case ${grouped(counterexample.case)} of ${grouped(cases)}, with the seed ${seed}.`,
    ...(minimal ? [] : [OUT_OF_TIME]),
    ...(flaky ? [FLAKY] : []),
    ...(given
      ? [`${input}. For a regression scenario, paste it in place of "any table":`, indent(given)]
      : inputs.flatMap((table) => [`${input}, in ${table.title}:`, preview(table)]).concat(NOT_PASTED)),
    ...shown.flatMap(([title, text]) => (reason.includes(text) ? [] : [`What came out, as ${title}:`, text])),
    'Why the step failed:',
    indent(reason),
    howToReplay(seed) + (isRare ? `\nKeep the number of cases at ${counterexample.case} or more.` : ''),
  ].join('\n\n')
}

/** A message, and for an error of the user's also where it was thrown. */
export function reasonOf(error: unknown): string {
  if (error instanceof FramesError || !(error instanceof Error)) return messageOf(error)
  const frames = ownFrames(error).slice(0, 3)
  return [`${error.name}: ${error.message.trimEnd()}`, ...frames.map((frame) => `  ${frame}`)].join('\n')
}

/** Undefined if it is too long, or has a character that a feature cannot hold. */
function givenStep(name: string, frame: Frame): string | undefined {
  if (frame.height > PASTED_ROWS) return undefined
  const [upright, sideways] = [
    printTable(frame, { asInput: true }),
    printTable(frame, { asInput: true, sideways: true }),
  ]
  if (upright !== upright.replace(CONTROL, escapeCharacter)) return undefined
  const width = (table: string) => widthOf(table.split('\n', 1)[0]!)
  const isTurned = width(upright) > Math.max(TABLE_WIDTH, width(sideways))
  const step = writeSteps([
    { keyword: 'Given', text: `the table ${quoted(name)}${isTurned ? ', written sideways' : ''}:` },
  ])
  return `${step}\n${indent(isTurned ? sideways : upright)}`
}

/** The last few tables that runs and splits have made of the inputs, each under one name. */
function outputsOf(state: Case, start: Case): [Table, TableRef][] {
  const made = [...state.contents.sources].filter(
    ([ref, source]) => ['a run', 'a split'].includes(source.origin) && source !== start.source(ref),
  )
  const written = state.lastRun?.writes ?? []
  const latestLast = made.sort(([a], [b]) => Number(written.includes(a)) - Number(written.includes(b)))
  return [...new Map(latestLast.map(([ref, source]) => [source.load(), ref] as const))].slice(-OUTPUTS_SHOWN)
}

async function printed(ref: TableRef, table: Table, rows: number): Promise<PrintedTable> {
  const [head, height] = [await table.head(rows), await countRows(table)]
  return { title: describeRef(ref), columns: columnsOf(head), rows: cellsOf(head), height }
}

function preview({ columns, rows, height }: PrintedTable): string {
  return previewRows(columns, rows.slice(0, PREVIEW_ROWS), height)
}
