import { SpecError } from '../../errors.js'
import type { ScenarioContext } from '../../runtimes/context.js'
import { workerFor } from '../../runtimes/python/current-worker.js'
import type { Failure } from '../../runtimes/python/messages.js'
import { quote } from '../../text/words.js'
import { backquote } from './sql.js'
import { SparkTable } from './table.js'
import type { View } from './view.js'

const PART = /`((?:``|[^`])+)`|[^.`]+/g

/** A table of Spark's real catalog. Nothing is read but its schema. */
export async function catalogTable(scenario: ScenarioContext, name: string): Promise<SparkTable> {
  const parts = [...name.matchAll(PART)]
  if (parts.length === 0 || parts.map(([part]) => part).join('.') !== name) {
    throw new SpecError(`${quote(name)} is not the name of a table. Write it like "sales.orders".`)
  }
  const quoted = parts.map(([part, inner]) => backquote(inner?.replaceAll('``', '`') ?? part))
  const explain = ({ refused, reason }: Failure) =>
    new SpecError(refused ? reason : `The Spark table ${quote(name)} cannot be read. ${reason}`)
  const worker = await workerFor(scenario)
  const request = { do: 'keep', sql: `SELECT * FROM ${quoted.join('.')}` }
  return new SparkTable(worker, scenario, await worker.request<View>(scenario, request, { explain }))
}
