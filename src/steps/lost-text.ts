import { isSeparator } from '../tables/header.js'
import { splitAtBars, splitRow } from '../tables/text.js'
import { quote } from '../text/words.js'
import type { FeatureText, Problem } from './feature-text.js'
import type { WrittenRow } from './written-step.js'

export const MARKDOWN_INDENT = 'In a Markdown feature, indent each row of a table by 2 to 5 spaces.'

const DASHES = /^:?-+:?$/

/** What Gherkin drops from a table without a word: text after a row's last bar, and in Markdown whole rows. */
export function findLostText(rows: readonly WrittenRow[], source: FeatureText): Problem[] {
  const trailing = rows.flatMap(({ location }) => textAfterLastBar(source, location.line) ?? [])
  const separator = droppedSeparator(rows, source)
  const dropped = droppedLines(rows, source).filter((line) => line !== separator?.line)
  return [...trailing, ...dropped.map((line) => explainDropped(source, line))]
}

/** A comment may stand there. */
export function textAfterLastBar({ lines }: FeatureText, line: number): Problem | undefined {
  const text = lines[line - 1] ?? ''
  const rest = splitAtBars(text).at(-1)!.trim()
  if (rest === '' || rest.startsWith('#')) return undefined
  const message = `${quote(rest)} comes after the last | of the row, and would be lost. End the row with |.`
  return { line, column: text.lastIndexOf(rest) + 1, message }
}

/** The separator that a Markdown feature dropped from under a table's header, and how many rows stand above it. */
export function droppedSeparator(
  rows: readonly WrittenRow[],
  source: FeatureText,
): { line: number; index: number } | undefined {
  const [line] = droppedLines(rows, source)
  if (line === undefined) return undefined
  const index = rows.filter(({ location }) => location.line < line).length
  const cells = splitRow(source.lines[line - 1]!)
  // A row of single dashes may well be data.
  const isRule = cells.every((cell) => DASHES.test(cell)) && cells.some((cell) => cell !== '-')
  return (index === 1 || index === 2) && (isRule || isSeparator(cells)) ? { line, index } : undefined
}

/** The lines that look like rows and touch the table, but are not in it. */
function droppedLines(rows: readonly WrittenRow[], { lines, isMarkdown }: FeatureText): number[] {
  if (!isMarkdown) return []
  const kept = new Set(rows.map(({ location }) => location.line))
  const dropped = new Set<number>()
  const isDropped = (line: number) => !kept.has(line) && /^\s*\|/.test(lines[line - 1] ?? '')
  for (const start of kept) {
    for (const step of [-1, 1]) for (let line = start + step; isDropped(line); line += step) dropped.add(line)
  }
  return [...dropped].sort((a, b) => a - b)
}

function explainDropped({ lines }: FeatureText, line: number): Problem {
  const text = lines[line - 1]!
  const message = splitRow(text).some((cell) => DASHES.test(cell))
    ? 'A Markdown feature drops any row with a cell of dashes. Put that cell in double quotes: "-".'
    : `This row would be lost. ${MARKDOWN_INDENT}`
  return { line, column: text.indexOf('|') + 1, message }
}
