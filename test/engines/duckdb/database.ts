import { onTestFinished } from 'vitest'
import { sqlJob } from '../../../src/jobs/sql/job.js'
import { Log } from '../../../src/settings/log.js'
import { DEFAULTS } from '../../../src/settings/settings.js'
import type { Frame } from '../../../src/tables/frame.js'
import { parseTableText } from '../../../src/tables/text.js'
import { printCell } from '../../../src/types/cells.js'
import { printType } from '../../../src/types/ddl.js'
import { Case, RESULT, type TableRef } from '../../../src/world/case.js'
import { run } from '../../../src/world/run.js'
import { rowsOf } from '../../support/arbitraries.js'

/** A scenario's tables, with SQL steps to run on them. */
export class Database {
  state = Case.EMPTY
  scenario = {
    settings: DEFAULTS,
    log: new Log({}),
    signal: new AbortController().signal,
    overrides: {},
    spark: {},
    findPath: String,
    atEnd: onTestFinished,
  }

  constructor(tables: Record<string, Frame | string> = {}) {
    for (const [name, table] of Object.entries(tables)) this.give(name, table)
  }

  give(name: string, table: Frame | string) {
    this.state = this.state.withTable(name, typeof table === 'string' ? parseTableText(table) : table, 'the test')
  }

  /** Runs each text as a step of its own. */
  async run(...steps: string[]) {
    for (const text of steps) this.state = await run(this.scenario, this.state, { job: sqlJob(() => ({ text })) })
    return this
  }

  frame(ref: TableRef = RESULT) {
    return this.state.table(ref) as Frame
  }

  /** Each row as its cells, joined by commas. */
  rows(ref?: TableRef) {
    const frame = this.frame(ref)
    return rowsOf(frame).map((row) => row.map((value, i) => printCell(value, frame.schema[i].type)).join(', '))
  }

  types(ref?: TableRef) {
    return this.frame(ref).schema.map(({ type }) => printType(type))
  }
}
