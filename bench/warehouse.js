// Counts the statements that scenarios send to a warehouse, where each costs seconds and money. The count is the same for
// any adapter, so dbt-duckdb with a file stands for one.
import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { pythonWith } from '../scripts/venv.js'
import { inScratch, printRow, writeFiles } from './harness.js'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const python = process.env.FRAMES_PYTHON ?? pythonWith('.venv-dbt', here('../python/requirements-dbt.txt'))
const SCENARIOS = 20

const PROJECT = {
  'steps.js': `import 'cucumber-frames/steps'`,
  'dbt_project.yml': 'name: shop\nprofile: shop',
  'profiles.yml': 'shop: { target: dev, outputs: { dev: { type: duckdb, path: shop.duckdb } } }',
  'models/sources.yml': 'sources: [{ name: raw, tables: [{ name: orders }, { name: rates }] }]',
  'models/euros.sql': `select amount * rate as euros from {{ source('raw', 'orders') }}, {{ source('raw', 'rates') }}`,
}
const scenarioOf = (amount, rate) => `Scenario: In euros
  Given the table "raw.orders":\n| amount |\n| ${amount} |
  And the table "raw.rates":\n| rate |\n| ${rate} |
  When I run the dbt model "euros"
  Then the result is:\n| euros |\n| ${amount * rate} |`

const JOBS = {
  'Neither table changes': () => scenarioOf(1, 2),
  'One table changes': (i) => scenarioOf(i, 2),
  'Both change': (i) => scenarioOf(i, i),
}

printRow.header(`${SCENARIOS} scenarios of a model with two parents`, 'Statements', 'For each scenario')
for (const [name, scenario] of Object.entries(JOBS)) {
  const count = inScratch((folder) => {
    const scenarios = Array.from({ length: SCENARIOS }, (_, i) => scenario(i))
    writeFiles(folder, { ...PROJECT, 'features/euros.feature': `Feature: Euros\n${scenarios.join('\n')}` })
    const settings = { FRAMES_PYTHON: python, FRAMES_ENGINE: 'warehouse', FRAMES_DBT: '.', FRAMES_LOG_LEVEL: 'debug' }
    const cucumber = here('../node_modules/@cucumber/cucumber/bin/cucumber.js')
    const options = { cwd: folder, env: { ...process.env, ...settings }, encoding: 'utf8' }
    const { status, stdout, stderr } = spawnSync(process.execPath, [cucumber, '--import', 'steps.js'], options)
    if (status !== 0) throw new Error(stdout + stderr)
    return stderr.match(/To the warehouse: /g).length
  })
  printRow(name, count, (count / SCENARIOS).toFixed(1))
}
