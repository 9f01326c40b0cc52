import type { JobInputs, JobOutputs } from '../engines/inputs.js'
import { SpecError } from '../errors.js'
import type { ScenarioContext } from '../runtimes/context.js'
import { notingFailure } from '../runtimes/overrides.js'
import { Frame } from '../tables/frame.js'
import { withoutDefault } from '../tables/names.js'
import type { Table } from '../tables/table.js'
import { listNames, quote } from '../text/words.js'
import { canonical, describeRef, RESULT, type Case, type Run, type RunRequest, type TableRef } from './case.js'

/** The origin of the tables that runs write. */
export const BY_A_RUN = 'a run'

/** Runs a job on a case, and gives the case that follows. */
export async function run(scenario: ScenarioContext, before: Case, request: RunRequest): Promise<Case> {
  const reads = new Set<TableRef>()
  const started = performance.now()
  const outputs = await notingFailure(scenario, () => request.job.run(inputsOf(scenario, before, request, reads)))
  const { dropped = [], sql, notes, notRun, asked, defaults } = outputs
  const results = resultsOf(outputs, request)
  const written = [...(outputs.tables ?? []), ...results]

  let after = withOutputs(before.without([RESULT]), outputs, BY_A_RUN)
  for (const [ref, table] of results) after = after.withTable(ref, table, BY_A_RUN)
  const writes = written.map(([ref]) => canonical(ref))
  const took = Math.round(performance.now() - started)
  const name = request.name === undefined ? 'A step' : quote(request.name)
  scenario.log.debug(
    'transformations',
    `${name} wrote ${writes.map(describeRef).join(', ') || 'nothing'} in ${took} ms`,
  )

  const input = request.input ?? before.contents.latest
  const tables = new Map<TableRef, Table>(written.map(([ref, table]) => [canonical(ref), table]))
  const record: Run = {
    ...request,
    input,
    before,
    reads: [...reads],
    writes,
    outputs: tables,
    dropped,
    sql,
    notes,
    notRun,
    asked,
    defaults,
  }
  return after.with({ runs: [...before.contents.runs, record] })
}

/** The case with the tables that a job changed, and with what its engine is to remember. */
export function withOutputs(before: Case, outputs: JobOutputs, origin: string): Case {
  const { tables = [], dropped = [], unreadable = [], kept, definitions } = outputs
  const placeholder = { origin, load: () => Frame.empty([]) }
  let after = before.without(dropped).withSources(unreadable.map((name) => [name, placeholder]))
  for (const [name, table] of tables) after = after.withTable(name, table, origin)
  return after.with({
    kept: { ...before.contents.kept, ...kept },
    definitions: definitions ?? after.contents.definitions,
  })
}

/** Like `run`, but refuses a named input that the job passed over, as SQL may, since it names its own tables. */
export async function runAsAsked(scenario: ScenarioContext, before: Case, request: RunRequest): Promise<Case> {
  const after = await run(scenario, before, request)
  const { input, name = '' } = request
  const { reads } = after.lastRun!
  if (input === undefined || reads.includes(canonical(input))) return after
  const read = reads.length
    ? `It read ${reads.map(describeRef).join(', ')}. Give your rows under such a name, or leave`
    : 'Leave'
  throw new SpecError(`The transformation ${quote(name)} never read ${describeRef(input)}. ${read} out "on …".`)
}

export function inputsOf(
  scenario: ScenarioContext,
  state: Case,
  request: Pick<RunRequest, 'input'> = {},
  reads = new Set<TableRef>(),
): JobInputs {
  const read = (ref: TableRef) => {
    reads.add(canonical(ref))
    return state.table(ref)
  }
  // A job that ignores its input must not hide a mistyped name.
  if (request.input !== undefined && !state.source(request.input)) state.table(request.input)
  const input = request.input ?? state.contents.latest
  return {
    scenario,
    tableNames: state.names,
    droppedNames: state.contents.runs.flatMap(({ dropped = [] }) => dropped),
    table: read,
    peek: (name) => state.peek(name),
    parameters: state.contents.parameters,
    now: state.contents.now,
    variables: state.contents.variables,
    dialect: state.contents.dialect ?? scenario.settings.dialect,
    definitions: state.contents.definitions,
    kept: state.contents.kept,
    hasInput: input !== undefined,
    inputIsNamed: request.input !== undefined,
    inputName: typeof input === 'string' ? withoutDefault(input) : nameOfResult(state),
    input() {
      if (input !== undefined) return read(input)
      throw new SpecError('The transformation has no input. Give a table first, or name one: … on "orders".')
    },
  }
}

/** The name that the last run also gave to its result, if it gave one. */
function nameOfResult({ lastRun }: Case): string | undefined {
  const isResult = (ref: TableRef) => lastRun!.outputs.get(ref) === lastRun!.outputs.get(RESULT)
  return lastRun?.writes.filter((ref) => ref !== RESULT).find(isResult)
}

/** In the order they are set, so that the last is the latest. */
function resultsOf({ result, tables = new Map() }: JobOutputs, { output }: RunRequest) {
  if (output !== undefined && !result) {
    const wrote = tables.size ? `wrote ${listNames([...tables.keys()])}` : 'gave no table'
    throw new SpecError(`The run ${wrote}, so there is no single result to name ${quote(output)}. Leave out "as …".`)
  }
  const refs: TableRef[] = output === undefined ? [RESULT] : [RESULT, output]
  return result ? refs.map((ref) => [ref, result] as const) : []
}
