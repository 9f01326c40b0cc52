import { createHash } from 'node:crypto'
import { cutStretches } from './generate/source.js'

type Tables<Row> = readonly (readonly Row[])[]

class OutOfTime extends Error {}

/** Makes the rows of some tables fewer and simpler, for as long as `accept` takes them. */
export class Shrinker<Row> {
  readonly #tried = new Set<string>()

  constructor(
    /** The last that were accepted. */
    public tables: Tables<Row>,
    private readonly accept: (tables: Tables<Row>) => Promise<boolean>,
    private readonly deadline = Infinity,
  ) {
    this.#isNew(tables)
  }

  /**
   * Drops rows and has `simplify` make its offers, until neither gets further. False if the time ran out. `cut` offers
   * the tables without a stretch of rows.
   */
  async run(
    simplify: () => Promise<void>,
    cut = (t: number, start: number, count: number) =>
      this.offer(this.tables.with(t, this.tables[t]!.toSpliced(start, count))),
  ): Promise<boolean> {
    try {
      for (let before: Tables<Row> | undefined; before !== this.tables;) {
        before = this.tables
        // Later tables may take their keys from earlier ones, so they go first.
        for (const t of [...this.tables.keys()].reverse()) {
          await cutStretches(
            () => this.tables[t]!.length,
            (start, count) => cut(t, start, count),
          )
        }
        await simplify()
      }
      return true
    } catch (error) {
      if (error instanceof OutOfTime) return false
      throw error
    }
  }

  async offer(tables: Tables<Row>): Promise<boolean> {
    if (performance.now() > this.deadline) throw new OutOfTime()
    if (!this.#isNew(tables) || !(await this.accept(tables))) return false
    this.tables = tables
    return true
  }

  /** No input is tried twice, which also keeps shrinking from going round in circles. */
  #isNew(tables: Tables<Row>): boolean {
    const text = JSON.stringify(tables, (_, value: unknown) =>
      typeof value === 'bigint' || typeof value === 'number' ? (Object.is(value, -0) ? '-0' : String(value)) : value,
    )
    return this.#tried.size < this.#tried.add(createHash('sha1').update(text).digest('base64')).size
  }
}
