import type { Finding } from '../errors.js'
import { printTable } from '../tables/print.js'
import { countRows, type Table } from '../tables/table.js'
import { indent } from '../text/layout.js'
import { plural } from '../text/words.js'
import { sentenceRef, type TableRef } from './case.js'
import type { Scenario } from './scenario.js'

const ROWS_SHOWN = 50

export interface Shown extends Finding {
  kind: 'shown'
  ref: TableRef
  table: Table
  text: string
}

/** Logs a table in a form that can be pasted into a feature. Of many cases, one is shown. */
export function show(scenario: Scenario, ref: TableRef): Promise<void> {
  return scenario.step(async (state) => {
    const table = state.table(ref)
    if (state !== scenario.cases.sample) return
    const rows = await countRows(table)
    const printed = printTable(await table.head(ROWS_SHOWN)).replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD')
    const rest = rows > ROWS_SHOWN ? `\n  … and ${plural(rows - ROWS_SHOWN, 'more row')}` : ''
    const text = `${sentenceRef(ref)} has ${plural(rows, 'row')}:\n${indent(printed)}${rest}`
    scenario.log.info('tables', `${scenario.name}: ${text}`)
    const finding: Shown = { kind: 'shown', ref, table, text }
    scenario.findings.push(finding)
  })
}
