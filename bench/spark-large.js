// Checks and compares a table that stays in Spark, and prints each step's time and the peak memory of Node.
// It needs Java, and makes .venv unless FRAMES_PYTHON names a Python with PySpark: node bench/spark-large.js [rows]
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { pythonWith } from '../scripts/venv.js'
import { inScratch, machine, megabytes, milliseconds, printRow, writeFiles } from './harness.js'

const ROWS = Number(process.argv[2] ?? 50_000_000)
const MOST_BYTES = 500e6
const here = (path) => fileURLToPath(new URL(path, import.meta.url))

const FEATURE = `Feature: A large table
  Scenario: It stays in Spark
    When I run the SQL:
      """
      create view orders as select id, int(id % 7) as day, id % 1000 / 4 as amount from range(${ROWS});
      create view reversed as select id, int(id % 7) as day, id % 1000 / 4 as amount from range(${ROWS - 1}, -1, -1)
      """
    Then the table "orders" has ${ROWS} rows
    And the table "orders" passes the checks:
      | column | check                       |
      | id     | is not null                 |
      | id     | is unique                   |
      | day    | is between 0 and 6          |
      | amount | is not negative             |
      | amount | has mean between 124 and 125 |
    And the table "orders" equals the table "reversed"
`

function runFeature(folder) {
  writeFiles(folder, { 'features/large.feature': FEATURE, 'features/steps.js': "import 'cucumber-frames/steps'" })
  const cucumber = here('../node_modules/@cucumber/cucumber/bin/cucumber.js')
  const args = ['--require', here('peak.cjs'), cucumber, '--format', 'summary', '--format', 'json:steps.json']
  const python = process.env.FRAMES_PYTHON ?? pythonWith(here('../.venv'), here('../python/requirements.txt'))
  const env = { ...process.env, FRAMES_PYTHON: python, FRAMES_ENGINE: 'spark', FRAMES_TIMEOUT: '3600000' }
  execFileSync(process.execPath, args, { cwd: folder, env, stdio: 'inherit' })
  const read = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'))
  return { steps: read('steps.json')[0].elements[0].steps, peakBytes: read('peak') }
}

console.log(machine())
const { steps, peakBytes } = inScratch(runFeature)
printRow.header('Step', 'Time')
for (const { name, result } of steps) if (name) printRow(name, milliseconds(result.duration / 1e6))
console.log(`\nPeak memory of Node: ${megabytes(peakBytes)}. It may be at most ${megabytes(MOST_BYTES)}.`)
if (peakBytes > MOST_BYTES) process.exitCode = 1
