import { isUtf8 } from 'node:buffer'
import type { Doubt } from '../doubts.js'

/** Something wrong at a place in a feature file. Lines and columns count from 1. */
export interface Problem {
  line: number
  column: number
  message: string
  /** Allowed, but probably not what was meant. */
  doubt?: Pick<Doubt, 'level'>
  /** It may be no fault, and so never fails. */
  isWarning?: boolean
}

/** A feature file as Cucumber reads it, which is always as UTF-8. */
export interface FeatureText {
  lines: readonly string[]
  isMarkdown: boolean
  /** Set when that reading is not what the author wrote. */
  misread?: Problem
}

export function featureText(uri: string, bytes: Buffer): FeatureText {
  const lines = bytes.toString('utf8').split(/\r?\n/)
  return { lines, isMarkdown: uri.endsWith('.md'), misread: findMisreading(bytes, lines) }
}

function findMisreading(bytes: Buffer, lines: readonly string[]): Problem | undefined {
  const at = (index: number, character: string, message: string) => ({
    line: index + 1,
    column: lines[index]!.indexOf(character) + 1,
    message,
  })
  if (bytes.subarray(0, 4).includes(0)) {
    return {
      line: 1,
      column: 1,
      message: 'The file is in UTF-16 or UTF-32, which Cucumber cannot read. Save it as UTF-8.',
    }
  }
  if (!isUtf8(bytes)) {
    const index = bytes
      .toString('latin1')
      .split('\n')
      .findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')))
    return at(index, '\uFFFD', 'The file is not in UTF-8, so Cucumber garbles this line. Save the file as UTF-8.')
  }
  if (lines.length <= 2 && /\r\s*\S/.test(lines[0]!)) {
    return at(0, '\r', 'The lines end in CR alone, so Cucumber reads them as one. Save the file with LF or CRLF.')
  }
  return undefined
}
