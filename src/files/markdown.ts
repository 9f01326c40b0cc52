import { explaining, SpecError } from '../errors.js'
import type { Frame } from '../tables/frame.js'
import { readHeader } from '../tables/header.js'
import { parseGrid } from '../tables/parse.js'
import { splitRow } from '../tables/text.js'
import { STRING } from '../types/model.js'
import { conform } from './conform.js'
import { nullWords, type ReadOptions } from './options.js'
import { atLine } from './place.js'

const RULE = /^:?-+:?$/

/** Reads the one table of a Markdown page. Its header and cells are as in a feature. */
export function readMarkdown(text: string, options: ReadOptions): Frame {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim())
  const start = tableStart(lines, 0)
  if (start === -1) throw new SpecError('It has no table. A table has rows such as | id | name |.')
  const end = [...lines, ''].findIndex((line, i) => i > start && !line.includes('|'))
  const second = tableStart(lines, end)
  if (second !== -1) {
    throw atLine(second + 1, 'A second table starts here. Keep one in a file, with no blank line between its rows.')
  }

  const nulls = nullWords(options)
  const grid = lines.slice(start, end).map((line, row) => {
    const cells = splitRow(line)
    if (row === 1 && isRule(line)) return cells.map(() => '---')
    return row === 0 ? cells : cells.map((cell) => (nulls.includes(cell) ? '' : cell))
  })
  const frame = explaining(
    () => {
      const strings =
        options.infer === false ? readHeader(grid).columns.map(({ name }) => ({ name, type: STRING })) : []
      return parseGrid(grid, { known: [...strings, ...(options.known ?? []), ...(options.schema ?? [])] })
    },
    ({ message, spot }) => atLine(start + (spot?.row ?? 0) + 1, message),
  )
  return conform(frame, { schema: options.schema })
}

function tableStart(lines: readonly string[], from: number): number {
  const opens = (line: string, i: number) => line.startsWith('|') || (line.includes('|') && isRule(lines[i + 1] ?? ''))
  return lines.findIndex((line, i) => i >= from && opens(line, i))
}

function isRule(line: string): boolean {
  return line.includes('|') && splitRow(line).every((cell) => RULE.test(cell))
}
