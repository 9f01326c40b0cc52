import { Frame } from '../tables/frame.js'
import { STRING } from '../types/model.js'
import { placeName } from './header.js'
import { readText } from './text.js'

const PADDING = 'n/a'

/** One row for each line, blank ones too. */
export function linesOf(path: string, encoding?: string): Frame {
  const lines = readText(path, encoding).split('\n')
  if (lines.at(-1) === '') lines.pop()
  return Frame.fromValues([{ name: 'line', type: STRING }], [lines])
}

/** One row for each line that has words, and as many columns as the longest has words. */
export function wordsOf(path: string, encoding?: string): Frame {
  const rows = readText(path, encoding)
    .split('\n')
    .flatMap((line) => (line.trim() ? [line.trim().split(/\s+/)] : []))
  const width = rows.reduce((most, words) => Math.max(most, words.length), 1)
  const schema = Array.from({ length: width }, (_, i) => ({ name: placeName(i), type: STRING }))
  return Frame.fromValues(
    schema,
    schema.map((_, i) => rows.map((words) => words[i] ?? PADDING)),
  )
}
