import { SpecError } from '../../errors.js'
import { Frame } from '../../tables/frame.js'
import { grouped, plural, quote } from '../../text/words.js'
import { namesOf, type Field, type Schema, type Value } from '../../types/model.js'
import { inColumn, type ColumnSpec } from './column-list.js'
import { areUnique, drawColumn } from './draw-column.js'
import { keysIn, TooFewKeys } from './keys.js'
import type { Mix } from './mixes.js'
import { Random } from './random.js'
import { drawnFrom, lendersOf, type Sharing } from './sharing.js'
import type { Size } from './sizes.js'
import type { Source } from './source.js'
import type { Choice } from './sources/choice.js'
import { namedSource } from './values.js'

/** The tables that columns are `found in`, by the names they are written with. */
export type Parents = ReadonlyMap<string, Frame>

export interface Draw {
  /** What sets this draw apart from every other: the seed, and which case or frame it is. */
  labels: readonly (string | number)[]
  rows: number
  /** It has fewer than `rows` when a column runs out of values, but never fewer than this. */
  atLeast: number
  mix: Mix
  /** Only the cases of a property share values among their columns. */
  sharing?: Sharing
  parents: Parents
}

/** A table that a column list describes. */
export class RandomTable {
  readonly schema: Schema
  readonly #sources: (Source | undefined)[]

  constructor(
    readonly name: string,
    readonly columns: readonly ColumnSpec[],
    readonly size: Size,
  ) {
    this.schema = columns.map(({ name, type }) => ({ name, type }))
    this.#sources = columns.map((column) => {
      const { values } = column
      if (values.kind === 'keys') return undefined
      const source = values.kind === 'named' ? inColumn(column, () => namedSource(values.name, column)) : values.source
      const most = source.all?.size ?? Infinity
      const isLimited = values.kind === 'sequence' || (column.unique && column.nulls === 0)
      if (isLimited && most < size.min) throw tooFew(column, most, size.min)
      return source
    })
  }

  get averageCells(): number {
    return (this.columns.length * (this.size.min + this.size.max)) / 2
  }

  /** The other tables that it takes keys from, each with the row of the list that says so. */
  get parents(): { name: string; row: number }[] {
    const outer = this.columns.filter((column) => this.ownParent(column) === undefined)
    return outer.flatMap(({ values, row }) => (values.kind === 'keys' ? { name: values.reference.table, row } : []))
  }

  /** Where the column is in this same table that `column` takes its keys from, as `manager_id` does from `id`. */
  ownParent({ name, values }: ColumnSpec): number | undefined {
    if (values.kind !== 'keys' || values.reference.table !== this.name || values.reference.column === name) return
    const index = namesOf(this.schema).indexOf(values.reference.column)
    return index === -1 ? undefined : index
  }

  /** The source of a column, given the other tables and the columns of this one. */
  sourceOf(index: number, parents: Parents, own: (index: number) => Frame): Source {
    const column = this.columns[index]!
    if (column.values.kind !== 'keys') return this.#sources[index]!
    const { table, column: key } = column.values.reference
    const ownParent = this.ownParent(column)
    const parent = ownParent === undefined ? parents.get(table)! : own(ownParent)
    return inColumn(column, () => keysIn(parent, key, column.type))
  }

  draw(draw: Draw): Frame {
    const drawn: Frame[] = []
    const started = new Set<number>()
    const columnAt = (index: number): Frame => {
      const column = this.columns[index]!
      if (drawn[index]) return drawn[index]
      if (started.size === started.add(index).size) {
        throw new SpecError(`Column ${quote(column.name)}: it is found in a column that is found in it.`, column)
      }
      const source = this.sourceOf(index, draw.parents, columnAt)
      const borrow = draw.sharing?.(column, source, drawn.flatMap(lendersOf))
      const mix: Mix = (source, nulls, random) => draw.mix(source, nulls, random, borrow)
      // Each column has a stream of its own, so adding a column to a sample changes no other.
      const random = new Random(...draw.labels, this.name, column.name)
      const values = inColumn(column, () => drawColumn(column, source, draw.rows, mix, random))
      if (values.length < draw.atLeast)
        throw tooFew(column, values.filter((value) => value !== null).length, draw.atLeast)
      return (drawn[index] = drawnFrom([column], columnFrame(this.schema[index]!, values)))
    }
    for (const index of this.columns.keys()) {
      const { height } = columnAt(index)
      if (height < draw.rows) return this.draw({ ...draw, rows: height })
    }
    return drawnFrom(this.columns, joined(drawn))
  }

  /** Whether the list allows these rows, given that each value came from its column's source at some time. */
  allows(frame: Frame, parents: Parents): boolean {
    const isAllowed = ({ type, unique, values }: ColumnSpec, index: number) => {
      if (unique && !areUnique(frame.values(index), type)) return false
      if (values.kind !== 'keys') return true
      const keys = this.sourceOf(index, parents, () => frame) as Choice
      return frame.values(index).every((key) => key === null || keys.has(key))
    }
    return frame.height >= this.size.min && this.columns.every(isAllowed)
  }
}

/** A long column goes to Polars at once, so that only one at a time is held in JavaScript. */
function columnFrame(field: Field, values: readonly Value[]): Frame {
  const frame = Frame.fromValues([field], [values])
  return frame.isSmall ? frame : Frame.fromData(frame.schema, frame.data)
}

function joined(columns: readonly Frame[]): Frame {
  if (!columns[0]!.isSmall) return columns.reduce((left, right) => left.beside(right))
  return Frame.fromValues(
    columns.flatMap((column) => column.schema),
    columns.map((column) => column.values(0)),
  )
}

function tooFew({ name, row, values, unique, nulls }: ColumnSpec, found: number, needed: number): SpecError {
  const distinct = values.kind === 'sequence' ? needed : Math.ceil(needed * (1 - nulls))
  const opening = `Column ${quote(name)}: ${plural(needed, 'row')} ${needed === 1 ? 'needs' : 'need'}`
  const wanted = unique || values.kind === 'sequence' ? plural(distinct, 'unique value') : 'a key'
  if (values.kind !== 'keys') {
    const remedy = 'Ask for fewer rows, or allow more values.'
    return new SpecError(`${opening} ${wanted}, but only ${grouped(found)} can be found. ${remedy}`, { row })
  }
  const { table, column } = values.reference
  const has = `the column ${quote(column)} of the table ${quote(table)} has ${found ? `only ${grouped(found)}` : 'none'}`
  return new TooFewKeys(`${opening} ${wanted}, but ${has}. Give that table more rows.`, { row })
}
