import type { Frame } from '../../tables/frame.js'
import { clip, visible } from '../../text/layout.js'
import { plural } from '../../text/words.js'
import { frameOfTexts, type TextColumn } from '../columns.js'
import { textOf } from '../encoding.js'
import { HEADER_REMEDY, namedColumns } from '../header.js'
import { nullWords, type ReadOptions } from '../options.js'
import { atLine, inFile, ofFile } from '../errors.js'
import { checkMemory, fitsMemory } from '../limits.js'
import type { CsvDialect } from './dialect.js'
import { csvRows, type CsvRow } from './rows.js'

/** Reads the rows in JavaScript. This defines what a CSV file means, and words every error. */
export function readInMemory(files: readonly CsvDialect[], options: ReadOptions): Frame[] {
  const { names, delimiter, path, headerLine } = files[0]!
  const nulls = nullWords(options)
  const texts = names.map((): (string | null)[] => [])
  const lines: number[] = []
  let count = 0
  const readRows = (file: CsvDialect) => {
    const [text, before] = [textOf(file.body), lines.length]
    const columns = file.names.map((name, i) => texts[name === names[i] ? i : names.indexOf(name)]!)
    for (const row of csvRows(text, file, file.bodyLine)) {
      const missing = names.length - row.cells.length
      if (missing < 0 || (missing > 0 && options.shortRows !== 'padded'))
        throw wrongWidth(row, text, file, lines.length === before)
      // A file that is too large is still searched for a faulty row, which may be all that keeps it from Polars.
      if (!fitsMemory((count += names.length), text.length)) continue
      columns.forEach((column, i) => {
        const cell = row.cells[i] ?? null
        column.push(cell !== null && nulls.includes(cell) ? null : cell === options.emptyText ? '' : cell)
      })
      lines.push(row.line)
    }
    checkMemory(count, text.length)
    return lines.length
  }
  const ends = files.map((file) => inFile(file.path, () => readRows(file)))
  const columnAt = (i: number, name: string): TextColumn => ({
    name,
    texts: texts[i]!,
    refuse: (row, problem) =>
      ofFile(files[ends.findIndex((end) => row < end)]!.path, atLine(lines[row]!, problem, name)),
  })
  const columns = namedColumns(names, columnAt, (problem) => ofFile(path, atLine(headerLine, problem)), options)
  return frameOfTexts(columns, { ...options, delimiter }).cutAt(ends.slice(0, -1))
}

function wrongWidth({ cells, line, start, end }: CsvRow, text: string, dialect: CsvDialect, isFirst: boolean): Error {
  const { names, delimiter, headerLine } = dialect
  const counts = `${plural(cells.length, 'field')}, but line ${headerLine} has ${names.length}`
  const remedy =
    cells.length > names.length
      ? `Field ${names.length + 1} has no column. Put double quotes around a value that holds "${visible(delimiter)}".`
      : `It ends before column ${cells.length + 1}, "${names[cells.length] ?? ''}". Write a null as an empty field, or set the option "short rows" to padded.`
  const row = clip(visible(text.slice(start, end).trimEnd()), 80)
  return atLine(line, `This row has ${counts}:\n\n  ${row}\n\n${remedy}${isFirst ? `\n${HEADER_REMEDY}` : ''}`)
}
