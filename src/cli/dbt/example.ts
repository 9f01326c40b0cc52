import type { DbtNode } from '../../dbt/project.js'
import { quoted, withSeparator, writeFeature, type DraftStep } from '../../drafts/gherkin.js'
import { SpecError } from '../../errors.js'
import { plainCell } from '../../search/plain-values.js'
import type { Frame } from '../../tables/frame.js'
import { cellsOf, printName } from '../../tables/print.js'
import { printValue } from '../../types/cells.js'
import { nameOf } from './convert.js'
import type { DbtSandbox, Trial } from './sandbox.js'
import { givenStep, givenTable, retypingsOf, type GivenTable } from './tables.js'
import type { FixtureRows } from './unit-test.js'

const MODELS_TRIED = 10
const RETYPINGS_TRIED = 20
const SEED_ROWS = 3
const ROWS_WRITTEN = 10

export interface Example {
  feature: string
  /** Why it does not pass yet. */
  failure?: string
}

/** A feature for one of the simplest models, which expects what the model gives now. */
export async function exampleFor(sandbox: DbtSandbox): Promise<Example> {
  const { nodes } = sandbox.project.contents
  const rank = ({ parents }: DbtNode) => (parents.length || 10) + parents.filter((id) => id.startsWith('model.')).length
  const models = nodes
    .filter(({ kind, isOwn, language }) => kind === 'model' && isOwn && language === 'sql')
    .sort((a, b) => rank(a) - rank(b) || (a.id < b.id ? -1 : 1))
  if (models.length === 0) throw new SpecError('The dbt project has no SQL model to start from. Add one first.')

  let first: Example | undefined
  for (const model of models.slice(0, MODELS_TRIED)) {
    const parents = nodes.filter(({ id }) => model.parents.includes(id))
    const tables: GivenTable[] = []
    for (const parent of parents)
      tables.push(await givenTable(sandbox, model, parent, await rowsFor(sandbox, model, parent)))
    const run: DraftStep = { keyword: 'When', text: `I run the dbt model ${quoted(nameOf(model))}` }
    for (const retyping of retypingsOf(tables).slice(0, RETYPINGS_TRIED)) {
      const trial = await sandbox.try([...tables.map((table) => givenStep(table, retyping)), run], asItIs)
      const hasRows = !trial.failure && trial.steps.at(-1)!.grid?.length !== 2
      // The model must give the same again, which one that reads the clock does not.
      const again = hasRows && (await sandbox.try(trial.steps.slice(0, -1), () => trial.steps.at(-1)!))
      if (again && !again.failure && again.doubts.length === 0) return write(model, trial)
      first ??= write(model, trial, trial.failure?.message ?? 'The made-up rows give no steady result to expect.')
    }
  }
  return first!
}

/** The first rows of a seed, or else one that is made up. */
async function rowsFor(sandbox: DbtSandbox, model: DbtNode, parent: DbtNode): Promise<FixtureRows> {
  const origin = parent.seed ? sandbox.project.node(parent.seed) : parent
  const seed = origin.kind === 'seed' ? await sandbox.rowsOf(origin) : undefined
  if (seed?.height) {
    const rows = seed.head(Math.min(SEED_ROWS, seed.height))
    const columns = rows.schema.map(({ name, type }, i) => ({
      name,
      texts: rows.values(i).map((value) => (value === null ? null : printValue(value, type))),
    }))
    return { columns, height: rows.height }
  }
  const names = await sandbox.columnsFor(model, parent)
  return { columns: names.map((name) => ({ name, texts: [plainCell(name)] })), height: 1 }
}

function asItIs(result?: Frame): DraftStep {
  if (result && result.height > ROWS_WRITTEN) return { keyword: 'Then', text: `the result has ${result.height} rows` }
  const grid = result ? [result.names.map(printName), ...cellsOf(result)] : [['a_column'], ['its value']]
  return { keyword: 'Then', text: 'the result is:', grid: withSeparator(grid) }
}

function write(model: DbtNode, { steps }: Trial, failure?: string): Example {
  const last = failure === undefined ? steps.at(-1)! : asItIs()
  const description =
    failure === undefined
      ? 'The expected rows are what the model gave for these. Change both to say what it should do.'
      : 'Fill in rows that the model can work on, and the columns and rows that it should give for them.'
  const scenario = { name: 'A first example', description, tags: [], comments: [], steps: steps.with(-1, last) }
  return { feature: writeFeature(nameOf(model), [], [scenario]), failure }
}
