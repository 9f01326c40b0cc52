import { isChanged, type TableExhibit } from '../record/exhibit.js'
import { typeIn } from '../types/ddl.js'
import { isNumeric } from '../types/model.js'

const NUMBER = /^[-+]?\d[\d,]*(?:\.\d+)?$/

/** Which columns hold numbers: by their type, or else by their cells. */
export function numericColumns({ columns, rows }: TableExhibit): boolean[] {
  return columns.map(({ type }, i) => {
    const parsed = type === undefined ? undefined : typeIn(type)
    if (parsed) return isNumeric(parsed)
    const cells = rows.flatMap(({ cells }) => cells[i] || [])
    return cells.length > 0 && cells.every((cell) => !isChanged(cell) && NUMBER.test(cell))
  })
}

/** Which columns stand before a table's own: how a row differs, and where it is. */
export function marginOf({ rows }: TableExhibit): { marks: boolean; places: boolean } {
  return { marks: rows.some(({ mark }) => mark), places: rows.some(({ place }) => place) }
}
