import { doubt } from '../doubts.js'
import type { JobInputs, JobOutputs } from '../engines/inputs.js'
import { prefixing, SpecError } from '../errors.js'
import type { Job } from '../jobs/job.js'
import { isTypoOf, quote, unknownName } from '../text/words.js'
import { Build, keptViews } from './build.js'
import { underContract } from './contract.js'
import { upTo } from './cte.js'
import { applyStrategy, strategyOf } from './incremental.js'
import type { ProjectFiles } from './project-files.js'
import { DbtProject } from './project.js'
import { varsIn } from './sources.js'
import { varsOf } from './values.js'

/** What a scenario has said of dbt when a step runs. */
export interface DbtSetup {
  files: ProjectFiles
  macros: Readonly<Record<string, string>>
  envVars: Readonly<Record<string, string>>
  onBuild?: (build: Build) => void
}

export interface ModelRequest {
  name: string
  /** A common table expression to stop at. */
  cte?: string
  fullRefresh: boolean
}

export async function startBuild({ files, macros, envVars, onBuild }: DbtSetup, inputs: JobInputs): Promise<Build> {
  const vars = varsOf(inputs.parameters)
  const project = await DbtProject.open(inputs.scenario, files, vars)
  const unknown = Object.keys(macros).find((name) => !project.contents.macros.includes(name))
  if (unknown !== undefined)
    throw new SpecError(unknownName('dbt macro', unknown, project.contents.macros).replace(/ The choices.*/s, ''))
  doubtMisspeltVars(Object.keys(vars), files)
  const build = new Build(project, inputs, { vars, macros, envVars })
  onBuild?.(build)
  return build
}

/** A parameter that is like no var may be for another step. */
function doubtMisspeltVars(given: readonly string[], { sources }: ProjectFiles): void {
  for (const name of given.filter((each) => !sources.some(({ text }) => isQuotedIn(text, each)))) {
    const isMeant = (each: string) => each.toLowerCase() === name.toLowerCase() || isTypoOf(name, each)
    const meant = varsIn(sources).find((each) => !given.includes(each) && isMeant(each))
    if (meant === undefined) continue
    doubt(`The dbt project has no var ${quote(name)}, so ${quote(meant)} keeps its default. Spell them alike.`)
  }
}

function isQuotedIn(text: string, name: string): boolean {
  return text.includes(`'${name}'`) || text.includes(`"${name}"`)
}

export function modelJob(setup: DbtSetup, request: ModelRequest): Job {
  return { run: async (inputs) => runModel(await startBuild(setup, inputs), request) }
}

async function runModel(build: Build, { name, cte, fullRefresh }: ModelRequest): Promise<JobOutputs> {
  const { project } = build
  const node = project.model(name)
  const given = build.givenAs(node)
  // A scenario that says what is_incremental() returns asks for the model's new rows, whatever its full_refresh config.
  const isRefreshed = 'is_incremental' in build.options.macros ? fullRefresh : (node.fullRefresh ?? fullRefresh)
  const isIncremental = node.materialized === 'incremental' && given !== undefined && !isRefreshed
  const strategy = isIncremental && cte === undefined ? strategyOf(build, node) : undefined
  const whole = await build.render(node, { fullRefresh })
  const sql =
    cte === undefined ? whole.sql : prefixing(`${project.pathOf(node)}: `, () => upTo(whole.sql, cte, build.dialect))
  const selected = await build.select(node, { ...whole, sql })
  const rows = cte === undefined ? await underContract(build, node, selected) : selected
  const result = strategy ? await applyStrategy(build, node, strategy, rows) : rows
  const isView = node.materialized === 'view' || node.materialized === 'ephemeral'
  const kept = isView ? keptViews.as([...keptViews.in(build.inputs.kept), result]) : {}

  build.noteHooks(node)
  for (const { name, mayChangeRows } of project.contents.hooks)
    build.noteNotRun(`The project's ${name.replaceAll('_', '-')}`, mayChangeRows && name !== 'on_run_end')
  const tables = new Map(cte === undefined ? [[given ?? name, result]] : [])
  const shown = sql.trim().replace(/\n\s*\n(?:\s*\n)+/g, '\n\n')
  return { result, tables, sql: shown, kept, notes: [...build.notes], notRun: [...build.notRun], defaults: build.seeds }
}
