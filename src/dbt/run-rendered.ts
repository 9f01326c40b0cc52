import type { JobInputs, JobOutputs } from '../engines/inputs.js'
import { JobError, SpecError } from '../errors.js'
import { Frame } from '../tables/frame.js'
import { indent } from '../text/layout.js'
import { DbtProject, type DbtNode } from './project.js'

const NAME_THE_ADAPTER =
  'If the project is written for another warehouse than DuckDB, name its target in the setting dbt.target, or its adapter in dbt.adapter.'

/** Runs what was rendered from a node, on these `tables` and those of the `inputs`, in a database of its own. */
export async function runRendered(
  project: DbtProject,
  node: DbtNode,
  sql: string,
  tables: ReadonlyMap<string, Frame>,
  inputs: JobInputs,
): Promise<JobOutputs> {
  const given = new Set([...tables.keys()].map((name) => name.toLowerCase()))
  const own: JobInputs = {
    ...inputs,
    tableNames: [...tables.keys(), ...inputs.tableNames.filter((name) => !given.has(name.toLowerCase()))],
    table: (name) => tables.get(name) ?? inputs.table(name),
    peek: (name) => tables.get(name) ?? inputs.peek(name),
    kept: {},
    definitions: [],
    parameters: undefined,
  }
  return project.engine.run({ text: sql, otherDialect: NAME_THE_ADAPTER }, own).catch((error: unknown) => {
    if (!(error instanceof JobError || error instanceof SpecError)) throw error
    const message = `${project.pathOf(node)}: ${error.message}\n\nThe SQL, as dbt rendered it:\n\n${indent(numbered(sql, error.spot?.row))}`
    if (error instanceof SpecError) throw new SpecError(message)
    throw Object.assign(new JobError(message, error.reason), { neverRan: error.neverRan })
  })
}

/** The lines that are not blank, with their numbers, and a mark at the one that failed. */
function numbered(sql: string, failed?: number): string {
  const lines = sql
    .split(/\r?\n/)
    .map((line, i) => (line.trim() ? `${i === failed ? '>' : ' '}${String(i + 1).padStart(4)}  ${line.trimEnd()}` : ''))
  return lines.filter(Boolean).join('\n')
}
