import type { Grid } from '../tables/header.js'
import { escapeCell } from '../tables/print.js'
import { alignRows, columnWidths, indent } from '../text/layout.js'

export interface DraftStep {
  keyword: 'Given' | 'When' | 'Then'
  text: string
  /** The names, and then the rows. */
  grid?: Grid
  docString?: string
  /** Why it is written only as a comment. */
  leftOut?: string
}

export interface DraftScenario {
  name: string
  description?: string
  tags?: string[]
  comments?: string[]
  steps: readonly DraftStep[]
}

/** The start of a line that Gherkin, or `lint`, would not take for prose. */
const NOT_PROSE = /^\s*(?:[@#|*-]|"""|```|(?:given|when|then|and|but)\b|[\w ]{1,20}:)/im

/** A keyword as a feature's language has it, with the space that follows that of a step. */
const english = (keyword: string) => (keyword === 'Scenario' ? keyword : `${keyword} `)

export function quoted(text: string): string {
  return `"${text.replaceAll('"', '\\"')}"`
}

/** The separator keeps a first row such as `date` from being read as types. */
export function withSeparator(grid: Grid): Grid {
  const separator = columnWidths(grid.map((row) => row.map(escapeCell))).map((width) => '*'.repeat(Math.max(3, width)))
  return grid.toSpliced(1, 0, separator)
}

export function writeFeature(name: string, background: DraftStep[], scenarios: readonly DraftScenario[]): string {
  const parts = background.length > 0 ? [`Background:\n${indent(writeSteps(background))}`] : []
  const text = [
    `Feature: ${name}`,
    ...[...parts, ...scenarios.map((each) => writeScenario(each))].map((part) => indent(part)),
  ]
  return `${text.join('\n\n')}\n`
}

export function writeScenario(
  { name, description = '', tags = [], comments = [], steps }: DraftScenario,
  words = english,
): string {
  const prose = description.trim().replace(/\r\n?/g, '\n')
  const body = [NOT_PROSE.test(prose) ? prefixed('>', prose) : prose, writeSteps(steps, words)].filter(Boolean)
  return [
    ...comments.map((comment) => prefixed('#', comment)),
    ...(tags.length > 0 ? [[...new Set(tags)].map((tag) => `@${tag.replace(/[\s@#]+/g, '-')}`).join(' ')] : []),
    `${words('Scenario')}: ${name.replace(/\s+/g, ' ')}`,
    indent(body.join('\n\n')),
  ].join('\n')
}

export function writeSteps(steps: readonly DraftStep[], words = english): string {
  const written = steps.map(({ keyword, text, grid, docString, leftOut }, i) => {
    const previous = steps.slice(0, i).findLast((step) => step.leftOut === undefined)
    const lines = [
      ...(grid ? alignRows(grid.map((row) => row.map(escapeCell))) : []),
      ...(docString === undefined ? [] : ['"""', docString.replaceAll('"""', '\\"\\"\\"'), '"""']),
    ]
    const step = [words(previous?.keyword === keyword ? 'And' : keyword) + text, ...lines.map((line) => indent(line))]
    return leftOut === undefined ? step.join('\n') : prefixed('#', [leftOut, ...step].join('\n'))
  })
  return written.join('\n')
}

function prefixed(mark: string, text: string): string {
  return text
    .split('\n')
    .map((line) => `${mark} ${line}`.trimEnd())
    .join('\n')
}
