import type { DataFrame } from 'nodejs-polars'
import type { JobInputs, JobOutputs } from '../../engines/inputs.js'
import { SpecError } from '../../errors.js'
import { noteUnseenReads } from '../../file-uses.js'
import { describeValue, type AnyFrame } from '../../tables/api.js'
import { widenOverflowingDecimals } from '../../tables/decimal-overflow.js'
import { Frame } from '../../tables/frame.js'
import { restoreTypes } from '../../tables/pair-arrays.js'
import { isPolarsFrame } from '../../tables/polars.js'
import type { RemoteTable, Table } from '../../tables/table.js'
import { quote } from '../../text/words.js'
import type { Field } from '../../types/model.js'
import type { Row } from '../../types/plain.js'
import type { Job } from '../job.js'
import { dateAt, doubtClockCalls } from './clock.js'
import { WatchedParameters } from './parameters.js'

export interface TransformationContext {
  /** Any table of the scenario, by name. */
  table: (name: string) => DataFrame
  /** The row given by `the parameters:`. */
  params: Row
  /** The time given by `the current time is`, or else the real one. */
  now: Date
}

export type TransformationOutput = AnyFrame | Record<string, AnyFrame>

export type TransformationFunction = (
  input: DataFrame,
  context: TransformationContext,
) => TransformationOutput | Promise<TransformationOutput>

/** Runs a user's TypeScript function. */
export function functionJob(name: string, transform: TransformationFunction): Job {
  return {
    async run(inputs) {
      noteUnseenReads()
      const seen: Field[] = []
      const watched = new WatchedParameters(inputs.parameters)
      if (inputs.now !== undefined) doubtClockCalls(name, String(transform))
      const output = await withLocalTables((local) => {
        const handOver = (table: Table) => {
          seen.push(...table.schema)
          return local(table).toPolars()
        }
        const input = inputs.hasInput ? handOver(inputs.input()) : absentInput(inputs)
        return transform(input, {
          table: (other) => handOver(inputs.table(other)),
          params: watched.params,
          now: dateAt(inputs.now),
        })
      })
      watched.refuseTypos(name)
      return takeOutput(name, output, seen)
    },
  }
}

/**
 * Lets synchronous code read tables that may be remote. When it asks for one that is not here yet, it is stopped, the
 * table is fetched, and it starts again.
 */
export async function withLocalTables<T>(work: (local: (table: Table) => Frame) => T | Promise<T>): Promise<T> {
  const fetched = new Map<RemoteTable, Frame>()
  for (;;) {
    const wanted = new Set<RemoteTable>()
    try {
      const output = await work((table) => {
        const frame = table instanceof Frame ? table : fetched.get(table)
        if (frame) return frame
        wanted.add(table as RemoteTable)
        throw new SpecError('This table is still being fetched.')
      })
      if (wanted.size === 0) return output
    } catch (error) {
      if (wanted.size === 0) throw error
    }
    for (const table of wanted) fetched.set(table, await table.collect())
  }
}

/** Stands in when there is no input, which is fine for a function that never touches it. */
function absentInput(inputs: JobInputs): DataFrame {
  return new Proxy({} as DataFrame, { get: () => inputs.input() })
}

function takeOutput(name: string, output: unknown, seen: Field[]): JobOutputs {
  const take = (value: unknown, place = '') => {
    if (!isPolarsFrame(value)) {
      throw new SpecError(
        `The transformation ${quote(name)} returned ${describeValue(value)}${place}. ` +
          'It must return a frame, a lazy frame, or an object of named frames.',
      )
    }
    const frame = widenOverflowingDecimals(Frame.fromPolars(value))
    return frame.relabel(restoreTypes(frame.schema, seen))
  }
  const entries = isRecord(output) ? Object.entries(output) : []
  if (entries.length === 0) return { result: take(output) }
  const tables = new Map(entries.map(([key, value]) => [key, take(value, ` as ${quote(key)}`)]))
  return { tables, result: tables.size === 1 ? [...tables.values()][0] : undefined }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || isPolarsFrame(value) || Array.isArray(value)) return false
  // A Series, a grouping and an expression are plain objects too.
  return ['toFrame', 'agg', 'alias'].every((method) => typeof Reflect.get(value, method) !== 'function')
}
