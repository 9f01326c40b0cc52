import { groupBy } from '../group-by.js'
import type { Frame } from '../tables/frame.js'
import { printCell } from '../types/cells.js'
import { printType } from '../types/ddl.js'
import type { Value } from '../types/model.js'
import type { ColumnSpec } from './generate/column-list.js'
import { edit, type Inputs } from './generate/edit.js'
import type { Parents, RandomTable } from './generate/random-table.js'
import { admitted } from './generate/sharing.js'
import { shrinkValue, simplest, type Source } from './generate/source.js'
import { Shrinker } from './shrinker.js'

/** A random table as it is in one case. */
export interface Drawn {
  table: RandomTable
  frame: Frame
  parents: Parents
}

/** Runs the property on other rows. It gives the tables if they are valid, and it fails on them in the same way. */
export type Retry = (inputs: Inputs) => Promise<readonly Drawn[] | undefined>

type RowEdit = Parameters<typeof edit>[2]
type Cell = readonly [table: number, row: number, column: number]

/** The share of the `timeout` setting that shrinking may take. */
export const SHRINKING_SHARE = 0.1

/** Retries a failing case on ever simpler inputs, and says whether it got to the end within `milliseconds`. */
export function shrink(failing: readonly Drawn[], retry: Retry, milliseconds: number): Promise<boolean> {
  return new Simplifier(failing, retry, performance.now() + milliseconds).run()
}

export function rowsOf(drawn: readonly Drawn[]): Inputs {
  return drawn.map(({ frame }) => Array.from({ length: frame.height }, (_, row) => frame.row(row)))
}

/** The groups of two or more cells that have the same key. */
function groupsOf(cells: readonly Cell[], keyOf: (cell: Cell) => string): Cell[][] {
  return [...groupBy(cells, keyOf).values()].filter((group) => group.length > 1)
}

/** What a shrinker may try on random tables, whose column lists say which values are simpler and allowed. */
class Simplifier {
  readonly #tables: RandomTable[]
  readonly #shrinker: Shrinker<readonly Value[]>

  constructor(
    private drawn: readonly Drawn[],
    retry: Retry,
    deadline: number,
  ) {
    this.#tables = drawn.map(({ table }) => table)
    const accept = async (inputs: Inputs) => {
      const failing = await retry(inputs)
      this.drawn = failing ?? this.drawn
      return failing !== undefined
    }
    this.#shrinker = new Shrinker(rowsOf(drawn), accept, deadline)
  }

