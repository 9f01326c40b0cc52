import { doubtAtLevel2 } from '../doubts.js'
import { explaining, SpecError } from '../errors.js'
import { Frame } from '../tables/frame.js'
import { quote } from '../text/words.js'
import { parseValue } from '../types/cells.js'
import { isNumeric, STRING, type Field, type Value } from '../types/model.js'
import { givenTypes } from './declared.js'
import type { ReadOptions } from './options.js'
import { asValues, present, candidatesFor, type Candidate, type Written } from './type-candidates.js'
import { misspelled, type Spelling } from './spellings/spelling.js'
import { DECIMAL_COMMA, DECIMAL_POINT } from './spellings/numbers.js'

/** A column of a text file, before it has a type. */
export interface TextColumn extends Written {
  name: string
  /** An error about a row, counted from 0, that says where the row is in the file. */
  refuse(row: number, problem: string): SpecError
}

export interface TypedColumn extends Field {
  values: Value[]
}

const MIDNIGHT = /[T ]0?0:00(?::00(?:\.0+)?)?$/

export function frameOf(columns: readonly TypedColumn[]): Frame {
  const schema = columns.map(({ name, type, isInferred }) => ({ name, type, ...(isInferred && { isInferred }) }))
  const values = columns.map((column) => column.values)
  return Frame.fromValues(schema, values)
}

export function frameOfTexts(columns: readonly TextColumn[], options: ReadOptions): Frame {
  return frameOf(typeColumns(columns, options))
}

export function typeColumns(columns: readonly TextColumn[], options: ReadOptions): TypedColumn[] {
  const given = givenTypes(options)
  return chooseTypes(columns, options).map((candidate, i) => {
    const column = columns[i]!
    if (given.has(column.name)) return parse(column, retyped(column, candidate, options))
    return { ...parse(column, candidate), ...(options.infer !== false && { isInferred: true }) }
  })
}

function retyped(column: TextColumn, candidate: Candidate, { retype }: ReadOptions): Candidate {
  if (!retype || candidate.type.kind === 'string') return candidate
  const cells = candidate.texts.flatMap((text, row) => {
    if (text === null) return []
    // Quotes in a file are only its syntax, and a sign before 1,234,567 makes no phone number.
    return column.texts[row]!.includes(',') ? text.replace(/^\+/, '') : text
  })
  const type = retype({ name: column.name, type: candidate.type }, cells)
  return type.kind === 'string' ? { type, texts: column.texts } : { ...candidate, type }
}

/** Looks at the columns of one file together, since `31/01/2024` in one says what `03/04/2024` means in another. */
export function chooseTypes(columns: readonly TextColumn[], options: ReadOptions): Candidate[] {
  const given = givenTypes(options)
  const candidates = columns.map((column) => candidatesFor(column, given.get(column.name), options))
  const sure = candidates.map(([only, other]) => (other ? undefined : only?.spelling))
  for (const [i, column] of columns.entries()) {
    if (sure[i] !== DECIMAL_COMMA || options.decimalMark || given.has(column.name) || !mayBeLists(column)) continue
    const hasPoints = columns.some(
      ({ texts }, j) => sure[j] === DECIMAL_POINT && texts.some((text) => text?.includes('.')),
    )
    if (hasPoints) candidates[i] = [{ type: STRING, texts: column.texts }]
    else if (options.delimiter === ';' || looksLikeMoney(column)) continue
    else doubtComma(column)
    sure[i] = undefined
  }
  const shown = new Set(sure.filter((spelling) => spelling !== undefined))
  // Semicolons are what spreadsheets write where the decimal mark is a comma.
  const trustsPoints = !shown.has(DECIMAL_COMMA) && options.delimiter !== ';'
  return columns.map((column, i) => {
    const first = candidates[i]![0]!
    const isPlain = first.spelling === DECIMAL_POINT && !column.texts.some((text) => text?.includes(','))
    return isPlain && trustsPoints ? first : choose(column, candidates[i]!, shown)
  })
}

/** `2,4` may be two floors, but `2,05`, `0,5` and `1.200,5` are no list. */
function mayBeLists({ texts }: TextColumn): boolean {
  return present(asValues(texts)).every((text) => /^\d+$|^[1-9]\d*,[1-9]\d*$/.test(text))
}

function looksLikeMoney({ texts }: TextColumn): boolean {
  return present(asValues(texts)).every((text) => /,\d\d$/.test(text))
}

function doubtComma(column: TextColumn): void {
  const row = column.texts.findIndex((text) => text?.includes(','))
  const found = `${quote(column.texts[row]!)} was read as a number with a decimal comma, but may be a list.`
  doubtAtLevel2(
    column.refuse(row, `${found} Set the option "decimal mark" to ",", or to "." to keep it as text.`).message,
  )
}

function choose(column: TextColumn, candidates: Candidate[], shown: Set<Spelling>): Candidate {
  const first = candidates[0]!
  const differsAt = (other: Candidate) => first.texts.findIndex((text, row) => text !== other.texts[row])
  const rival = candidates.slice(1).find((other) => differsAt(other) !== -1)
  if (!rival) return first
  const likely = candidates.filter(({ spelling }) => shown.has(spelling!))
  if (likely.length === 1) return likely[0]!
  const row = differsAt(rival)
  const [name, one] = first.spelling!.option
  throw column.refuse(
    row,
    `${quote(column.texts[row]!)} could be ${first.texts[row]} or ${rival.texts[row]}. ` +
      `Set the option "${name}" to "${one}" or "${rival.spelling!.option[1]}", or declare the column a string.`,
  )
}

function parse(column: TextColumn, { type, texts, spelling, misfit }: Candidate): TypedColumn {
  const values: Value[] = []
  explaining(
    () => {
      for (const text of texts) {
        const value = text === null ? null : parseValue(type.kind === 'date' ? text.replace(MIDNIGHT, '') : text, type)
        if (values.length === misfit) throw new SpecError(misspelled(text!, spelling!))
        values.push(value)
      }
    },
    ({ message }) => {
      const row = values.length
      const asWritten = message.replace(quote(texts[row]!), () => quote(column.texts[row]!))
      const remedy = row === misfit && !isNumeric(type) ? ' Or set the option "date format", as in dd/MM/yy.' : ''
      return column.refuse(row, asWritten + remedy)
    },
  )
  return { name: column.name, type, values }
}
