import { explaining, SpecError } from '../errors.js'
import { Frame } from '../tables/frame.js'
import { quote } from '../text/words.js'
import { parseValue } from '../types/cells.js'
import { isNumeric, type DataType, type Value } from '../types/model.js'
import { givenTypes } from './declared.js'
import type { ReadOptions } from './options.js'
import { readingsOf, type Reading, type Written } from './readings.js'
import { misspelled, type Spelling } from './spellings/spelling.js'
import { DECIMAL_COMMA, DECIMAL_POINT } from './spellings/numbers.js'

/** A column of a text file, before it has a type. */
export interface TextColumn extends Written {
  name: string
  /** An error about a row, counted from 0, that says where the row is in the file. */
  refuse(row: number, problem: string): SpecError
}

export interface TypedColumn {
  type: DataType
  values: Value[]
}

const MIDNIGHT = /[T ]0?0:00(?::00(?:\.0+)?)?$/

export function frameOfTexts(columns: readonly TextColumn[], options: ReadOptions): Frame {
  const typed = typeColumns(columns, options)
  return Frame.fromValues(
    typed.map(({ type }, i) => ({ name: columns[i]!.name, type })),
    typed.map(({ values }) => values),
  )
}

export function typeColumns(columns: readonly TextColumn[], options: ReadOptions): TypedColumn[] {
  return chooseReadings(columns, options).map((reading, i) => parse(columns[i]!, reading))
}

/** Looks at the columns of one file together, since `31/01/2024` in one says what `03/04/2024` means in another. */
export function chooseReadings(columns: readonly TextColumn[], options: ReadOptions): Reading[] {
  const given = givenTypes(options)
  const readings = columns.map((column) => readingsOf(column, given.get(column.name), options))
  const shown = new Set(readings.flatMap(([only, other]) => (only?.spelling && !other ? only.spelling : [])))
  // Semicolons are what spreadsheets write where the decimal mark is a comma.
  const trustsPoints = !shown.has(DECIMAL_COMMA) && options.delimiter !== ';'
  return columns.map((column, i) => {
    const first = readings[i]![0]!
    const isPlain = first.spelling === DECIMAL_POINT && !column.texts.some((text) => text?.includes(','))
    return isPlain && trustsPoints ? first : choose(column, readings[i]!, shown)
  })
}

function choose(column: TextColumn, readings: Reading[], shown: Set<Spelling>): Reading {
  const first = readings[0]!
  const differsAt = (other: Reading) => first.texts.findIndex((text, row) => text !== other.texts[row])
  const rival = readings.slice(1).find((other) => differsAt(other) !== -1)
  if (!rival) return first
  const likely = readings.filter(({ spelling }) => shown.has(spelling!))
  if (likely.length === 1) return likely[0]!
  const row = differsAt(rival)
  const [name, one] = first.spelling!.option
  throw column.refuse(
    row,
    `${quote(column.texts[row]!)} could be ${first.texts[row]} or ${rival.texts[row]}. ` +
      `Set the option "${name}" to "${one}" or "${rival.spelling!.option[1]}", or declare the column a string.`,
  )
}

function parse(column: TextColumn, { type, texts, spelling, misfit }: Reading): TypedColumn {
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
  return { type, values }
}
