import { existsSync, lstatSync, readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { inspect } from 'node:util'
import { SpecError } from '../errors.js'
import { writeText } from '../files/drafts.js'
import { packageFile } from '../package-files.js'
import { indent } from '../text/layout.js'
import type { Example } from './dbt/example.js'
import type { ProfileOptions } from './dbt/sandbox.js'

const TEMPLATES = packageFile('templates/init/')

// The .mjs files are ES modules in a CommonJS project too.
const CONFIGURATION = 'cucumber.mjs'
const SUPPORT = 'features/support/frames.mjs'
const EXAMPLE = 'features/example.feature'
const EXAMPLE_SQL = 'features/example.sql'

const SETTINGS = "strict: 2, dtypes: 'numpy'"

/** A second one would hide the first, or be hidden by it. */
const CONFIGURATIONS = ['js', 'cjs', 'mjs', 'json', 'yaml', 'yml'].map((extension) => `cucumber.${extension}`)

export interface InitOptions extends ProfileOptions {
  dbt?: string
}

export async function init({ dbt, ...profile }: InitOptions): Promise<void> {
  if (dbt === undefined && Object.keys(profile).length > 0) throw new SpecError('--target and --adapter go with --dbt.')
  // Before any file is written, since dbt may refuse the project.
  const start = dbt === undefined ? undefined : await startFrom(dbt, profile)
  const configured = CONFIGURATIONS.find(isTaken)
  const [isNew, hadExample] = [![SUPPORT, EXAMPLE, EXAMPLE_SQL].some(isTaken), isTaken(EXAMPLE)]
  const settings = [SETTINGS, ...(start ? [start.setting] : [])].join(', ')
  add(
    configured ?? CONFIGURATION,
    template(CONFIGURATION).replace(SETTINGS, () => settings),
  )
  add(SUPPORT, template(SUPPORT))
  if (start) add(EXAMPLE, start.feature)
  else if (isNew) for (const path of [EXAMPLE_SQL, EXAMPLE]) add(path, template(path))
  if (start?.failure && !hadExample)
    console.log(`\nFill in the tables of ${EXAMPLE}. So far:\n${indent(start.failure)}`)

  if (configured === undefined) return console.log('\nRun npx cucumber-js, then open reports/report.html.')
  console.log(`
Before you run npx cucumber-js, see that ${configured} has:
  - among any "import" or "require" paths, an "import" path that covers ${SUPPORT}
  - in "format", for the report: "cucumber-frames/report:reports/report.html"
  - in "formatOptions", to explain undefined steps: { snippetSyntax: "cucumber-frames/snippets" }
  - in "worldParameters", to fail scenarios that probably judge nothing: { frames: { strict: 2 } }`)
  if (start) console.log(`  - in "worldParameters", to name the dbt project: { frames: { ${start.setting} } }`)
}

async function startFrom(folder: string, profile: ProfileOptions): Promise<Example & { setting: string }> {
  const [{ DbtSandbox }, { exampleFor }] = await Promise.all([import('./dbt/sandbox.js'), import('./dbt/example.js')])
  return DbtSandbox.use(
    folder,
    profile,
    async (sandbox) => {
      const entries = Object.entries({ project: sandbox.pathFrom('.'), ...profile })
      const { dialect, translates } = sandbox.project.engine
      const engine = dialect.name === 'postgres' && !translates ? "engine: 'postgres', " : ''
      const setting = `${engine}dbt: { ${entries.map(([name, text]) => `${name}: ${inspect(text)}`).join(', ')} }`
      return { ...(await exampleFor(sandbox)), setting }
    },
    true,
  )
}

function template(path: string): string {
  return readFileSync(new URL(path, TEMPLATES), 'utf8')
}

function add(path: string, text: string): void {
  if (isTaken(path)) return console.log(`Kept    ${path}`)
  writeText(path, text)
  console.log(`Created ${path}`)
}

/** A link takes its name even when it leads nowhere. */
export function isTaken(path: string): boolean {
  return existsSync(dirname(path)) && lstatSync(path, { throwIfNoEntry: false }) !== undefined
}
