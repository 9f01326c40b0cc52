import { isNullCell } from '../types/cells.js'
import { TIMESTAMP_TEXT } from '../types/dates.js'
import { inferType } from '../types/infer.js'
import { DOUBLE, isNumeric, isTemporal, STRING, type DataType } from '../types/model.js'
import type { ReadOptions } from './options.js'
import { dateSpellings } from './spellings/dates.js'
import { DECIMAL_POINT, numberSpellings } from './spellings/numbers.js'
import type { Spelling } from './spellings/spelling.js'

export type Texts = readonly (string | null)[]

/** A column as a file has it. */
export interface Written {
  texts: Texts
  /** What the file itself says they are, as JSON does. Its numbers have one spelling, and its strings are no numbers. */
  marked?: 'numbers' | 'strings'
}

/** One way to understand a column: its type, and its texts as a feature would have them. */
export interface Reading {
  type: DataType
  texts: Texts
  spelling?: Spelling
  /** The first row that is not in the spelling. */
  misfit?: number
}

/** The ways to understand a column, of which there is at least one. `03/04/2024` has two. */
export function readingsOf(column: Written, given: DataType | undefined, options: ReadOptions): Reading[] {
  const asText = [{ type: STRING, texts: column.texts }]
  if (given ? given.kind === 'string' : options.infer === false) return asText
  const texts = asValues(column.texts)
  const dates = dateSpellings(options.dateFormat)
  const numbers = column.marked === 'numbers' ? [] : numberSpellings(options.decimalMark)
  if (given) {
    if (given.kind !== 'date' && given.kind !== 'timestamp')
      return declared(texts, given, isNumeric(given) ? numbers : [])
    const isIso = !options.dateFormat && present(texts).every((text) => TIMESTAMP_TEXT.test(text))
    return declared(texts, given, isIso ? [] : dates)
  }
  const readings = inferred(texts, dates, numbers, options)
  const allowed = column.marked === 'strings' ? readings.filter(({ type }) => isTemporal(type)) : readings
  return allowed.length > 0 ? allowed : asText
}

/** The texts of a column that is not a string: trimmed, and null where they say so. */
export function asValues(texts: Texts): Texts {
  return texts.map((text) => {
    const trimmed = text?.trim() ?? ''
    return isNullCell(trimmed) || trimmed === 'None' ? null : trimmed
  })
}

export function present(texts: Texts): string[] {
  return texts.filter((text) => text !== null)
}

function inferred(texts: Texts, dates: Spelling[], numbers: Spelling[], options: ReadOptions): Reading[] {
  const under = (spellings: Spelling[]) =>
    spellings.flatMap((spelling): Reading[] => {
      if (misfitOf(texts, spelling) !== undefined) return []
      const plain = rewritten(texts, spelling)
      const type = inferType(present(plain))
      return type === STRING ? [] : [{ type, texts: plain, spelling }]
    })
  const [asked] = under([...(options.dateFormat ? dates : []), ...(options.decimalMark ? numbers : [])])
  if (asked) return [asked]

  const type = inferType(present(texts))
  if (type === DOUBLE && numbers.length > 1 && texts.some((text) => text?.includes('.'))) {
    return [{ type, texts, spelling: DECIMAL_POINT }, ...under(numbers.slice(1))]
  }
  if (type !== STRING) return [{ type, texts }]
  // Groups of digits alone are as likely to be 501 234 567 or 192.168.100.200 as an amount.
  const isAmount = ({ type }: Reading) => type === DOUBLE || texts.some((text) => text && /[,−]/.test(text))
  return [...under(numbers).filter(isAmount), ...under(dates)]
}

/** Where no spelling fits every text, the one that fits longest, so that the error is about the real offender. */
function declared(texts: Texts, type: DataType, spellings: Spelling[]): Reading[] {
  if (spellings.length === 0) return [{ type, texts }]
  const tried = spellings.map((spelling) => ({ spelling, misfit: misfitOf(texts, spelling) }))
  const fitting = tried.filter(({ misfit }) => misfit === undefined)
  const best = fitting.length > 0 ? fitting : [tried.reduce((a, b) => (b.misfit! > a.misfit! ? b : a))]
  return best.map(({ spelling, misfit }) => ({ type, texts: rewritten(texts, spelling), spelling, misfit }))
}

function misfitOf(texts: Texts, { rewrite }: Spelling): number | undefined {
  const row = texts.findIndex((text) => text !== null && rewrite(text) === undefined)
  return row === -1 ? undefined : row
}

function rewritten(texts: Texts, { rewrite }: Spelling): Texts {
  return texts.map((text) => text && (rewrite(text) ?? text))
}
