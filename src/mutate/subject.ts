import { frameOf, type Runner, type Subject } from '../search/subject.js'
import { Frame } from '../tables/frame.js'
import { cellsOf } from '../tables/print.js'
import { collect } from '../tables/table.js'
import { printTimestamp } from '../types/dates.js'
import { TIMESTAMP } from '../types/model.js'
import type { TableRef } from '../world/case.js'
import { BY_A_RUN, run } from '../world/run.js'
import type { Mutant } from './mutants.js'
import type { Spec, TakenStep } from './specs.js'
import { tryUnder } from './trial.js'

/** One run of a scenario, to be done again on other rows. Undefined if it read a table in Spark, which is gone. */
export async function subjectOf(
  spec: Spec,
  { run: first, used }: TakenStep,
  timeout: number,
): Promise<(Subject & { under(mutant: Mutant): Runner }) | undefined> {
  const { before, job, name, input: named, output, reads, defaults = [] } = first!
  if (!reads.every((ref) => before.peek(ref) instanceof Frame)) return undefined
  const tables = new Map<string, Frame>()
  for (const ref of reads) if (typeof ref === 'string') tables.set(ref, await collect(before.peek(ref)))

  const under =
    (mutant?: Mutant): Runner =>
    async (input) => {
      let state = before
      for (const table of input)
        state = state.withTable(table.name, frameOf(table), before.source(table.name)?.origin ?? BY_A_RUN)
      const outputs = new Map<TableRef, Frame>()
      const { ended } = await tryUnder(spec, mutant, timeout, (scenario) =>
        scenario.inTime(async () => {
          scenario.isSearching = true
          scenario.dbt.folder = spec.scenario.dbt.folder
          const { lastRun } = await run(scenario, state, { job, name, input: named, output })
          // The result, which comes last, is the plainest thing to expect.
          const resultFirst = [...lastRun!.outputs].sort(
            ([a], [b]) => Number(typeof a === 'string') - Number(typeof b === 'string'),
          )
          for (const [ref, table] of resultFirst) outputs.set(ref, await collect(table))
        }),
      )
      return ended === 'passed' ? outputs : undefined
    }
  const { parameters, now } = before.contents
  const time = now === undefined ? [] : [printTimestamp(now, TIMESTAMP)]
  const fixed = [...(parameters ? cellsOf(parameters).flat() : []), ...time, ...time.map((text) => text.slice(0, 10))]
  return { tables: new Map([...tables, ...defaults]), sql: used, fixed, run: under(), under }
}
