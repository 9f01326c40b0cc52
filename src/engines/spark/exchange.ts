import { receiveFrame, sendFrame, type ArrowFile } from '../../runtimes/python/crossing.js'
import type { Conversation, SqlWithoutClock } from '../../runtimes/python/messages.js'
import type { Worker } from '../../runtimes/python/worker.js'
import { Frame } from '../../tables/frame.js'
import type { Table } from '../../tables/table.js'
import { namesOf, type Field } from '../../types/model.js'
import type { JobInputs } from '../inputs.js'
import { columnsNear, withClock } from './clock.js'
import { catalogOf, withRealTables, type LeftInCatalog, type Outputs } from './real-tables.js'
import { SparkTable } from './table.js'
import type { View } from './view.js'

interface Written extends Partial<LeftInCatalog> {
  result?: ArrowFile | View | null
  tables: Record<string, ArrowFile | View>
  dropped: string[]
}

/** Has the worker run a user's code. It is sent only the tables that it asks for. */
export async function runInWorker<More extends object>(
  worker: Worker,
  inputs: JobInputs,
  request: object,
  conversation: Conversation,
): Promise<[Outputs, More]> {
  const { scenario, tableNames, droppedNames } = inputs
  const seen: Field[] = []
  const wants = (name: string | null) => {
    const table = name === null ? inputs.input() : inputs.table(name)
    seen.push(...table.schema)
    const open = table.schema.flatMap((_, i) => (table.isOpen?.(i) ? i : []))
    return { ...(table instanceof Frame ? sendFrame(table, worker.folder) : (table as SparkTable).handle), open }
  }
  const setClockIn = ({ sql, columns }: SqlWithoutClock) => ({
    sql: withClock(sql, inputs.now, () => (columns.length ? columns : [...namesOf(seen), ...columnsNear(sql, inputs)])),
  })
  const take = (table: ArrowFile | View): Table =>
    'view' in table ? new SparkTable(worker, scenario, table) : receiveFrame(table, seen)

  const full = { ...catalogOf(inputs), ...request, tables: tableNames, dropped: droppedNames }
  const reply = await worker.request<Written & More>(scenario, full, { ...conversation, wants, setClockIn })
  const { result, tables, dropped } = reply
  const outputs = {
    result: result ? take(result) : undefined,
    tables: new Map(Object.entries(tables).map(([name, table]) => [name, take(table)])),
    dropped,
  }
  return [reply.snapshots ? withRealTables(inputs, outputs, reply as LeftInCatalog) : outputs, reply]
}
