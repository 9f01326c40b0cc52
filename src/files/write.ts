import { appendFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { SpecError } from '../errors.js'
import type { Frame } from '../tables/frame.js'
import { inUtc, toParquet } from './binary/frames.js'
import { arrowWithoutViews } from './binary/plain-texts.js'
import { findFormula } from './csv/formulas.js'
import { csvLines } from './csv/write.js'
import { writeWhole } from './drafts.js'
import { inFile, shownPath } from './errors.js'
import { formatOf, type Format } from './formats.js'
import { jsonArrayLines, jsonLines } from './json/write.js'
import { inPieces } from './pieces.js'
import { workbookPieces } from './xlsx/write.js'

/** What to do about text in a CSV or TSV file that a spreadsheet would run. */
export interface Saving {
  escapeFormulas?: boolean
  /** Hears of the first such cell of a file, unless they are escaped. The warning ends with how to ask for that. */
  formulas?: { warn: (message: string) => void; option: string }
}

/** The content of a file, in pieces. */
type Writer = (frame: Frame, saving: Saving) => Iterable<string | Uint8Array>

const WRITERS: Partial<Record<Format, Writer>> = {
  csv: (frame, { escapeFormulas }) => inPieces(csvLines(frame, ',', escapeFormulas)),
  tsv: (frame, { escapeFormulas }) => inPieces(csvLines(frame, '\t', escapeFormulas)),
  json: (frame) => inPieces(jsonArrayLines(frame)),
  jsonl: (frame) => inPieces(jsonLines(frame)),
  xlsx: workbookPieces,
  parquet: (frame) => [toParquet(inUtc(frame))],
  arrow: (frame) => [arrowWithoutViews(inUtc(frame).toPolars().writeIPCStream(), 'file')],
  arrows: (frame) => [arrowWithoutViews(inUtc(frame).toPolars().writeIPCStream(), 'stream')],
}

/** The format that a file of this name is written in. It refuses a name that cannot be written. */
export function formatToWrite(path: string): Format {
  return inFile(path, () => {
    const format = formatOf(path)
    // Excel refuses a plain workbook under the name of one with macros.
    if (format && WRITERS[format] && !/\.xlsm(?:\.gz)?$/i.test(path)) return format
    throw new SpecError('To say its format, end the name in .csv, .tsv, .json, .jsonl, .xlsx, .parquet or .arrow.')
  })
}

/** Writes a file whole or not at all, and makes its folder. */
export function writeFrame(frame: Frame, path: string, saving?: Saving): void {
  writeFrames([[frame, path]], saving)
}

/** Writes several files. None takes its place until all are complete. */
export function writeFrames(outputs: readonly (readonly [Frame, string])[], saving: Saving = {}): void {
  const files = outputs.map(([frame, path]) => {
    const write = WRITERS[formatToWrite(path)]!
    const fill = (draft: string) => {
      if (frame.schema.length === 0) throw new SpecError('The table has no columns, so there is nothing to write.')
      const gzipped = /\.gz$/i.test(path)
      for (const piece of write(frame, saving)) appendFileSync(draft, gzipped ? gzipSync(piece) : piece)
    }
    return { path, fill }
  })
  writeWhole(files)
  for (const [frame, path] of outputs) if (mindsFormulas(path, saving)) warnOfFormula(findFormula(frame), path, saving)
}

/** Whether to look for a formula in what was saved. */
export function mindsFormulas(path: string, { escapeFormulas, formulas }: Saving): boolean {
  const format = formatOf(path)
  return (format === 'csv' || format === 'tsv') && !escapeFormulas && formulas !== undefined
}

export function warnOfFormula(found: string | undefined, path: string, { formulas }: Saving): void {
  if (!found || !formulas) return
  const remedy = `To open the table in one, save it as .xlsx, or put ' before such cells with ${formulas.option}.`
  formulas.warn(`${shownPath(path)}: ${found} ${remedy}`)
}
