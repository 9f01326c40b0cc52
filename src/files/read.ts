import { SpecError } from '../errors.js'
import type { Frame } from '../tables/frame.js'
import { readBinary } from './binary/frames.js'
import type { BinaryFormat } from './binary/helper.js'
import { readBytes, startsWith } from './bytes.js'
import { conform } from './conform.js'
import { readCsv } from './csv/read.js'
import { textOf, toUtf8 } from './encoding.js'
import { formatOf, type Format } from './formats.js'
import { readJson } from './json/read.js'
import { readMarkdown } from './markdown.js'
import type { ReadOptions } from './options.js'
import { atLine, inFile } from './place.js'
import { readWorkbook } from './xlsx/read.js'

/** The bytes that each format starts with. */
const SIGNATURES: [string, BinaryFormat | 'xlsx' | 'xls'][] = [
  ['PAR1', 'Parquet'],
  ['ARROW1\0', 'Arrow'],
  ['\xff\xff\xff\xff', 'Arrow'],
  ['Obj\x01', 'Avro'],
  ['PK\x03\x04', 'xlsx'],
  ['\xd0\xcf\x11\xe0', 'xls'],
]
const BINARY_NAMES: readonly (Format | undefined)[] = ['parquet', 'arrow', 'arrows', 'avro', 'xlsx']

/** How JSON rows start. A CSV header may start with a bracket too, as in `[id],[name]`. */
const JSON_START = /^\s*(?:\[\s*(?:\{|\]\s*$)|\{\s*["}])/

/** Reads a file of any format. Bad input is an error that names the file, and the line and column where it has them. */
export function readFrame(path: string, options: ReadOptions = {}): Frame {
  return inFile(path, () => {
    const [bytes, named] = [readBytes(path), formatOf(path)]
    const signed = signatureOf(bytes, named)
    if (signed === 'xlsx') return readWorkbook(bytes, options)
    if (signed === 'xls') throw new SpecError('It is an old .xls workbook, or has a password. Save it as plain .xlsx.')
    if (signed) return conform(readBinary(bytes, signed), options)
    if (BINARY_NAMES.includes(named)) throw notAsNamed(bytes, named!)
    return readTextFormat(toUtf8(bytes, options.encoding), named, options)
  })
}

function signatureOf(bytes: Buffer, named: Format | undefined) {
  const format = SIGNATURES.find(([signature]) => startsWith(bytes, signature))?.[1]
  // PAR1 may be the name of a column.
  return format === 'Parquet' && named !== 'parquet' && !bytes.includes(0) ? undefined : format
}

function notAsNamed(bytes: Buffer, named: Format): SpecError {
  if (bytes.length === 0) return new SpecError('It is empty: it has 0 bytes.')
  if (startsWith(bytes, 'version https://git-lfs')) return new SpecError('It is a Git LFS pointer. Run: git lfs pull')
  return new SpecError(`Its name says ${named}, but its content is something else.`)
}

function readTextFormat(utf8: Buffer, named: Format | undefined, options: ReadOptions): Frame {
  if (named === 'markdown') return readMarkdown(textOf(utf8), options)
  const start = utf8.toString('utf8', 0, 1000)
  if (start.startsWith('```')) throw atLine(1, 'This is a Markdown code fence. Remove it, and the one that closes it.')
  if (named === 'json' || named === 'jsonl' || JSON_START.test(start)) return readJson(textOf(utf8), options)
  return readCsv(utf8, options, named === 'tsv' ? '\t' : ',')
}
