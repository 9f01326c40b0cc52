import { doubtAtLevel2 } from '../doubts.js'
import type { Spot } from '../errors.js'
import { quote } from '../text/words.js'
import { filledCells, inferType } from '../types/infer.js'
import type { Field } from '../types/model.js'

const DIGITS = String.raw`(?:\d{1,3}(?:[,'’]\d{3})+(?:\.\d+)?|\d{1,3}(?:\.\d{3})+,\d+|\d+(?:[.,]\d+)?)`
const AMOUNT = new RegExp(String.raw`^[-+−(]?(?:\p{Sc} ?-?)?${DIGITS}(?: ?[%\p{Sc}])?\)?$`, 'u')
const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*'
const DAYS = [
  String.raw`\d\d?([/-])\d\d?\1(?:\d\d){1,2}|\d\d?\.\d\d?\.\d{4}|\d{4}[/-]\d\d?[/-]\d\d?`,
  String.raw`\d\d?[ -]${MONTH}[ -](?:\d\d){1,2}|${MONTH} \d\d?,? \d{4}`,
]
const DATE = new RegExp(String.raw`^(?:${DAYS.join('|')})(?:[ T]\d\d?:\d\d.*)?$`, 'i')
const NO_VALUE = /^(?:n\/?a|#[A-Z/0]+[!?]?|-|tbd)$/i

const LOOKS = [
  { pattern: AMOUNT, noun: 'a number', example: '1200.50' },
  { pattern: DATE, noun: 'a date', example: '2025-01-31' },
]

/** Doubts the cells of a column of text that look as a spreadsheet or SQL would write other values. */
export function doubtTexts({ name, isInferred }: Field, cells: readonly string[], spotOf: (row: number) => Spot): void {
  const quoted = cells.findIndex((cell) => /^['‘][^'‘’]*['’]$/.test(cell))
  if (quoted !== -1) {
    const remedy = 'Write the text with no quotes. If they belong to it, put double quotes around the whole.'
    doubtAtLevel2(
      `The single quotes of ${cells[quoted]} are part of the text, unlike in SQL. ${remedy}`,
      spotOf(quoted),
    )
  }
  if (!isInferred) return
  const filled = filledCells(cells)
  const values = filled.filter((cell) => !NO_VALUE.test(cell))
  const look = values.length > 0 && LOOKS.find(({ pattern }) => values.every((cell) => pattern.test(cell)))
  // Digits alone are text only if they are a code, such as 01234.
  const isOdd = (cell: string) => !/^\+?\d+$/.test(cell) && inferType([cell]).kind === 'string'
  const odd = look && filled.find(isOdd)
  if (!odd) return
  const remedy = NO_VALUE.test(odd) ? 'For no value, leave the cell empty' : `Write ${look.noun} as ${look.example}`
  doubtAtLevel2(
    `${quote(odd)} makes the column ${quote(name)} text, which is compared by the alphabet. ` +
      `${remedy}. If it is text, head the column "${name}: string".`,
    spotOf(cells.indexOf(odd)),
  )
}
