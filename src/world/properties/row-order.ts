import type { Options } from '../../compare/options.js'
import { SpecError } from '../../errors.js'
import { Random } from '../../search/generate/random.js'
import type { Frame } from '../../tables/frame.js'
import { previewTable } from '../../tables/preview.js'
import { collect, type Table } from '../../tables/table.js'
import { namesOf } from '../../types/model.js'
import { describeRef, type Run, type TableRef } from '../case.js'
import { BY_A_RUN } from '../run.js'
import type { Scenario } from '../scenario.js'
import { expectSameOutputs, lastRunOf, rerun } from './rerun.js'

/** A table that a run read and that no run made. */
interface Input {
  ref: TableRef
  table: Table
  frame: Frame
}

/** For each input, its rows in a new order. */
type Reordering = number[][]

/** The origins of tables that are made from others, but not by a run. */
const DERIVED = ['a split', 'a step']

/** Does all the runs again on the given tables with their rows in other orders, and compares what the last gives. */
export async function expectAnyRowOrder(scenario: Scenario, options: Options): Promise<void> {
  let tried = 0
  await scenario.step(async (state) => {
    lastRunOf(state)
    const { runs } = state.contents
    const inputs = await inputsOf(runs)
    for (const orders of reorderings(inputs.map(({ frame }) => frame.height))) {
      tried++
      await expectSameInOrder(scenario, runs, inputs, orders, options)
    }
  })
  if (tried > 0) return
  const where = scenario.cases.isProperty ? ' in any case' : ''
  throw new SpecError(`No table that was read has two rows${where}, so there is no other order to try. Give more rows.`)
}

async function expectSameInOrder(
  scenario: Scenario,
  runs: readonly Run[],
  inputs: readonly Input[],
  orders: Reordering,
  options: Options,
): Promise<void> {
  const moved = inputs.map((input, i) => ({ ...input, frame: input.frame.take(orders[i]!) }))
  const order = () => describeOrder(moved.filter((_, i) => !isUnchanged(orders[i]!)))
  const opening = () => `The result depends on row order. It changes with ${order()}`
  const swaps = new Map<Table, Table>(moved.map(({ table, frame }) => [table, frame]))
  for (const [i, run] of runs.entries()) {
    const replaced = run.reads.flatMap((ref) => {
      const swap = swaps.get(run.before.table(ref))
      return swap ? [[ref, swap] as const] : []
    })
    const again = await rerun(scenario, run, new Map(replaced), opening)
    if (run === runs.at(-1)) return expectSameOutputs(run, again, options, opening)
    for (const [ref, table] of run.outputs) swaps.set(table, again.outputs.get(ref) ?? table)

    const heir = derivedFrom(run, runs.slice(i + 1))
    if (heir === undefined) continue
    const earlier = () =>
      `The result is made from ${describeRef(heir)}, and the run before that table depends on row order. ` +
      `It changes with ${order()}`
    await expectSameOutputs(run, again, optionsFor(run, options), earlier)
  }
}

/**
 * A table that a later run reads, and that a split, `also has` or a user's step may have made of what `run` gave.
 * Only runs are done again, so a change in what `run` gives would get no further than that table.
 */
function derivedFrom(run: Run, later: readonly Run[]): TableRef | undefined {
  for (const { reads, before } of later) {
    const heir = reads.find((ref) => {
      const source = before.source(ref)
      if (!source || source.origin === BY_A_RUN || source === run.before.source(ref)) return false
      return DERIVED.includes(source.origin) || run.writes.includes(ref)
    })
    if (heir !== undefined) return heir
  }
  return undefined
}

/** The options were written for the result. An earlier run is held only to those that can apply to it. */
function optionsFor({ outputs }: Run, { tolerances, ignoring }: Options): Options {
  const isColumn = (name: string) => [...outputs.values()].every(({ schema }) => namesOf(schema).includes(name))
  return {
    tolerances: tolerances.filter(({ on = [] }) => on.every(isColumn)),
    ignoring: ignoring.filter(isColumn),
    keyedBy: [],
  }
}

async function inputsOf(runs: readonly Run[]): Promise<Input[]> {
  const seen = new Set<Table>()
  const inputs: Input[] = []
  for (const { reads, before, outputs } of runs) {
    for (const ref of reads) {
      const table = before.table(ref)
      if (seen.size < seen.add(table).size) inputs.push({ ref, table, frame: await collect(table) })
    }
    for (const table of outputs.values()) seen.add(table)
  }
  return inputs.filter(({ frame }) => frame.height > 1)
}

/**
 * All reversed, all shuffled, and each alone with its first row last, which catches tables that are paired by position.
 * No seed is involved, so a counterexample that is pasted into another scenario meets the same orders.
 */
function reorderings(heights: readonly number[]): Reordering[] {
  const unchanged = heights.map((height) => Array.from({ length: height }, (_, row) => row))
  const all = [
    unchanged.map((rows) => rows.toReversed()),
    ...unchanged.map((rows, i) => unchanged.with(i, [...rows.slice(1), 0])),
    unchanged.map((rows, i) => new Random(rows.length, i).shuffled(rows)),
  ]
  const distinct = new Map(all.map((orders) => [orders.join(';'), orders]))
  return [...distinct.values()].filter((orders) => !orders.every(isUnchanged))
}

function isUnchanged(order: readonly number[]): boolean {
  return order.every((row, place) => row === place)
}

function describeOrder(moved: readonly Input[]): string {
  const tables = moved.map(({ ref, frame }) => `${describeRef(ref)} in this order:\n\n${previewTable(frame)}`)
  return tables.join('\n\nand ')
}
