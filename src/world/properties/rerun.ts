import { describeDifference } from '../../compare/message.js'
import type { Options } from '../../compare/options.js'
import { compareTables } from '../../compare/tables.js'
import { Mismatch, SpecError } from '../../errors.js'
import type { ScenarioContext } from '../../runtimes/context.js'
import type { Table } from '../../tables/table.js'
import { describeRef, RESULT, type Case, type Run, type TableRef } from '../case.js'
import { BY_A_RUN, run } from '../run.js'
import { reasonOf } from './counterexample.js'
import { isCounterexample } from './failure.js'

export function lastRunOf(state: Case): Run {
  const last = state.lastRun
  if (!last) throw new SpecError('Nothing has run yet, so nothing can run again. Put a When step before this one.')
  if (last.outputs.size === 0) throw new SpecError('The last run gave no table, so there is nothing to compare.')
  return last
}

/** Does a run again with some tables replaced. `opening` starts the message if it fails. */
export async function rerun(
  scenario: ScenarioContext,
  { job, name, input, output, before }: Run,
  replaced: ReadonlyMap<TableRef, Table>,
  opening: () => string,
): Promise<Run> {
  let state = before
  for (const [ref, table] of replaced) state = state.withTable(ref, table, before.source(ref)?.origin ?? BY_A_RUN)
  try {
    return (await run(scenario, state, { job, name, input, output })).lastRun!
  } catch (error) {
    if (!isCounterexample(error)) throw error
    throw new Mismatch(`${opening()}\n\nThe second run failed:\n\n${reasonOf(error)}`)
  }
}

/** Holds what a second run gave against what the first did. */
export async function expectSameOutputs(
  first: Run,
  second: Run,
  options: Options,
  opening: () => string,
): Promise<void> {
  const compared = new Set<Table>()
  const written = new Set([...first.outputs.keys(), ...second.outputs.keys()])
  // Tables made on the way to a result are the run's own business, but those it changes are not.
  const changed = [...written].filter((ref) => ref === RESULT || first.reads.includes(ref))
  for (const ref of first.outputs.has(RESULT) ? changed : written) {
    // A run that leaves a table as it was may not count as writing it.
    const [expected, actual] = [first, second].map((each) => each.outputs.get(ref) ?? each.before.source(ref)?.load())
    if (!expected || !actual) throw new Mismatch(`${opening()}\n\nOnly one of the two runs gave ${describeRef(ref)}.`)
    if (compared.size === compared.add(expected).size) continue
    const difference = await compareTables(actual, expected, options, 'equals')
    if (difference.verdict === 'equal') continue
    const sides = `In ${describeRef(ref)}, where "expected" is the first run and "actual" the second:`
    throw new Mismatch(`${opening()}\n\n${sides}\n${describeDifference(difference)}`, difference)
  }
}
