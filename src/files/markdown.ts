import { placingDoubts } from '../doubts.js'
import { explaining, SpecError } from '../errors.js'
import type { Frame } from '../tables/frame.js'
import { isSeparator, readHeader, type Grid } from '../tables/header.js'
import { parseGrid } from '../tables/parse.js'
import { splitRow } from '../tables/text.js'
import { isQuoted } from '../types/cells.js'
import { namesOf, STRING } from '../types/model.js'
import { chooseTypes } from './columns.js'
import { conform } from './conform.js'
import { nullWords, type ReadOptions } from './options.js'
import { atLine } from './errors.js'
import { misspelled } from './spellings/spelling.js'
import { splitLines } from './text.js'

const RULE = /^:?-+:?$/

/** Reads the one table of a Markdown page. Its header and cells are as in a feature, or spelled as in any other file. */
export function readMarkdown(text: string, options: ReadOptions): Frame {
  const lines = splitLines(text).map((line) => line.trim())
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
    return row === 0
      ? cells
      : cells.map((cell) => (nulls.includes(cell) ? '' : cell === options.emptyText ? '""' : cell))
  })
  // A separator is what says where the header ends.
  const rule = grid.findIndex((cells, row) => row < 3 && isSeparator(cells))
  if (options.typeRow !== undefined && rule !== -1) grid.splice(options.typeRow ? 2 : 1, 0, ...grid.splice(rule, 1))
  const frame = explaining(
    () =>
      placingDoubts(
        () => parseRows(grid, options),
        ({ message }) => ({ message: `In the Markdown file: ${message}` }),
      ),
    ({ message, spot }) => atLine(start + (spot?.row ?? 0) + 1, message),
  )
  return conform(frame, { schema: options.schema })
}

function parseRows(grid: Grid, options: ReadOptions): Frame {
  const given = [...(options.known ?? []), ...(options.schema ?? [])]
  // A table of uneven rows is left for parseGrid to refuse.
  if (grid.some((cells) => cells.length !== grid[0]!.length)) return parseGrid(grid)
  const { columns, firstDataRow } = readHeader(grid, namesOf(given))
  const rows = grid.slice(firstDataRow)
  const chosen = chooseTypes(
    columns.map(({ name }, i) => ({
      name,
      texts: rows.map((cells) => cells[i]!),
      refuse: (row, problem) => new SpecError(problem, { row: firstDataRow + row }),
    })),
    { ...options, schema: [...given, ...columns.flatMap(({ name, type }) => (type ? { name, type } : []))] },
  )
  const plain = rows.map((cells, row) => cells.map((cell, i) => chosen[i]!.texts[row] ?? cell))
  const strings = options.infer === false ? columns.map(({ name }) => ({ name, type: STRING })) : []
  const frame = parseGrid([...grid.slice(0, firstDataRow), ...plain], {
    asWritten: true,
    known: [...strings, ...given],
    retype: options.retype,
  })
  for (const { texts, misfit, spelling } of chosen) {
    if (misfit === undefined || isQuoted(texts[misfit]!)) continue
    throw new SpecError(misspelled(texts[misfit]!, spelling!), { row: firstDataRow + misfit })
  }
  return frame
}

function tableStart(lines: readonly string[], from: number): number {
  const opens = (line: string, i: number) => line.startsWith('|') || (line.includes('|') && isRule(lines[i + 1] ?? ''))
  return lines.findIndex((line, i) => i >= from && opens(line, i))
}

function isRule(line: string): boolean {
  return line.includes('|') && splitRow(line).every((cell) => RULE.test(cell))
}
