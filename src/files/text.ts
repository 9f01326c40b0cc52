import { readBytes } from './bytes.js'
import { textOf, toUtf8 } from './encoding.js'
import { inFile } from './place.js'

/** The text of a file in any encoding, gzipped or not, with every line end as `\n`. */
export function readText(path: string, encoding?: string): string {
  return inFile(path, () => textOf(toUtf8(readBytes(path), encoding)).replace(/\r\n?/g, '\n'))
}
