import { attempt } from '../../errors.js'
import type { Frame } from '../../tables/frame.js'
import { sameType } from '../../types/ddl.js'
import type { DataType, Field, Value } from '../../types/model.js'
import type { ColumnSpec } from './column-list.js'
import { convertKey } from './keys.js'
import { Random } from './random.js'
import type { Source } from './source.js'
import { sequence } from './sources/sequence.js'

/** A column that values come from. It has a description if it is a random one. */
export type Origin = Field & Partial<Pick<ColumnSpec, 'description'>>

/** A column whose values later columns may take, so that keys meet and joins have something to match. */
export interface Lender extends Origin {
  cells: readonly Value[]
}

/** The value that a row takes from another column, if it takes one. */
export type Borrow = (row: number) => Value | undefined

/** How a column borrows, given the columns of its own table that are drawn already. */
export type Sharing = (column: ColumnSpec, source: Source, beside: readonly Lender[]) => Borrow | undefined

/** Among so few values, columns meet by chance. */
const FEW = 10
/** Only the first rows of a table lend, so that a large one costs no more than a small one. */
const LENT_ROWS = 100

/** How one table of a case shares values with the `earlier` columns, and among its own. */
export function sharing(earlier: readonly Lender[], rows: number, labels: readonly (string | number)[]): Sharing {
  const shared = new Random(...labels, 'sharing')
  const rate = shared.pick([0, 0.3, 0.7, 1])
  // All the columns of a row borrow from the same place, so that keys of several columns meet too.
  const places = Array.from({ length: rows }, () => (shared.chance(rate) ? shared.next() : undefined))

  return (column, source, beside) => {
    if (rate === 0 || (source.all?.size ?? Infinity) <= FEW) return undefined
    const random = new Random(...labels, 'sharing', column.name)
    const offerOf = (lenders: readonly Lender[]) => firstOffer(ranked(lenders, column, random), column, source)
    // Two columns of one row are equal at a boundary, such as a stay that ends on the day it starts.
    const own = random.chance(0.2) ? offerOf(beside) : undefined
    if (own && random.chance(0.5)) return (row) => (places[row] === undefined ? undefined : own[row])
    const offer = own ?? offerOf([...earlier, ...(random.chance(0.25) ? laterSequence(column.type) : [])])
    const values = offer?.filter((value) => value !== undefined)
    return (row) => {
      const place = places[row]
      if (place === undefined || !offer || !values) return undefined
      return offer[Math.floor(place * offer.length)] ?? values[Math.floor(place * values.length)]
    }
  }
}

/** A value of another column as a value of this one. Undefined unless this column's own list allows it. */
export function admitted(value: Value, from: Origin, column: ColumnSpec, source: Source): Value | undefined {
  if (value === null || from.type.kind !== column.type.kind) return undefined
  if (areAlike(from, column) && column.values.kind !== 'keys') return value
  const own = sameType(from.type, column.type) ? value : attempt(() => convertKey(value, from.type, column.type))
  return own !== undefined && own !== null && source.has?.(own) ? own : undefined
}

// Every case of a property meets the same fixed tables.
const lent = new WeakMap<Frame, Lender[]>()

const lists = new WeakMap<Frame, readonly ColumnSpec[]>()

/** Notes the list that a frame was drawn from, so that a column which is described alike can take any of its values. */
export function drawnFrom(columns: readonly ColumnSpec[], frame: Frame): Frame {
  lists.set(frame, columns)
  return frame
}

export function lendersOf(frame: Frame): Lender[] {
  if (!lent.has(frame)) {
    const columns: readonly Origin[] = lists.get(frame) ?? frame.schema
    const head = frame.height > LENT_ROWS ? frame.take([...new Array(LENT_ROWS).keys()]) : frame
    const lenders = columns.map((column, index) => ({ ...column, cells: head.values(index) }))
    lent.set(frame, lenders)
  }
  return lent.get(frame)!
}

function areAlike(a: Origin, b: Origin): boolean {
  return a.description !== undefined && a.description === b.description && sameType(a.type, b.type)
}

/** In a random order, but mostly with the likeliest partners in a join first. */
function ranked(lenders: readonly Lender[], column: ColumnSpec, random: Random): Lender[] {
  const shuffled = random.shuffled(lenders.filter(({ type }) => type.kind === column.type.kind))
  const likeness = (lender: Lender) => Number(column.name.endsWith(lender.name)) + Number(areAlike(lender, column))
  return random.chance(0.6) ? shuffled.sort((a, b) => likeness(b) - likeness(a)) : shuffled
}

/** The cells of the first lender that has any for this column, with a gap for each that is not allowed. */
function firstOffer(lenders: readonly Lender[], column: ColumnSpec, source: Source): (Value | undefined)[] | undefined {
  for (const lender of lenders) {
    const offer = lender.cells.map((value) => admitted(value, lender, column, source))
    if (offer.some((value) => value !== undefined)) return offer
  }
  return undefined
}

/** A sequence cannot borrow, so the tables before it must come to it. */
function laterSequence(type: DataType): Lender[] {
  if (!['integer', 'string', 'date'].includes(type.kind)) return []
  const { all } = sequence(type)
  return [{ name: 'a sequence', type, cells: [0, 1, 2, 3, 4].map((row) => all!.at(row)) }]
}
