import { isSeparator } from '../tables/header.js'
import { splitAtBars, splitRow } from '../tables/text.js'
import { quote } from '../text/words.js'
import type { WrittenStep } from './written-step.js'

/** Something written in a table that Gherkin drops without a word. Lines and columns count from 1. */
export interface LostText {
  line: number
  column: number
  message: string
}

/** Text after a row's last bar, other than a comment, and the rows that a Markdown feature drops. */
export function findLostText(step: WrittenStep, source: readonly string[], isMarkdown: boolean): LostText[] {
  const lines = step.dataTable?.rows.map((row) => row.location.line) ?? []
  const trailing = lines.flatMap((line) => {
    const text = source[line - 1] ?? ''
    const rest = splitAtBars(text).at(-1)!.trim()
    if (rest === '' || rest.startsWith('#')) return []
    const message = `${quote(rest)} comes after the last | of the row, and would be lost. End the row with |.`
    return { line, column: text.lastIndexOf(rest) + 1, message }
  })
  const dropped = isMarkdown
    ? droppedRows(lines, source).filter(({ cells, index }) => !isSeparator(cells) || index > 2)
    : []
  const message = 'A Markdown feature drops any row with a cell of dashes. Put that cell in double quotes: "-".'
  return [...trailing, ...dropped.map(({ line }) => ({ line, column: 1, message }))]
}

/** Where the separator stood that a Markdown feature dropped from a table, if it did. */
export function droppedSeparator(step: WrittenStep, source: readonly string[]): number | undefined {
  const lines = step.dataTable?.rows.map((row) => row.location.line) ?? []
  return droppedRows(lines, source).find(({ cells }) => isSeparator(cells))?.index
}

function droppedRows(kept: number[], source: readonly string[]) {
  const dropped: { line: number; index: number; cells: string[] }[] = []
  for (let line = kept[0] ?? Infinity; /^\s*\|/.test(source[line - 1] ?? ''); line++) {
    if (!kept.includes(line)) dropped.push({ line, index: line - kept[0]!, cells: splitRow(source[line - 1]!) })
  }
  return dropped
}
