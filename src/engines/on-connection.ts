import { attempt, SpecError } from '../errors.js'
import { splitStatements, type Statement } from '../sql/statements.js'
import { Frame } from '../tables/frame.js'
import { databasesOf } from '../tables/names.js'
import type { Table } from '../tables/table.js'
import { trackChanges, type Changes } from './changes.js'
import { SqlError, type Adapter } from './connection.js'
import type { Database } from './database.js'
import { databaseNamed, databasesDefined, definitionOf, type Definition } from './definitions.js'
import type { Engine } from './engine.js'
import { keptHistory, type Loading } from './history.js'
import type { JobInputs, JobOutputs } from './inputs.js'
import { insertRows } from './insert.js'
import { inDatabase } from './live.js'
import { reopen } from './open-columns.js'
import { sqlRefusal, type Script } from './script.js'
import { refuseTwins, TablesUsed } from './tables-used.js'

/** An engine that keeps a scenario's tables in a live database, loads those that SQL uses, and reads back what it wrote. */
export function onConnection(adapter: Adapter): Engine {
  const run: Engine['run'] = (script, inputs) =>
    runStatements(adapter, script, splitStatements(script.text, adapter.dialect), inputs)
  return {
    dialect: adapter.dialect,
    home: adapter.home,
    run,
    insert: (...request) => insertRows(adapter, run, ...request),
  }
}

/** Runs the statements that stand for a script. */
export async function runStatements(
  adapter: Adapter,
  script: Script,
  written: readonly Statement[],
  inputs: JobInputs,
): Promise<JobOutputs> {
  const { parameters, scenario, tableNames } = inputs
  const history = keptHistory.in(inputs.kept)
  const statements = written.map((statement) =>
    adapter.respell(scenario.overrides.scratch?.redirect(statement, adapter.dialect) ?? statement, inputs),
  )
  if (statements.length === 0) throw sqlRefusal(script, 0, 'There is no SQL to run.')
  const earlier = history.flatMap((step) => step.statements)
  const used = new TablesUsed(
    adapter,
    statements.filter((each) => !adapter.onlyLists?.(each)),
    tableNames,
    earlier,
  )
  const request = requestFor(adapter, statements, used, inputs)
  const tables = new Map([...used.tables].map((name) => [name, request.tables.get(name)]))
  const schemas = [...tables].flatMap(([name, table]) => table ?? history.at(-1)?.loaded.get(name) ?? [])
  const sources = [...schemas, parameters ?? []].flat().map(({ schema }) => schema)
  const writes = !statements.every((each) => adapter.onlyReads(each, earlier))
  adapter.review?.(statements, tables, inputs)

  return inDatabase(adapter, scenario, history, async (database) => {
    const { connection } = database
    await connection.prepare?.(request)
    await database.load(request)
    const withViews = [...earlier, ...statements].some(({ text }) => /view|import/i.test(text))
    const findChanges = writes ? await trackChanges(database, { targets: used.targets, withViews, sources }) : undefined
    const isRecorded = (database.isDirty = writes || history.length > 0)
    const absent = tableNames.filter((name) => !database.loaded.has(name))

    let result: Frame | undefined
    for (const statement of statements) {
      try {
        const isLast = statement === statements.at(-1)
        const rows = await database.execute(statement, { parameters, absent, sources: isLast ? sources : undefined })
        result = rows && reopen(rows, [...tables.values()])
      } catch (error) {
        if (error instanceof SpecError) throw sqlRefusal(script, statement.line, error.message)
        if (!(error instanceof SqlError)) throw error
        database.isDirty = error.phase === 'crash' || (isRecorded && !leavesNoTrace(statement, statements, database))
        throw adapter.explain(error, script, statement, tableNames)
      }
    }
    if (!isRecorded) return { result }
    const changes = await findChanges?.()
    database.history = [...history, { ...request, loaded: new Map(database.loaded) }]
    // Looking at a view can end an open transaction or move a sequence. The next step then gets a replay.
    const counts = [...database.loaded.values()].some(({ kind, sql }) => kind === 'view' && /nextval/i.test(sql!))
    database.isDirty = counts || Boolean(changes?.faults.size && connection.inTransaction)
    return { result, kept: keptHistory.as(database.history), ...(changes && outputsOf(changes, database, inputs)) }
  })
}

/** Whether the database has undone all that a failed script did, so that the next step needs no replay. */
function leavesNoTrace(
  failed: Statement,
  script: readonly Statement[],
  { adapter, connection, history }: Database,
): boolean {
  const isUndone =
    adapter.onlyReads(failed, []) || /^(?:insert|update|delete|merge)\b(?![^]*(?:pivot|setseed))/i.test(failed.text)
  const earlier = history.flatMap((step) => step.statements)
  const counts = earlier.some(({ text }) => /sequence|serial|identity|import/i.test(text))
  const isFirstWrite = script.slice(0, script.indexOf(failed)).every((each) => adapter.onlyReads(each, earlier))
  return history.length > 0 && isUndone && isFirstWrite && !counts && !connection.inTransaction
}

/** Besides what the statements need, the database keeps up to date all that it holds and that its views read. */
function requestFor(adapter: Adapter, statements: readonly Statement[], used: TablesUsed, inputs: JobInputs): Loading {
  const { tableNames, definitions, parameters, now } = inputs
  const history = keptHistory.in(inputs.kept)
  const read = definitions.flatMap((each) => (each.kind === 'view' ? each.reads : []))
  const kept = [...(history.at(-1)?.loaded.keys() ?? []), ...read].filter((name) => tableNames.includes(name))
  const tables = new Map<string, Table | undefined>()
  for (const name of new Set([...kept, ...used.tables])) {
    const kind = definitionOf(definitions, name)?.kind
    const get = () => (used.tables.has(name) ? inputs.table(name) : inputs.peek(name))
    tables.set(name, kind === 'view' ? undefined : kind === 'table' ? attempt(get) : get())
  }
  refuseTwins(adapter, [...tables.keys()])
  return { statements, parameters, now, tables, databases: databasesOf(tableNames, databasesDefined(definitions)) }
}

function outputsOf({ faults, databases, ...changes }: Changes, database: Database, inputs: JobInputs): JobOutputs {
  // A view still reads a table that was dropped, should that be given again.
  const names = new Set([...inputs.tableNames, ...inputs.droppedNames, ...database.loaded.keys()])
  const earlier = database.history.flatMap((step) => step.statements)
  const defined = [...database.loaded].flatMap(([name, { kind, sql = '' }]): Definition | [] => {
    const fault = faults.get(name)
    if (kind === 'table') return fault === undefined ? [] : { kind, name, fault }
    return {
      kind,
      name,
      sql,
      fault,
      reads: [
        ...new TablesUsed(database.adapter, splitStatements(sql, database.adapter.dialect), [...names], earlier).tables,
      ],
    }
  })
  return { ...changes, unreadable: [...faults.keys()], definitions: [...databases.map(databaseNamed), ...defined] }
}
