import pl from 'nodejs-polars'
import { conform } from './conform.js'
import { Frame } from '../tables/frame.js'
import { readBytes } from './bytes.js'
import { readCsv } from './csv/read.js'
import { textOf, toUtf8 } from './encoding.js'
import { formatOf, type Format } from './formats.js'
import { readJson } from './json/read.js'
import { readMarkdown } from './markdown.js'
import type { ReadOptions } from './options.js'
import { atLine, inFile } from './place.js'

/** How JSON rows start. A CSV header may start with a bracket too, as in `[id],[name]`. */
const JSON_START = /^\s*(?:\[\s*(?:\{|\]\s*$)|\{\s*["}])/

/** Reads a file of any format. Bad input is an error that names the file, and the line and column where it has them. */
export function readFrame(path: string, options: ReadOptions = {}): Frame {
  return inFile(path, () => {
    const [bytes, named] = [readBytes(path), formatOf(path)]
    if (named === 'parquet') return conform(Frame.fromPolars(pl.readParquet(bytes)), options)
    return readTextFormat(toUtf8(bytes, options.encoding), named, options)
  })
}

function readTextFormat(utf8: Buffer, named: Format | undefined, options: ReadOptions): Frame {
  if (named === 'markdown') return readMarkdown(textOf(utf8), options)
  const start = utf8.toString('utf8', 0, 1000)
  if (start.startsWith('```')) throw atLine(1, 'This is a Markdown code fence. Remove it, and the one that closes it.')
  if (named === 'json' || named === 'jsonl' || JSON_START.test(start)) return readJson(textOf(utf8), options)
  return readCsv(utf8, options, named === 'tsv' ? '\t' : ',')
}
