import { readColumnList } from '../../search/generate/column-list.js'
import { planSample } from '../../search/generate/plan.js'
import { RandomTable, type Parents } from '../../search/generate/random-table.js'
import { resolveSeed } from '../../search/generate/random.js'
import { ANY_SIZE, checkCases, checkSize } from '../../search/generate/sizes.js'
import { asDeclared } from '../../tables/declaration.js'
import type { Frame } from '../../tables/frame.js'
import type { Grid } from '../../tables/header.js'
import { atRow } from '../../tables/records.js'
import { collect, type Table } from '../../tables/table.js'
import { namesOf } from '../../types/model.js'
import type { Case } from '../case.js'
import type { Scenario } from '../scenario.js'
import { RandomCases } from './random-cases.js'
import type { Step } from './trial.js'

const ORIGIN = 'a random table'

export async function giveSample(scenario: Scenario, name: string, grid: Grid, rows: number): Promise<void> {
  const table = new RandomTable(name, readColumnList(grid), checkSize(rows))
  let last: { seed: number; parents: Parents; frame: Frame } | undefined
  await randomCases(scenario, false).addSample(async (state) => {
    const [seed, parents] = [scenario.seed!, await parentsOf(table, state)]
    // It is the same in every case, unless its keys come from a table that is not.
    if (last?.seed !== seed || [...parents].some(([parent, frame]) => last!.parents.get(parent) !== frame)) {
      last = { seed, parents, frame: table.draw({ ...planSample(seed, rows), parents }) }
    }
    return withRandomTable(state, name, last.frame)
  })
}

export async function giveAny(scenario: Scenario, name: string, grid: Grid, min?: number, max?: number): Promise<void> {
  const size = min === undefined ? ANY_SIZE : checkSize(min, max)
  const table = new RandomTable(name, readColumnList(grid), size)
  const step: Step = async (state, trial) =>
    withRandomTable(state, name, trial.draw(table, await parentsOf(table, state), scenario.seed!))
  await randomCases(scenario, true).addAny(step, table.averageCells)
}

export async function setSeed(scenario: Scenario, seed: number): Promise<void> {
  const earlier = scenario.seed
  scenario.seed = seed
  if (scenario.cases instanceof RandomCases && seed !== earlier) await scenario.cases.reseed()
}

export async function setCaseCount(scenario: Scenario, count: number): Promise<void> {
  scenario.caseCount = checkCases(count)
  const { cases } = scenario
  if (cases instanceof RandomCases && cases.isProperty) await cases.recount()
}

function randomCases(scenario: Scenario, isProperty: boolean): RandomCases {
  scenario.seed ??= resolveSeed(scenario.settings.seed, scenario.name)
  const { cases } = scenario
  if (cases instanceof RandomCases && (cases.isProperty || !isProperty)) return cases
  return (scenario.cases = new RandomCases(scenario, isProperty))
}

const fetched = new WeakMap<Table, Frame>()

async function parentsOf(table: RandomTable, state: Case): Promise<Parents> {
  const parents = new Map<string, Frame>()
  for (const { name, row } of table.parents) {
    const parent = atRow(row, () => state.table(name))
    if (!fetched.has(parent)) fetched.set(parent, await collect(parent))
    parents.set(name, fetched.get(parent)!)
  }
  return parents
}

/** As with a table that is written out, the declared columns that the list leaves out are null or defaults. */
function withRandomTable(state: Case, name: string, frame: Frame): Case {
  const declaration = state.declaration(name)
  if (declaration) return state.withTable(name, asDeclared(frame, declaration), ORIGIN)
  const declared = state.source(name)?.declared?.()
  const others = declared && frame.schema.filter((field) => !namesOf(declared).includes(field.name))
  return state.withTable(name, declared ? frame.padTo([...declared, ...others!]) : frame, ORIGIN)
}
