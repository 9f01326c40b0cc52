import { lazyPackage } from '../lazy.js'

const stringWidth = lazyPackage<typeof import('string-width')>('string-width')

/** The columns a text takes in a terminal. */
export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth().default(text)
}

export function columnWidths(rows: readonly (readonly string[])[]): number[] {
  const widths: number[] = []
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, widthOf(cell))))
  return widths
}

/** One `| a | b |` line for each row, with the bars under one another. */
export function alignRows(rows: readonly (readonly string[])[]): string[] {
  const widths = columnWidths(rows)
  const pad = (cell: string, i: number) => cell + ' '.repeat(widths[i]! - widthOf(cell))
  return rows.map((row) => `| ${row.map(pad).join(' | ')} |`)
}

/** Cuts a text to a width, with `…` where it was cut. */
export function clip(text: string, width: number): string {
  if (text.length <= width * 4 && widthOf(text) <= width) return text
  let kept = ''
  for (const character of text) {
    if (widthOf(kept + character) >= width) break
    kept += character
  }
  return `${kept}…`
}

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

export function escapeCharacter(character: string): string {
  return ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`
}

/** Spells out characters that would be unseen, or would disturb a terminal. */
export function visible(text: string): string {
  return text.replace(/(?! )[\p{Cc}\p{Cf}\p{Z}]/gu, escapeCharacter)
}

export function indent(text: string, spaces = 2): string {
  return text.replace(/(^|\n)(?=[^\n])/g, `$1${' '.repeat(spaces)}`)
}
