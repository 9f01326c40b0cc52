import type { Options } from '../../compare/options.js'
import { compareTables } from '../../compare/tables.js'
import { Mismatch, SpecError } from '../../errors.js'
import type { ScenarioContext } from '../../runtimes/context.js'
import { countRows, type Table } from '../../tables/table.js'
import { namesOf } from '../../types/model.js'
import { describeRef, RESULT, type Case, type Run, type TableRef } from '../case.js'
import { expectSameOutputs, lastRunOf, rerun } from './rerun.js'

/** Does the last run again on what it gave. */
export async function expectIdempotent(scenario: ScenarioContext, state: Case, options: Options): Promise<void> {
  const first = lastRunOf(state)
  const changedInPlace = new Map([...first.outputs].filter(([ref]) => ref !== RESULT && first.reads.includes(ref)))
  if (changedInPlace.size > 0) return expectSameWith(scenario, first, changedInPlace, options)

  const result = resultOf(first)
  const [main, ...others] = candidates(first, result)
  await expectSameWith(scenario, first, new Map([[main, result]]), options)
  for (const other of others) {
    if (!(await buildsUp(scenario, first, other, options))) continue
    await expectSameWith(scenario, first, new Map([[other, result]]), options)
  }
}

async function expectSameWith(
  scenario: ScenarioContext,
  first: Run,
  replaced: ReadonlyMap<TableRef, Table>,
  options: Options,
): Promise<void> {
  const places = [...replaced.keys()].map((ref) => (ref === RESULT ? 'its input' : describeRef(ref))).join(' and ')
  const opening = () => `Running it again, with its own output as ${places}, changes the result.`
  await expectSameOutputs(first, await rerun(scenario, first, replaced, opening), options, opening)
}

/**
 * Whether each run on the last one's result, as `ref`, gives something new and loses no rows, as an append or a running
 * total does. One change is not enough: `a EXCEPT b` is idempotent, yet it changes when its result stands in for `b`.
 */
async function buildsUp(scenario: ScenarioContext, first: Run, ref: TableRef, options: Options): Promise<boolean> {
  const results = [resultOf(first)]
  while (results.length < 3) {
    const last = results.at(-1)!
    let next: Table
    try {
      next = resultOf(await rerun(scenario, first, new Map([[ref, last]]), () => ''))
    } catch (error) {
      // A run that cannot take its result in this place was not meant to.
      if (error instanceof Mismatch) return false
      throw error
    }
    if ((await countRows(next)) < (await countRows(last))) return false
    for (const earlier of results) {
      if ((await compareTables(next, earlier, options, 'equals')).verdict === 'equal') return false
    }
    results.push(next)
  }
  return true
}

function resultOf({ outputs }: Run): Table {
  const [result, other] = outputs.has(RESULT) ? [outputs.get(RESULT)] : outputs.values()
  if (result && !other) return result
  throw new SpecError('The last run gave several new tables, so it has no single result to run on.')
}

/** The table named in the step, or else those read whose columns are most like the result's, with the latest first. */
function candidates({ input, reads, before }: Run, result: Table): [TableRef, ...TableRef[]] {
  if (reads.length === 0) throw new SpecError('The last run read no table, so it cannot run on its result.')
  const named = input === undefined ? undefined : reads.find((ref) => before.source(ref) === before.source(input))
  if (named !== undefined && input !== before.contents.latest) return [named]

  const columns = namesOf(result.schema)
  const likeness = reads.map((ref) => {
    const own = namesOf(before.table(ref).schema)
    return own.filter((name) => columns.includes(name)).length / new Set([...own, ...columns]).size
  })
  const best = reads.filter((_, i) => likeness[i] === Math.max(...likeness))
  if (best.length === 1) return [best[0]!]
  if (named !== undefined && best.includes(named)) return [named, ...best.filter((ref) => ref !== named)]
  const choices = best.map(describeRef).join(' or ')
  throw new SpecError(`The result could stand in for ${choices}. Give the one you mean last, before the When.`)
}
