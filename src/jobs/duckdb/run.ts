import { attempt, FramesError, messageOf, SpecError } from '../../errors.js'
import { noteFilesIn } from '../../runtimes/sql/file-uses.js'
import { frameOut } from '../../runtimes/duckdb/frame-out.js'
import { rehearsal } from '../../runtimes/rehearsal.js'
import { splitStatements, type Statement } from '../../runtimes/sql/statements.js'
import { Frame } from '../../tables/frame.js'
import { databasesOf } from '../../tables/names.js'
import type { Table } from '../../tables/table.js'
import { databaseNamed, databasesDefined, definitionOf, type Definition } from '../definitions.js'
import type { JobInputs, JobOutputs } from '../job.js'
import { sqlRefusal, type Script } from '../script.js'
import { trackChanges, type Changes } from './changes.js'
import type { Database } from './database.js'
import { doubtClock, doubtFineInstants } from './doubts.js'
import { execute, onlyReads } from './execute.js'
import { explainFailure } from './failure.js'
import type { Request } from './history.js'
import { reopen } from './inferred/frames.js'
import { inDatabase } from './live.js'
import { Needs, refuseTwins } from './needs.js'
import { respell } from './respell.js'
import { sparkCommandIn } from './spark-commands.js'

const LONG_ROWS = 50_000
const MAKES_ROWS = /\b(?:read_\w+|\w+_scan|range|generate_series|recursive|attach|copy|import)\b|\bfrom\s+'/i

/** Runs a script in the scenario's database, after loading the tables that it needs. */
export function runOnDuckDb(script: Script, inputs: JobInputs): Promise<JobOutputs> {
  return runStatements(script, splitStatements(script.text), inputs, explainFailure)
}

/** Runs the statements that stand for a script. */
export async function runStatements(
  script: Script,
  written: readonly Statement[],
  inputs: JobInputs,
  explain: (...failure: Parameters<typeof explainFailure>) => Error,
): Promise<JobOutputs> {
  const { history, parameters } = inputs
  const statements = written.map((statement) =>
    respell(rehearsal?.scratch?.redirect(statement) ?? statement, inputs.tableNames),
  )
  if (statements.length === 0) throw sqlRefusal(script, 0, 'There is no SQL to run.')
  statements.forEach(noteFilesIn)
  const earlier = history.flatMap((step) => step.statements)
  const reading = statements.filter((each) => sparkCommandIn(each)?.readsTables ?? true)
  const needs = new Needs(reading, inputs.tableNames, earlier)
  const request = requestFor(statements, needs, inputs)
  const schemas = [...needs.tables].flatMap((name) => request.tables.get(name) ?? history.at(-1)?.held.get(name) ?? [])
  const sources = [...schemas, parameters ?? []].flat().map(({ schema }) => schema)
  const used = [...needs.tables].map((name) => request.tables.get(name))
  const writes = !statements.every(onlyReads)
  if (inputs.now !== undefined) doubtClock(statements, needs, inputs)

  return inDatabase(inputs.scenario, history, async (database) => {
    await database.session.useCores(isLarge(request) ? 'all' : 'one')
    await database.load(request)
    if (script.text.search(/time ?zone/i) >= 0) doubtFineInstants(used)
    const withViews = [...earlier, ...statements].some(({ text }) => /view|import/i.test(text))
    const findChanges = writes
      ? await trackChanges(database, { targets: needs.targets, withViews, sources })
      : undefined
    const isRecorded = (database.isAhead = writes || history.length > 0)

    let result: Frame | undefined
    for (const statement of statements) {
      try {
        result = await sparkCommandIn(statement)?.answer({ database, inputs, sources })
        const rows = result ? undefined : await execute(statement, parameters, database)
        if (rows && statement === statements.at(-1)) result = reopen(frameOut(rows, 'the result', sources), used)
      } catch (error) {
        if (history.length > 0 && leavesNoTrace(error, statement, statements, database)) database.isAhead = false
        if (error instanceof SpecError) throw sqlRefusal(script, statement.line, error.message)
        throw error instanceof FramesError ? error : explain(error, script, statement, inputs.tableNames)
      }
    }
    if (!isRecorded) return { result }
    const changes = await findChanges?.()
    database.history = [...history, { ...request, held: new Map(database.held) }]
    // Looking at a view can end an open transaction or move a sequence. The next step then gets a replay.
    const counts = [...database.held.values()].some(({ kind, sql }) => kind === 'view' && /nextval/i.test(sql!))
    database.isAhead = counts || Boolean(changes?.faults.size && database.loadedSinceBegin)
    return { result, history: database.history, ...(changes && outputsOf(changes, database, inputs)) }
  })
}

/** Whether DuckDB has undone all that a failed script did, so that the next step needs no replay. */
function leavesNoTrace(error: unknown, failed: Statement, script: readonly Statement[], database: Database): boolean {
  const isUndone = onlyReads(failed) || /^(?:insert|update|delete|merge)\b(?![^]*(?:pivot|setseed))/i.test(failed.text)
  const hasSequence = database.history.some(({ statements }) =>
    statements.some(({ text }) => /sequence|import/i.test(text)),
  )
  const isSound = !database.loadedSinceBegin && !/\b(?:INTERNAL|FATAL) Error/.test(messageOf(error))
  return isUndone && isSound && !hasSequence && script.slice(0, script.indexOf(failed)).every(onlyReads)
}

/** Besides what the statements need, the database keeps up to date all that it holds and that its views read. */
function requestFor(statements: readonly Statement[], needs: Needs, inputs: JobInputs): Request {
  const { tableNames, definitions, history, parameters, now } = inputs
  const read = definitions.flatMap((each) => (each.kind === 'view' ? each.reads : []))
  const kept = [...(history.at(-1)?.held.keys() ?? []), ...read].filter((name) => tableNames.includes(name))
  const tables = new Map<string, Table | undefined>()
  for (const name of new Set([...kept, ...needs.tables])) {
    const kind = definitionOf(definitions, name)?.kind
    const get = () => (needs.tables.has(name) ? inputs.table(name) : inputs.peek(name))
    tables.set(name, kind === 'view' ? undefined : kind === 'table' ? attempt(get) : get())
  }
  refuseTwins([...tables.keys()])
  const run = statements.filter((statement) => !sparkCommandIn(statement))
  return { statements: run, parameters, now, tables, databases: databasesOf(tableNames, databasesDefined(definitions)) }
}

function outputsOf({ faults, databases, ...changes }: Changes, database: Database, inputs: JobInputs): JobOutputs {
  // A view still reads a table that was dropped, should that be given again.
  const names = new Set([...inputs.tableNames, ...inputs.droppedNames, ...database.held.keys()])
  const earlier = database.history.flatMap((step) => step.statements)
  const defined = [...database.held].flatMap(([name, { kind, sql = '' }]): Definition | [] => {
    const fault = faults.get(name)
    if (kind === 'table') return fault === undefined ? [] : { kind, name, fault }
    return { kind, name, sql, fault, reads: [...new Needs(splitStatements(sql), [...names], earlier).tables] }
  })
  return { ...changes, unreadable: [...faults.keys()], definitions: [...databases.map(databaseNamed), ...defined] }
}

/** Whether the work may be worth sharing out. For a few rows, waking other threads costs a third of the time. */
function isLarge({ tables, statements }: Request): boolean {
  const isLong = (table: Table | undefined) => table && !(table instanceof Frame && table.height < LONG_ROWS)
  return [...tables.values()].some(isLong) || statements.some(({ text }) => MAKES_ROWS.test(text))
}
