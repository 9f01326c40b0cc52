import { SpecError } from '../errors.js'
import type { Grid } from '../tables/header.js'
import { quote } from '../text/words.js'
import { RESULT } from '../world/case.js'
import type { Scenario } from '../world/scenario.js'

/** What a step is run with. `grid` and `text` hold its table or doc string, if it `takes` one. */
export interface Call {
  scenario: Scenario
  grid: Grid
  text: string
}

/** The kinds of table that `cucumber-frames lint` can judge without running the step. */
export type TableKind =
  | 'rows'
  | 'sideways rows'
  | 'parameters'
  | 'schema'
  | 'schema with defaults'
  | 'checks'
  | 'column list'
  | 'file options'

/** One step of the language. */
export interface StepDefinition {
  keyword: 'Given' | 'When' | 'Then'
  /**
   * The wording. Each of these gives `run` an argument, which is undefined if it is in an `[optional part]` left out:
   * `"any text"` a string; `TABLE` a `TableRef`; `N` a number; `OPTIONS` and `VALUE` their text;
   * `(this|that)` the words chosen.
   * `frame` may stand for `table`, and `row` for `rows`.
   */
  pattern: string
  takes?: 'table' | 'doc string'
  /** What its table holds. */
  holds?: TableKind
  /** What it compares a table with, for `cucumber-frames accept`. */
  expects?: 'rows' | 'some rows' | 'file'
  /** A `Given` or `When` that gives no table and runs no job, so that nothing need be judged after it. */
  isAside?: true
  /** Whether a `When` with this doc string only cleans up, and so is an aside too. */
  tidiesUp?: (text: string) => boolean
  /** Whether a `Then` that passes on a table with no rows has said that it should have none. */
  statesRows?: (...values: never[]) => boolean
  /** A `Then` that means something even of a table with no rows. */
  suitsEmpty?: true
  summary: string
  /** The step as it would stand in a feature. */
  example: string
  run(call: Call, ...values: never[]): void | Promise<void>
}

export interface Wording {
  /** With no groups, so that Cucumber converts nothing with a user's parameter types. */
  regexp: RegExp
  valuesIn(text: string): unknown[]
  /** Which of the values is the text of `OPTIONS`, if any is. */
  optionsAt: number | undefined
  /** Which of them is the first `TABLE`, if any is. */
  tableAt: number | undefined
}

const QUOTED = String.raw`"((?:[^"\\]|\\.)*\\?)"`
const TOKEN = /"[^"]*"|\([^)]*\)|\b(?:TABLE|OPTIONS|VALUE|N|tables?|rows)\b|:$|[[\].]/g

export function compileWording(pattern: string): Wording {
  const readers: ((text: string | undefined) => unknown)[] = []
  const capture = (source: string, read: (typeof readers)[number] = (text) => text) => (readers.push(read), source)
  let optionsAt: number | undefined
  let tableAt: number | undefined
  const source = pattern.replace(TOKEN, (token) => {
    if (token.startsWith('"')) return capture(QUOTED, unescape)
    if (token.startsWith('(')) return capture(token)
    if (token === 'TABLE') {
      tableAt ??= readers.length
      return capture(`the (?:result|(?:table|frame) ${QUOTED})`, (name) => unescape(name) ?? RESULT)
    }
    if (token === 'OPTIONS') return ((optionsAt = readers.length), capture('(.+?)'))
    if (token === 'VALUE') return capture('(".*"|.+?)')
    if (token === 'N') return capture(String.raw`(-?\d[\d,_.]*)`, (text) => text && readNumber(text))
    if (token.startsWith('table')) return token.replace('table', '(?:table|frame)')
    return { rows: 'rows?', '[': '(?:', ']': ')?', ':': ':?', '.': '\\.' }[token]!
  })
  const capturing = new RegExp(`^${source}$`)
  return {
    regexp: new RegExp(capturing.source.replace(/\((?!\?)/g, '(?:')),
    optionsAt,
    tableAt,
    valuesIn: (text) => {
      const groups = capturing.exec(text)!
      return readers.map((read, i) => read(groups[i + 1]))
    },
  }
}

function unescape(text: string | undefined): string | undefined {
  return text?.replaceAll('\\"', '"')
}

function readNumber(text: string): number {
  const number = Number(text.replace(/[,_]/g, ''))
  if (/^-?(?:\d+|\d{1,3}(?:[,_]\d{3})+)$/.test(text) && Number.isSafeInteger(number)) return number
  throw new SpecError(`${quote(text)} is not a whole number.`)
}
