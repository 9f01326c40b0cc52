import type { DbtNode } from '../../dbt/project.js'
import { quoted, type DraftScenario, type DraftStep } from '../../drafts/gherkin.js'
import { Mismatch, SpecError } from '../../errors.js'
import type { Frame } from '../../tables/frame.js'
import { quote } from '../../text/words.js'
import { printType } from '../../types/ddl.js'
import { overrideSteps } from './overrides.js'
import type { DbtSandbox, Trial } from './sandbox.js'
import { expectedStep, givenStep, givenTable, retypingsOf, type GivenTable, type Retyping } from './tables.js'
import type { UnitTest } from './unit-test.js'

export interface Converted extends DraftScenario {
  /** Why it does not pass. */
  failure?: string
  /** How it departs from the unit test, or what it rests on. */
  remarks: string[]
}

/** How long other types are tried for one test that fails. */
const SEARCH_MS = 5000
const EXPECTED = 'expected rows'
const AS_IN_DBT = 'ignoring other columns, ignoring types, ignoring the case of column names'

/** The name that stays right when a model gets a later version. */
export function nameOf(model: DbtNode): string {
  return model.names.at(-1)!
}

/** Makes a scenario of a unit test, and tries it. A test that the steps cannot say is an error. */
export async function convert(sandbox: DbtSandbox, test: UnitTest): Promise<Converted> {
  const { project } = sandbox
  const { expect } = test
  const model = project.node(test.model)
  const [tables, queries] = [[] as GivenTable[], new Map<string, DraftStep>()]
  for (const fixture of test.given) {
    const parent = fixture.node === null ? undefined : project.node(fixture.node)
    if (!parent) throw new SpecError(`The project has nothing for its input ${fixture.input}.`)
    if ('sql' in fixture) queries.set(parent.names[0], queryStep(parent.names[0], fixture.sql))
    else tables.push(await givenTable(sandbox, model, parent, fixture))
  }
  if ('sql' in expect) queries.set(EXPECTED, queryStep(EXPECTED, expect.sql))
  const dialect: DraftStep = { keyword: 'Given', text: `the SQL dialect is ${quoted(project.dialect)}` }
  const overrides = overrideSteps(test, project)
  // A unit test expects the rows that the model's SQL gives, and not the table that they would be merged into.
  const refresh = test.given.some(({ node }) => node === model.id) ? ' with a full refresh' : ''

  const stepsFor = (retyping: Retyping, unread: readonly string[] = []): DraftStep[] => [
    ...(queries.size > 0 && project.dialect !== 'duckdb' ? [dialect] : []),
    ...[...tables.map((table) => [table.name, givenStep(table, retyping)] as const), ...queries].map(([name, step]) =>
      unread.includes(name) ? { ...step, leftOut: `The model does not read ${quote(name)} here.` } : step,
    ),
    ...overrides,
    { keyword: 'When', text: `I run the dbt model ${quoted(nameOf(model))}${refresh}` },
  ]
  const judge = (result?: Frame): DraftStep =>
    'sql' in expect
      ? { keyword: 'Then', text: `the result equals the table ${quoted(EXPECTED)}, ${AS_IN_DBT}` }
      : expectedStep(expect, result)

  const [whole, retyping] = await firstToPass(retypingsOf(tables), (each) => sandbox.try(stepsFor(each), judge))
  let trial = whole
  const doubts = [...trial.doubts]
  const unread = trial.failure ? [] : unreadOf(trial, [...tables.map(({ name }) => name), ...queries.keys()])
  if (unread.length > 0) {
    const without = await sandbox.try(stepsFor(retyping, unread), judge)
    if (without.failure) doubts.push(`Only the presence of ${unread.map(quote).join(' and ')} counts, not the rows.`)
    else trial = without
  }

  const guessed = [...retyping].map(([{ name }, type]) => `${quote(name)} as ${printType(type)}`)
  const remarks = [
    ...(guessed.length > 0 ? [`It passes with ${guessed.join(' and ')}. See that the warehouse agrees.`] : []),
    ...doubts.map((doubt) => `It is tagged @lenient. ${doubt}`),
  ]
  const failure = trial.failure?.message
  return {
    name: test.name,
    description: test.description,
    tags: [...test.tags, ...(doubts.length > 0 ? ['lenient'] : [])],
    comments: remarks,
    steps: trial.steps,
    failure,
    remarks: [
      ...remarks,
      ...trial.steps.flatMap(({ leftOut }) => (leftOut ? `${leftOut} Its step is a comment.` : [])),
    ],
  }
}

/** If none passes, the first that got as far as comparing says the most. */
async function firstToPass<T>(choices: readonly T[], attempt: (choice: T) => Promise<Trial>): Promise<[Trial, T]> {
  const failed: Trial[] = []
  const started = Date.now()
  for (const choice of choices) {
    const trial = await attempt(choice)
    if (!trial.failure) return [trial, choice]
    failed.push(trial)
    if (Date.now() - started > SEARCH_MS) break
  }
  return [failed.find(({ failure }) => failure instanceof Mismatch) ?? failed[0]!, choices[0]!]
}

function unreadOf({ state }: Trial, names: readonly string[]): string[] {
  const { before } = state.lastRun!
  return names.filter((name) => !before.wasRead(name))
}

function queryStep(name: string, sql: string): DraftStep {
  if (/\{[{%#]/.test(sql))
    throw new SpecError(`The SQL for ${quote(name)} has Jinja in it, which a step does not render.`)
  return { keyword: 'Given', text: `I run the SQL as ${quoted(name)}:`, docString: sql.replace(/\r\n?/g, '\n').trim() }
}
