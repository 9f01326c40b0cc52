import { dialects } from '@cucumber/gherkin'
import { doubt, doubtAtLevel2 } from '../doubts.js'
import { attempt, type Spot } from '../errors.js'
import { isTypoOf, quote } from '../text/words.js'
import { isNullCell } from '../types/cells.js'
import type { Phrasebook } from './phrases/phrasebook.js'
import { sectionOf, writtenStep, type PickledStep } from './written-step.js'

/** Not the brackets of `array<int>`. */
const PLACEHOLDER = /(?<!\b(?:array|list|map|struct))<([^<>\n]+)>/gi

// The doubts that the text of a feature is enough for, in a run and in `lint`.

export function doubtIfUnjudged(step: PickledStep, book: Phrasebook): void {
  if (step.pickleStep !== lastUnjudged(step.pickle, book)) return
  doubt(
    `Nothing is judged after the step ${quote(step.pickleStep.text)}, so the scenario passes whatever comes of it. ` +
      'End with a Then that checks something, such as: Then the result is:',
  )
}

/** The last step that gives a table or runs a job, if no step that may judge comes after it. */
export function lastUnjudged(
  { steps }: PickledStep['pickle'],
  book: Phrasebook,
): PickledStep['pickleStep'] | undefined {
  for (const step of steps.toReversed()) {
    const resolved = attempt(() => book.resolveWritten(step.text))
    const last = resolved?.findLast(({ definition, owner }) => {
      const text = (owner?.pickleStep ?? step).argument?.docString?.content
      return !definition.isAside && !(text && definition.tidiesUp?.(text))
    })
    if (!resolved || last) return last && last.definition.keyword !== 'Then' ? step : undefined
  }
  return undefined
}

export function doubtPlaceholders(step: PickledStep): void {
  const row = step.pickle.astNodeIds[1]
  if (row === undefined) return doubtLostExamples(step)
  if (step.pickleStep.astNodeIds.length < 2) return
  const examples = sectionOf(step).examples!.find(({ tableBody }) => tableBody.some(({ id }) => id === row))!
  const columns = examples.tableHeader!.cells.map(({ value }) => value)
  for (const { written, meant, spot } of unfilled(step, columns)) {
    doubt(
      `${written} names no column of the Examples, so it stays as text and is never filled in. Write <${meant}>.`,
      spot,
    )
  }
}

function doubtLostExamples(step: PickledStep): void {
  const { scenario = [], scenarioOutline = [] } = dialects[step.pickle.language] ?? {}
  const { keyword } = sectionOf(step)
  const [first] = scenarioOutline.includes(keyword) && !scenario.includes(keyword) ? placeholdersIn(step) : []
  if (!first) return
  const remedy = `Add "Examples:" under its steps, and a table with the column ${quote(first.name)}.`
  doubtAtLevel2(`The outline has no Examples, so ${first.written} stays as text. ${remedy}`, first.spot)
}

/** The placeholders of a step that are typos of the `names` that it can use. */
export function unfilled(
  step: PickledStep,
  names: readonly string[],
): { written: string; meant: string; spot?: Spot }[] {
  return placeholdersIn(step).flatMap(({ written, name, spot }) => {
    const meant = names.includes(name) ? undefined : names.find((each) => isTypoOf(name, each))
    return meant === undefined ? [] : { written, meant, spot }
  })
}

function placeholdersIn(step: PickledStep): { written: string; name: string; spot?: Spot }[] {
  const { text, dataTable, docString } = writtenStep(step)
  const texts = [
    { value: text, spot: undefined },
    ...(dataTable?.rows ?? []).flatMap(({ cells }, row) =>
      cells.map(({ value }, column) => ({ value, spot: { row, column } })),
    ),
    ...(docString?.content.split('\n') ?? []).map((value, row) => ({ value, spot: { row } })),
  ]
  return texts.flatMap(({ value, spot }) =>
    [...value.matchAll(PLACEHOLDER)].flatMap(([written, name = '']) =>
      isNullCell(written) ? [] : { written, name, spot },
    ),
  )
}
