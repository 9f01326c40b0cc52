import { doubt } from '../../doubts.js'
import { isSeparator } from '../../tables/header.js'
import { readingInFile } from '../../tables/type-row.js'
import { quote } from '../../text/words.js'
import { parseType } from '../../types/ddl.js'
import type { Schema } from '../../types/model.js'
import { atLine } from '../errors.js'
import type { CsvRow } from './rows.js'

/** The types that the line under the names declares, as a feature's table may, and the last row of that header. */
export function typesLine(
  names: readonly (string | undefined)[],
  rows: readonly CsvRow[],
  text: string,
  isThere?: boolean,
): { schema: Schema; lastRow: CsvRow } | undefined {
  const [first, second] = rows
  const [cells = [], ...below] = rows.map((row) => row.cells.map((cell) => cell?.trim() ?? ''))
  // A saved table marks its first row as data with quotes that its header does not have.
  const isMarked = first && text[first.start] === '"' && !text.startsWith('"')
  if (!first || isThere === false || cells.length !== names.length) return undefined
  if (!isThere && isMarked && !cells[0]!.includes(',')) return undefined
  const isSetOff = isSeparator(below[0])
  const reading = isThere ? 'types' : readingInFile(cells, below, isSetOff)
  if (reading === 'unsure') {
    const found = `The row ${quote(cells.join(', '))} looks like types, but was read as data.`
    const remedy = 'If it is types, put a row of *** under it. If it is data, put its first field in quotes.'
    doubt(atLine(first.line, `${found} ${remedy}`).message)
  }
  if (reading !== 'types') return undefined
  const schema = names.flatMap((name, i) => (name === undefined ? [] : { name, type: parseType(cells[i]!) }))
  return { schema, lastRow: isSetOff ? second! : first }
}
