import { SpecError } from '../../errors.js'
import { grouped, plural } from '../../text/words.js'

/** How many rows a random table may have. */
export interface Size {
  min: number
  max: number
}

export const ANY_SIZE: Size = { min: 0, max: 20 }

const MOST_ROWS = 10_000_000
const MOST_CASES = 100_000
/** All the cases of a property are in memory at once. */
const MOST_CELLS = 20_000_000

export function checkSize(min: number, max = min): Size {
  for (const rows of [min, max]) {
    if (Number.isInteger(rows) && rows >= 0 && rows <= MOST_ROWS) continue
    throw new SpecError(`A random table has from 0 to ${grouped(MOST_ROWS)} rows, not ${String(rows)}.`)
  }
  if (min > max) throw new SpecError(`No table has ${min} to ${max} rows. Put the smaller number first.`)
  return { min, max }
}

export function checkCases(cases: number): number {
  if (Number.isInteger(cases) && cases >= 1 && cases <= MOST_CASES) return cases
  const reason = cases === 0 ? ' With none, the property would pass whatever the code did.' : ''
  throw new SpecError(`The number of cases must be from 1 to ${grouped(MOST_CASES)}, not ${String(cases)}.${reason}`)
}

/** `cells` is the average for one case. */
export function checkRoom(cases: number, cells: number): void {
  if (cases * cells <= MOST_CELLS) return
  const need = `${plural(cases, 'case')} would hold about ${plural(Math.round(cases * cells), 'cell')}`
  throw new SpecError(`${need}, and the limit is ${grouped(MOST_CELLS)}. Ask for fewer rows, or first for fewer cases.`)
}
