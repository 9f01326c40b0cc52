import { dirname, join } from 'node:path'
import type { Build } from '../dbt/build.js'
import { expectDataTests, expectTestToFail } from '../dbt/data-tests.js'
import { modelJob, startBuild, type DbtSetup, type ModelRequest } from '../dbt/job.js'
import { readProjectFiles } from '../dbt/project-files.js'
import { notingFailure } from '../runtimes/overrides.js'
import { quote } from '../text/words.js'
import { expectFailure } from './expect-failure.js'
import { inputsOf, run } from './run.js'
import type { Scenario } from './scenario.js'
import { isMade } from './unjudged.js'

/** A step's work on a project, for the report. It is there even if the step fails. */
export interface DbtFinding {
  kind: 'dbt'
  build?: Build
}

/** Said once in a run, since it is the same in every scenario. */
const mentioned = new Set<string>()

export function useDbtProject(scenario: Scenario, folder: string): void {
  // The first mends a misspelt folder. The second passes over one of that name beside the feature, as "." always is.
  scenario.findPath(folder)
  const file = scenario.findPath(join(folder, 'dbt_project.yml'))
  scenario.dbt.folder = readProjectFiles(scenario, dirname(file), scenario.cases.sample.contents.variables).folder
}

export function runDbtModel(scenario: Scenario, request: ModelRequest, output?: string): Promise<void> {
  const job = modelJob(setupOf(scenario), request)
  return scenario.step(async (state) => {
    const after = await run(scenario, state, { job, name: request.name, output })
    for (const note of after.lastRun!.notRun ?? []) {
      if (mentioned.size < mentioned.add(note).size) scenario.log.info('sql', note)
    }
    return after
  })
}

export function expectDbtFailure(scenario: Scenario, name: string, text: string): Promise<void> {
  const job = modelJob(setupOf(scenario), { name, fullRefresh: false })
  return scenario.step((state) =>
    expectFailure(scenario, state, { job, name }, text, { subject: `The model ${quote(name)}` }),
  )
}

/** All of a model's tests must pass, or else the one that is named as `failing` must fail. */
export async function expectDbtTests(scenario: Scenario, name: string, failing?: string): Promise<void> {
  const setup = setupOf(scenario)
  let warnings: string[] = []
  await scenario.step(async (state) => {
    const build = await startBuild(setup, inputsOf(scenario, state))
    const model = build.subject(name)
    const found = await notingFailure(scenario, () =>
      failing === undefined ? expectDataTests(build, model) : expectTestToFail(build, model, failing),
    )
    const given = state.names.find((each) => each.toLowerCase() === model.names[0].toLowerCase())
    const table = given === undefined ? await build.table(model) : state.table(given)
    const subject = { title: `The model ${quote(name)}`, table, isMade: given === undefined || isMade(state, given) }
    scenario.evidence.pending.subject = subject
    if (found.length > warnings.length) warnings = found
  })
  if (warnings.length > 0) scenario.log.warn('checks', `${scenario.name}: ${warnings.join('\n\n')}`)
}

function setupOf(scenario: Scenario): DbtSetup {
  const folder = scenario.dbtFolder()
  const { macros, envVars, areOthersEmpty } = scenario.dbt
  const finding: DbtFinding = { kind: 'dbt' }
  scenario.findings.push(finding)
  return {
    files: readProjectFiles(scenario, folder, scenario.cases.sample.contents.variables),
    macros: { ...macros },
    envVars: { ...envVars },
    areOthersEmpty,
    onBuild: (build) => (finding.build = build),
  }
}
