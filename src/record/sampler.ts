import { Frame } from '../tables/frame.js'
import { cellsOf, columnsOf } from '../tables/print.js'
import type { Table } from '../tables/table.js'
import { plural } from '../text/words.js'
import type { Scenario } from '../world/scenario.js'
import type { TableExhibit } from './exhibit.js'
import { COLUMNS_SHOWN, sampleRows } from './sample.js'

/** A case of a property is one of many, and only gives an idea of them. */
const ROWS_OF_A_CASE = 5

/** Takes the columns and first rows of a scenario's tables. */
export class Sampler {
  constructor(
    private readonly scenario: Scenario,
    private readonly limit: number,
  ) {}

  /** Of a remote table it fetches only rows that are computed already, since any others may cost a long job. */
  sample(table: Table, caption: string, about?: string): Promise<TableExhibit> {
    const { isProperty } = this.scenario.cases
    const limit = isProperty ? Math.min(this.limit, ROWS_OF_A_CASE) : this.limit
    const height = table instanceof Frame ? table.height : table.storedRows
    return this.#exhibit(table, height, limit, caption, [about, isProperty ? 'in one of the cases' : undefined])
  }

  /** For `I show`, which has counted the rows and asks to see them. */
  async shown(table: Table, caption: string): Promise<TableExhibit> {
    return this.#exhibit(table, table instanceof Frame ? table.height : await table.count(), this.limit, caption, [])
  }

  async #exhibit(
    table: Table,
    height: number | undefined,
    limit: number,
    caption: string,
    [about, where]: (string | undefined)[],
  ): Promise<TableExhibit> {
    const head = height && limit ? await this.#head(table, limit) : undefined
    const rows = head ? cellsOf(head.select(head.names.slice(0, COLUMNS_SHOWN))).map((cells) => ({ cells })) : []
    const size = height === undefined ? 'rows not fetched' : [plural(height, 'row'), where].join(' ').trim()
    const detail = about === undefined ? size : `${about}, ${size}`
    return sampleRows({ columns: columnsOf(table), rows, height: height ?? 0 }, limit, caption, detail)
  }

  async #head(table: Table, rows: number): Promise<Frame | undefined> {
    if (table instanceof Frame) return table.head(rows)
    let head: Frame | undefined
    // If the cluster is gone, the next step that needs it says so.
    await this.scenario.inTime(async () => void (head = await table.head(rows))).catch(() => {})
    return head
  }
}
