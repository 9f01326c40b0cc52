import pl from 'nodejs-polars'
import { widen } from '../../compare/common-type.js'
import { Frame } from '../../tables/frame.js'
import { sideBySide, slot, withNames } from '../../tables/polars.js'
import { BOOLEAN, type DataType, type Schema } from '../../types/model.js'

/** The columns at some positions, as a frame of their own. */
export function columnAt(frame: Frame, ...columns: number[]): Frame {
  return frame.select(columns.map((column) => frame.schema[column]!.name))
}

export function widenedColumn(frame: Frame, column: number, type: DataType): Frame {
  return widen(columnAt(frame, column), [type])
}

/** The schema of a frame of answers. */
export function booleans(count: number): Schema {
  return Array.from({ length: count }, (_, i) => ({ name: slot(i), type: BOOLEAN }))
}

/** The rows of `frame` for which "every column of `answers` is true" is `side`, in their order. */
export function rowsOnSide(frame: Frame, answers: Frame, side: boolean): Frame {
  if (answers.schema.length === 0) return side ? frame : frame.head(0)
  if (frame.isSmall) {
    const rows = Array.from({ length: frame.height }, (_, row) => row)
    return frame.take(rows.filter((row) => answers.row(row).every(Boolean) === side))
  }
  const names = answers.schema.map((_, i) => `answer${i}`)
  const meetsAll = pl.allHorizontal(names.map((name) => pl.col(name)))
  const both = sideBySide(frame.data, withNames(answers.data, names)).lazy()
  const kept = both.filter(side ? meetsAll : meetsAll.not()).select(...frame.schema.map((_, i) => slot(i)))
  return Frame.fromData(frame.schema, kept.collectSync())
}
