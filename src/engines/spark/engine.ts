import { explaining } from '../../errors.js'
import { workerFor } from '../../runtimes/python/current-worker.js'
import type { Failure } from '../../runtimes/python/messages.js'
import { SPARK } from '../../sql/dialect.js'
import { applyEdits, splitStatements, type Statement } from '../../sql/statements.js'
import { keyword } from '../../sql/tokens.js'
import type { Frame } from '../../tables/frame.js'
import { unknownName } from '../../text/words.js'
import { databaseNamed, type Definition, type ViewDefinition } from '../definitions.js'
import type { Engine } from '../engine.js'
import type { JobInputs, JobOutputs } from '../inputs.js'
import { sqlFailure, sqlRefusal, type Script } from '../script.js'
import { columnsNear, withClock } from './clock.js'
import { runInWorker } from './exchange.js'
import { literal } from './sql.js'

/** What a script leaves besides tables. */
interface Defined {
  views: ViewDefinition[]
  databases: string[]
}

/** How Spark names the errors of SQL that it refuses before it runs. */
const UNBOUND = /^\[(?:PARSE_|UNRESOLVED_|DATATYPE_MISMATCH)/

export const sparkEngine: Engine = {
  dialect: SPARK,
  home: { database: 'spark_catalog', schema: 'default' },
  run: runOnSpark,
}

/** Runs a script as Spark SQL. What it makes or changes are the scenario's tables, never the real catalog's. */
async function runOnSpark(script: Script, inputs: JobInputs): Promise<JobOutputs> {
  const statements = splitStatements(script.text, SPARK).map(
    (each) => inputs.scenario.overrides.scratch?.redirect(each, SPARK) ?? each,
  )
  if (statements.length === 0) throw sqlRefusal(script, 0, 'There is no SQL statement to run.')
  const texts = statements.map((statement) => bind(script, statement, inputs.parameters))

  let running: Statement | undefined
  const explain = ({ refused, type = '', reason, line = 0 }: Failure) => {
    const start = running?.line ?? 0
    const last = (running?.text ?? '').split('\n').length - 1
    return refused
      ? sqlRefusal(script, start, reason)
      : sqlFailure(script, start + Math.min(line, last), reason || type, UNBOUND.test(reason) ? 'bind' : 'run')
  }
  const conversation = { explain, statement: (index: number) => (running = statements[index]) }
  const earlier = inputs.definitions.filter(({ kind }) => kind === 'view' || kind === 'setting')
  // A view is kept as it was written, so that it follows the clock when that is set again.
  const written = new Map<string, string>()
  const timed = (sql: string) => {
    const held = withClock(sql, inputs.now, () => columnsNear(sql, inputs))
    written.set(held, sql)
    return held
  }
  const restored = earlier.map((each) => (each.kind === 'view' ? { ...each, sql: timed(each.sql) } : each))
  const request = { do: 'script', statements: texts.map(timed), earlier: restored }
  const worker = await workerFor(inputs.scenario)
  const [outputs, { views, databases }] = await runInWorker<Defined>(worker, inputs, request, conversation)

  const gone = [...outputs.dropped, ...outputs.tables.keys(), ...views.map(({ name }) => name)]
  const settings = texts.filter((_, i) => ['set', 'reset', 'use'].includes(keyword(statements[i]!.tokens[0])))
  const definitions: Definition[] = [
    ...[...new Set(databases)].map(databaseNamed),
    ...earlier.filter(({ kind, name }) => kind !== 'view' || !gone.includes(name)),
    ...settings.map((sql) => ({ kind: 'setting' as const, name: sql, sql })),
    ...views.map((view) => ({ ...view, kind: 'view' as const, sql: written.get(view.sql) ?? view.sql })),
  ]
  return { ...outputs, definitions }
}

/** Puts a typed literal in place of each `$name`. */
function bind(script: Script, { text, line, tokens }: Statement, parameters: Frame | undefined): string {
  const edits = tokens
    .filter(({ kind }) => kind === 'parameter')
    .map(({ value: name, start, end }) => {
      const refuse = (message: string) =>
        sqlRefusal(script, line + text.slice(0, start).split('\n').length - 1, message)
      if (!parameters?.names.includes(name)) {
        throw refuse(`${unknownName('parameter', name, parameters?.names ?? [])} Give it with: Given the parameters:`)
      }
      const column = parameters.indexOf(name)
      const spelled = explaining(
        () => literal(parameters.row(0)[column]!, parameters.schema[column]!.type),
        (error) => refuse(`In $${name}: ${error.message}`),
      )
      return { start, end, text: spelled }
    })
  return applyEdits(text, edits)
}
