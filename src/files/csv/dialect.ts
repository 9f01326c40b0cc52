import { attempt, SpecError } from '../../errors.js'
import { visible } from '../../text/layout.js'
import type { Schema } from '../../types/model.js'
import { findHeader, readNames, TOP_ROWS } from '../header.js'
import { isEmptyRow } from '../text-row.js'
import { MIB } from '../limits.js'
import type { ReadOptions } from '../options.js'
import { atLine } from '../errors.js'
import { checkHasHeader } from './missing-header.js'
import { csvRows, type CsvRow, type Syntax } from './rows.js'
import { typesLine } from './types-line.js'

/** What the top of a file says about the rest. */
export interface CsvDialect extends Syntax {
  /** Absent for text that was pasted into a feature. */
  path?: string
  names: (string | undefined)[]
  /** What a line under the names declares. */
  types: Schema
  headerLine: number
  /** The rows under the header, and the number of their first line. */
  body: Buffer
  bodyLine: number
}

export const DELIMITERS = [',', ';', '\t', '|']
const BLANK_ROW: CsvRow = { cells: [null], line: 1, lastLine: 1, start: 0, end: 0 }
const CTRL_Z = 0x1a
const TOP_BYTES = 4 * MIB
/** A first line that tells Excel the delimiter. */
const SEP_LINE = /^"?sep=(.)"?(?=[\r\n])/i

/** Undefined for a file with nothing in it. `usual` is the delimiter that the file's extension suggests. */
export function detectDialect(utf8: Buffer, options: ReadOptions, usual: string): CsvDialect | undefined {
  const top = utf8.toString('utf8', 0, TOP_BYTES)
  const [sepLine = '', stated] = SEP_LINE.exec(top) ?? []
  const text = top.slice(sepLine.length)
  const delimiter = options.delimiter ?? stated ?? detectDelimiter(text, options, usual)
  const rows = topRows(text, delimiter, options)
  const isOnlyNulls = options.header === false && options.schema?.length === 1 && text !== ''
  const header = rows[findHeader(rows, options)] ?? (isOnlyNulls ? BLANK_ROW : undefined)
  if (!header) {
    // A fault in the first rows is the likelier cause, and this throws it.
    Array.from(csvRows(text, syntaxOf(delimiter, options)))
    if (typeof options.header === 'number')
      throw new SpecError(`No row starts on line ${options.header}, the "header".`)
    return undefined
  }
  const below = rows.slice(rows.indexOf(header) + 1)
  if (options.header === undefined) checkHasHeader(header, below, options.isPart)
  const names = readNames(header, options, (problem) => atLine(header.line, problem))
  const typed = options.header === false ? undefined : typesLine(names, below, text, options.typeRow)
  const keepsBlankLines = names.length === 1
  const last = options.header === false ? undefined : (typed?.lastRow ?? header)
  const rest = utf8.subarray(Buffer.byteLength(sepLine + text.slice(0, last?.end ?? (sepLine ? header.start : 0))))
  const gaps = text.slice(header.start, header.end).split(delimiter)
  const spaced = (gap: string, i: number) => i === 0 || gap.startsWith(' ') || gaps[i - 1]!.endsWith(' ')
  return {
    ...syntaxOf(delimiter, options),
    padded: gaps.length > 1 && gaps.every(spaced),
    keepsBlankLines,
    names,
    types: typed?.schema ?? [],
    headerLine: header.line,
    body: keepsBlankLines
      ? rest.subarray(0, rest.at(-1) === CTRL_Z ? -1 : undefined)
      : withoutLeftovers(rest, delimiter),
    bodyLine: last ? last.lastLine + 1 : sepLine ? header.line : 1,
  }
}

/** Spreadsheets leave rows of bare delimiters under a table, and DOS a Ctrl-Z. Inside it, such a row is of nulls. */
function withoutLeftovers(body: Buffer, delimiter: string): Buffer {
  const [lineEnds, bare] = [Buffer.from('\r\n'), Buffer.from(` \t\r\n\x1a${delimiter}`)]
  let end = body.findLastIndex((byte) => !bare.includes(byte)) + 1
  while (end > 0 && end < body.length && !lineEnds.includes(body[end]!)) end++
  return body.subarray(0, end)
}

/** The delimiter that splits the header, and all the rows under it alike. */
function detectDelimiter(text: string, options: ReadOptions, usual: string): string {
  const splitting = DELIMITERS.flatMap((delimiter) => {
    if (delimiter === options.quote || delimiter === options.escape) return []
    const rows = topRows(text, delimiter, options)
    const [header, ...under] = rows.slice(findHeader(rows, options)).filter((row) => !isEmptyRow(row))
    const width = header?.cells.length ?? 0
    const isPadded = (count: number) => options.shortRows === 'padded' && count < width
    const alike = under.filter(({ cells }) => cells.length === width || isPadded(cells.length)).length
    return width > 1 ? { delimiter, width, alike, even: alike === under.length, line: header!.line } : []
  })
  const [best, next] = splitting.sort((a, b) => +b.even - +a.even || b.alike - a.alike || b.width - a.width)
  if (!best) return usual === ',' && options.decimalMark === ',' ? ';' : usual
  if (!next?.even || next.alike < best.alike || (best.alike === 0 && next.width < best.width)) return best.delimiter
  const rivals = [best.delimiter, next.delimiter]
  if (rivals.includes('\t')) return '\t'
  if (options.decimalMark === ',' && rivals.includes(',')) return rivals.find((each) => each !== ',')!
  const choices = rivals.map((each) => `"${visible(each)}"`).join(' or by ')
  throw atLine(best.line, `The fields could be separated by ${choices}. Set the option "delimiter".`)
}

function syntaxOf(delimiter: string, { quote, escape, comment }: ReadOptions): Syntax {
  const twice = [quote, escape].includes(delimiter)
  if (twice) throw new SpecError(`"${delimiter}" cannot be the delimiter and also the quote or the escape.`)
  return { delimiter, quote, escape, comment }
}

/** The first rows, as far as they can be read with this delimiter. */
function topRows(text: string, delimiter: string, options: ReadOptions): CsvRow[] {
  const rows: CsvRow[] = []
  const wanted = TOP_ROWS + (typeof options.header === 'number' ? options.header : 0)
  attempt(() => {
    for (const row of csvRows(text, syntaxOf(delimiter, options))) if (rows.push(row) === wanted) break
  })
  return rows
}
