import { doubt } from '../doubts.js'
import type { JobInputs, JobOutputs } from '../engines/inputs.js'
import { prefixing, SpecError } from '../errors.js'
import type { Job } from '../jobs/job.js'
import { Frame } from '../tables/frame.js'
import { isTypoOf, quote, unknownName } from '../text/words.js'
import { Build } from './build.js'
import { upTo } from './cte.js'
import { runHooks } from './hooks.js'
import { materialize } from './materialize.js'
import type { ProjectFiles } from './project-files.js'
import { DbtProject, type DbtNode } from './project.js'
import { varsIn } from './sources.js'
import { varsOf } from './values.js'
import { keptResults, keptViews } from './workspace.js'

/** What a scenario has said of dbt when a step runs. */
export interface DbtSetup {
  files: ProjectFiles
  macros: Readonly<Record<string, string>>
  envVars: Readonly<Record<string, string>>
  areOthersEmpty?: boolean
  onBuild?: (build: Build) => void
}

export interface ModelRequest {
  name: string
  kind?: 'model' | 'snapshot'
  /** A common table expression to stop at. */
  cte?: string
  fullRefresh: boolean
}

export async function startBuild(
  { files, macros, envVars, areOthersEmpty, onBuild }: DbtSetup,
  inputs: JobInputs,
): Promise<Build> {
  const vars = varsOf(inputs.parameters)
  const project = await DbtProject.open(inputs.scenario, files, vars)
  const unknown = Object.keys(macros).find((name) => !project.contents.macros.includes(name))
  if (unknown !== undefined)
    throw new SpecError(unknownName('dbt macro', unknown, project.contents.macros).replace(/ The choices.*/s, ''))
  doubtMisspeltVars(Object.keys(vars), files)
  const build = new Build(project, inputs, {
    vars: { ...inputs.scenario.settings.dbt?.vars, ...vars },
    macros,
    envVars,
    areOthersEmpty,
  })
  onBuild?.(build)
  for (const operation of project.contents.operations) await runHooks(build, operation, ['on-run-start'])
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

async function runModel(build: Build, { name, kind, cte, fullRefresh }: ModelRequest): Promise<JobOutputs> {
  const { project, workspace, inputs } = build
  const node = build.subject(name, kind)
  const given = build.givenAs(node)
  // A scenario that says what is_incremental() returns asks for the model's new rows, whatever its full_refresh config.
  const isUnbatched = 'is_incremental' in build.options.macros
  const isRefreshed = isUnbatched ? fullRefresh : (node.fullRefresh ?? fullRefresh)
  const goesOn = node.kind === 'snapshot' || (node.materialized === 'incremental' && !isRefreshed)
  const run = { isIncremental: goesOn && given !== undefined, fullRefresh, isUnbatched }
  const { rows: result, sql } = await (cte === undefined
    ? materialize(build, node, run)
    : runUpTo(build, node, cte, fullRefresh))
  const isView = node.materialized === 'view' || node.materialized === 'ephemeral'
  const kept = {
    ...keptResults.as([...keptResults.in(inputs.kept), result]),
    ...(isView && keptViews.as([...keptViews.in(inputs.kept), result])),
  }

  if (project.contents.operations.some(({ hooks }) => hooks![0]!.name === 'on-run-end'))
    workspace.noteNotRun("The project's on-run-end is not run.")
  workspace.changed.delete(node.names[0])
  const tables = new Map(cte === undefined ? [...workspace.changed, [given ?? name, result]] : [])
  const shown = sql.trim().replace(/\n\s*\n(?:\s*\n)+/g, '\n\n')
  return {
    result,
    tables,
    sql: shown,
    kept,
    notes: [...workspace.notes],
    notRun: [...workspace.notRun],
    defaults: build.seeds,
  }
}

async function runUpTo(
  build: Build,
  node: DbtNode,
  cte: string,
  fullRefresh: boolean,
): Promise<{ rows: Frame; sql: string }> {
  await runHooks(build, node, ['pre_hook', 'sql_header'], fullRefresh)
  const whole = await build.render(node, { fullRefresh })
  const sql = prefixing(`${build.project.pathOf(node)}: `, () => upTo(whole.sql, cte, build.dialect))
  return { rows: await build.select(node, { ...whole, sql }), sql }
}
