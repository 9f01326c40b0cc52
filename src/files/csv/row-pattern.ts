import { escaped, spaceOf } from './rows.js'
import { fits, type Shape } from './shapes.js'

/** Regular expressions for whole rows of a file whose bytes are read as Latin-1. */
export class RowPatterns {
  readonly blankLine: RegExp

  constructor(
    readonly delimiter: string,
    /** Words that stand for null in any column. */
    readonly nulls: readonly string[],
  ) {
    this.blankLine = new RegExp(`${spaceOf(delimiter)}\\r?\\n`, 'y')
  }

  /** Matches from one to `most` rows whose fields have these shapes, where `lastIndex` says. */
  rows(shapes: readonly (Shape | undefined)[], most: number): RegExp {
    const row = shapes.map((shape) => this.#field(shape?.pattern)).join(escaped(this.delimiter))
    return new RegExp(`(?:(?!${this.blankLine.source})${row}\\r?\\n){1,${most}}`, 'y')
  }

  /** No field can match in two ways, or a row that fails would be tried in all of them. */
  #field(pattern: string | undefined): string {
    if (pattern === undefined) return `(?:"[^"]*(?:""[^"]*)*"|[^"${escaped(this.delimiter)}\\r\\n]*)`
    const words = this.nulls.filter((word) => !fits([word], pattern)).map((word) => word.replace(/\W/g, escaped))
    const value = `(?:${[pattern, ...new Set(words)].join('|')}|)`
    return `(?:${value}|"${value}")`
  }
}
