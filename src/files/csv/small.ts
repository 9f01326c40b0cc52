import type { Frame } from '../../tables/frame.js'
import { clip, visible } from '../../text/layout.js'
import { plural } from '../../text/words.js'
import { frameOfTexts, type TextColumn } from '../columns.js'
import { checkDeclared } from '../declared.js'
import { textOf } from '../encoding.js'
import { HEADER_REMEDY } from '../header.js'
import { nullWords, type ReadOptions } from '../options.js'
import { atLine } from '../place.js'
import { namedColumns } from '../unnamed.js'
import type { Layout } from './layout.js'
import { csvRows, type CsvRow } from './rows.js'

/** Reads the rows in JavaScript. This defines what a CSV file means, and words every error. */
export function readInMemory(layout: Layout, options: ReadOptions): Frame {
  const { names, delimiter } = layout
  const text = textOf(layout.body)
  const nulls = nullWords(options)
  const texts = names.map((): (string | null)[] => [])
  const lines: number[] = []
  let height = 0
  for (const row of csvRows(text, layout, layout.bodyLine)) {
    const isBare = isOnlyDelimiters(row, text)
    if (row.cells.length !== names.length) {
      if (isBare) continue
      throw wrongWidth(row, text, layout, lines.length === 0)
    }
    row.cells.forEach((cell, i) => texts[i]!.push(cell !== null && nulls.includes(cell) ? null : cell))
    lines.push(row.line)
    if (!isBare) height = lines.length
  }

  // Spreadsheets leave rows of bare delimiters under a table. Inside it, they are rows of nulls.
  const columnAt = (i: number, name: string): TextColumn => ({
    name,
    texts: texts[i]!.slice(0, height),
    refuse: (row, problem) => atLine(lines[row]!, problem, name),
  })
  const columns = namedColumns(names, columnAt, (problem) => atLine(layout.headerLine, problem))
  checkDeclared(
    columns.map(({ name }) => name),
    options,
  )
  return frameOfTexts(columns, { ...options, delimiter })
}

function isOnlyDelimiters({ cells, start, end }: CsvRow, text: string): boolean {
  return cells.every((cell) => !cell?.trim()) && !/["<]/.test(text.slice(start, end))
}

function wrongWidth({ cells, line, start, end }: CsvRow, text: string, layout: Layout, isFirst: boolean): Error {
  const { names, delimiter, headerLine } = layout
  const counts = `${plural(cells.length, 'field')}, but line ${headerLine} has ${names.length}`
  const remedy =
    cells.length > names.length
      ? `Field ${names.length + 1} has no column. Put double quotes around a value that holds "${visible(delimiter)}".`
      : `It ends before column ${cells.length + 1}, "${names[cells.length] ?? ''}". Write a null as an empty field.`
  const row = clip(visible(text.slice(start, end).trimEnd()), 80)
  return atLine(line, `This row has ${counts}:\n\n  ${row}\n\n${remedy}${isFirst ? `\n${HEADER_REMEDY}` : ''}`)
}