  get #inputs(): Inputs {
    return this.#shrinker.tables
  }

  run(): Promise<boolean> {
    const simplify = async () => {
      // A table that must keep some rows may fail on its first ones alone.
      for (const [t, { size }] of this.#tables.entries()) await this.#drop(t, size.min, Infinity)
      for (const [t, c] of this.#columns()) await this.#tradeRowsForSize(t, c)
      for (const [t, c] of this.#columns()) await this.#levelColumn(t, c)
      for (const cells of this.#equalCells()) await this.#simplify(cells)
      for (const cell of this.#cells()) await this.#simplify([cell])
    }
    return this.#shrinker.run(simplify, (t, start, count) => this.#drop(t, start, count))
  }

  async #drop(t: number, start: number, count: number): Promise<boolean> {
    const without: RowEdit = (row, r, table) => (table === t && r >= start && r < start + count ? undefined : row)
    if (await this.#offer(without)) return true
    const moves = this.#movesWithSequences(t, start + count, count)
    const follow: RowEdit = (row, r, table) =>
      without(row, r, table)?.map((old, c) => moves.get(`${table},${r},${c}`) ?? old)
    return moves.size > 0 && this.#offer(follow)
  }

  /** When the rows from `first` on move up `by` places, the new values of cells that equal their sequence numbers. */
  #movesWithSequences(t: number, first: number, by: number): Map<string, Value | undefined> {
    const numbers = new Map<string, Cell>()
    for (const [c, { values }] of this.#tables[t]!.columns.entries()) {
      if (values.kind !== 'sequence') continue
      for (let r = first; r < this.#inputs[t]!.length; r++) numbers.set(this.#text([t, r, c]), [t, r, c])
    }
    const moves = new Map<string, Value | undefined>()
    for (const cell of numbers.size > 0 ? this.#freeCells() : []) {
      const from = numbers.get(this.#text(cell))
      if (from) moves.set(String(cell), this.#admitted(this.#source(t, from[2]).all!.at(from[1] - by), from, cell))
    }
    return moves
  }

  /** A sum that overflows may do so with fewer rows of larger values. */
  async #tradeRowsForSize(t: number, c: number): Promise<void> {
    for (const extreme of this.#source(t, c).extremes ?? []) {
      const trade: RowEdit = (row, r, table) => (table !== t ? row : r > 0 ? row.with(c, extreme) : undefined)
      while (this.#inputs[t]!.length > 1 && (await this.#offer(trade)));
    }
  }

  /** A column that plays no part is done with in one try. */
  async #levelColumn(t: number, c: number): Promise<void> {
    const value = this.#inputs[t]!.find((row) => row[c] !== null)?.[c] ?? null
    if (value === null || this.#tables[t]!.columns[c]!.unique) return
    const plain = await simplest(this.#source(t, c), value)
    await this.#offer((row, _, table) => (table === t ? row.with(c, plain) : row))
  }

  /** Simplifies cells that hold the same value, all at once, to values that each of their columns allows. */
  async #simplify(cells: readonly Cell[]): Promise<void> {
    const leaders = new Map(cells.toReversed().map((cell) => [this.#description(cell), cell]))
    for (const leader of leaders.values()) {
      const [t, r, c] = leader
      const value = this.#inputs[t]![r]?.[c]
      if (value === undefined) return
      await shrinkValue(this.#source(t, c), value, async (simpler) => {
        const valueIn = (cell: Cell) =>
          this.#description(cell) === this.#description(leader) ? simpler : this.#admitted(simpler, leader, cell)
        const values = new Map(cells.map((cell) => [String(cell), valueIn(cell)]))
        if ([...values.values()].includes(undefined)) return false
        return this.#offer((row, r, t) =>
          row.map((old, c) => (values.has(`${t},${r},${c}`) ? (values.get(`${t},${r},${c}`) as Value) : old)),
        )
      })
    }
  }

  /** Duplicates and join keys fail only while they stay equal: in any columns, or else in those described alike. */
  #equalCells(): Cell[][] {
    const anywhere = groupsOf(this.#freeCells(), (cell) => this.#text(cell))
    const alike = groupsOf(this.#cells(), (cell) => `${this.#description(cell)} ${this.#text(cell)}`)
    return [...anywhere, ...alike]
  }

  /** A value is valid in any column that is described alike. */
  #description([t, , c]: Cell): string {
    const { type, description } = this.#column(t, c)
    return `${printType(type)} ${description ?? `${t},${c}`}`
  }

  /** The same for equal values, even if one is an `int` and the other a `bigint`. */
  #text([t, r, c]: Cell): string {
    const { type } = this.#column(t, c)
    return `${type.kind} ${printCell(this.#inputs[t]![r]![c]!, type)}`
  }

  #admitted(value: Value, from: Cell, [t, , c]: Cell): Value | undefined {
    return admitted(value, this.#column(from[0], from[2]), this.#column(t, c), this.#source(t, c))
  }

  #column(t: number, c: number): ColumnSpec {
    return this.#tables[t]!.columns[c]!
  }

  /** The cells with a value of their own. Keys follow the values that they were found in. */
  #freeCells(): Cell[] {
    return this.#cells().filter(
      ([t, r, c]) => this.#column(t, c).values.kind !== 'keys' && this.#inputs[t]![r]![c] !== null,
    )
  }

  #columns(): [table: number, column: number][] {
    return this.#tables.flatMap(({ columns }, t) =>
      columns.flatMap(({ values }, c) => (values.kind === 'sequence' ? [] : [[t, c] as [number, number]])),
    )
  }

  #cells(): Cell[] {
    return this.#columns().flatMap(([t, c]) => this.#inputs[t]!.map((_, r): Cell => [t, r, c]))
  }

  #source(t: number, c: number): Source {
    const { table, frame, parents } = this.drawn[t]!
    return table.sourceOf(c, parents, () => frame)
  }

  #offer(change: RowEdit): Promise<boolean> {
    return this.#shrinker.offer(edit(this.#tables, this.#inputs, change))
  }
}
