import { doubt } from '../../doubts.js'
import { attempt, SpecError } from '../../errors.js'
import { fold } from '../../runtimes/duckdb/identifiers.js'
import { toDuckType } from '../../runtimes/duckdb/types-in.js'
import { askRemembered } from '../../runtimes/python/remembered.js'
import { DUCKDB, type Dialect } from '../../sql/dialect.js'
import { splitStatements } from '../../sql/statements.js'
import { isUntyped } from '../../tables/open-columns.js'
import type { Table } from '../../tables/table.js'
import type { Adapter } from '../connection.js'
import type { Engine } from '../engine.js'
import type { JobInputs, JobOutputs } from '../inputs.js'
import { runStatements } from '../on-connection.js'
import { keptFunctions } from '../routines.js'
import type { Script } from '../script.js'
import { duckDbAdapter, duckDbEngine } from './engine.js'
import { explainTranslated, untranslatable } from './translated-failure.js'

/** What is said of a line of the script, counted from 0. */
interface Remark {
  line: number
  message: string
}

type Translation =
  { refusal: Remark } | { statements: { line: number; text: string; doubts: Remark[] }[]; functions: string[] }

/** DuckDB, for SQL that is written in another dialect. */
export function translating(dialect: Dialect): Engine {
  return { ...duckDbEngine, dialect, translates: true, run: (script, inputs) => runTranslated(script, dialect, inputs) }
}

async function runTranslated(script: Script, dialect: Dialect, inputs: JobInputs): Promise<JobOutputs> {
  const earlier = keptFunctions.in(inputs.kept)
  const functions = earlier.flatMap((each) => (each.dialect === dialect.name ? each.text : []))
  const request = {
    do: 'translate',
    dialect: dialect.name,
    sql: script.text,
    tables: tablesFor(script, inputs),
    functions,
  }
  const translation = await askRemembered<Translation>(inputs.scenario, request, {
    explain: ({ refused, reason }) =>
      new SpecError(refused ? reason : `sqlglot failed: ${reason}\nInstall its version 30.41, which is tested.`),
  })
  if ('refusal' in translation) {
    const { line, message } = translation.refusal
    throw untranslatable(dialect, script, line, message)
  }
  for (const { line, message } of translation.statements.flatMap(({ doubts }) => doubts)) {
    if (script.file === undefined) doubt(message, { row: line })
    else doubt(`${script.file}:${line + 1}: ${message}`)
  }
  const statements = translation.statements.flatMap(({ text, line }) =>
    splitStatements(text, DUCKDB).map((statement) => ({ ...statement, line })),
  )
  for (const { text } of statements) inputs.scenario.log.debug('sql', text)
  const adapter: Adapter = { ...duckDbAdapter, explain: (...failure) => explainTranslated(dialect, ...failure) }
  const made = translation.functions.map((text) => ({ dialect: dialect.name, text }))
  const outputs =
    made.length > 0 && statements.length === 0 ? {} : await runStatements(adapter, script, statements, inputs)
  const kept = { ...outputs.kept, ...keptFunctions.as([...earlier, ...made]) }
  return { ...outputs, kept, notes: [`The SQL was translated from ${dialect.title}, and ran on DuckDB.`] }
}

/** The columns of the tables that the script may name. Others are left out, so that more translations can be reused. */
function tablesFor({ text }: Script, inputs: JobInputs) {
  const folded = fold(text)
  const named = inputs.tableNames.filter((name) => folded.includes(fold(name.slice(name.lastIndexOf('.') + 1))))
  return Object.fromEntries(named.toSorted().map((name) => [name, attempt(() => typesOf(inputs.peek(name))) ?? {}]))
}

/** An open column has none. */
function typesOf(table: Table): Record<string, string | null> {
  return Object.fromEntries(
    table.schema.map(({ name, type }, i) => [name, isUntyped(table, i) ? null : toDuckType(type, () => []).toString()]),
  )
}
