import type { Options } from '../../compare/options.js'
import { SpecError } from '../../errors.js'
import { Random } from '../../generate/random.js'
import type { Frame } from '../../tables/frame.js'
import { previewTable } from '../../tables/preview.js'
import { collect, type Table } from '../../tables/table.js'
import { describeRef, type Case, type Run, type TableRef } from '../case.js'
import { expectSameOutputs, lastRunOf, rerun } from './rerun.js'
import type { Scenario } from '../scenario.js'

/** A table that a run read and that no run made. */
interface Input {
  ref: TableRef
  table: Table
  frame: Frame
}

/** For each input, its rows in a new order. */
type Reordering = number[][]

/** Does all the runs again on the given tables with their rows in other orders, and compares what the last gives. */
export async function expectAnyRowOrder(scenario: Scenario, state: Case, options: Options): Promise<void> {
  const last = lastRunOf(state)
  const { runs } = state.contents
  const inputs = await inputsOf(runs)
  if (inputs.length === 0 && !scenario.cases.isProperty) {
    throw new SpecError('No table that was read has two rows, so there is no other order to try. Give more rows.')
  }
  for (const orders of reorderings(inputs.map(({ frame }) => frame.height))) {
    const moved = inputs.map((input, i) => ({ ...input, frame: input.frame.take(orders[i]!) }))
    const opening = () => describeOrder(moved.filter((_, i) => !isUnchanged(orders[i]!)))
    const swaps = new Map<Table, Table>(moved.map(({ table, frame }) => [table, frame]))
    let again = last
    for (const run of runs) {
      const replaced = run.reads.flatMap((ref) => {
        const swap = swaps.get(run.before.table(ref))
        return swap ? [[ref, swap] as const] : []
      })
      again = await rerun(scenario, run, new Map(replaced), opening)
      for (const [ref, table] of run.outputs) swaps.set(table, again.outputs.get(ref) ?? table)
    }
    await expectSameOutputs(last, again, options, opening)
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
  return `The result depends on row order. It changes with ${tables.join('\n\nand ')}`
}
