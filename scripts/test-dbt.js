// Runs test/dbt on real dbt and sqlglot, and then one file on the oldest dbt. Any arguments go to vitest, for the first run alone.
// It makes .venv-dbt and .venv-dbt18 with the pinned packages, unless FRAMES_PYTHON and FRAMES_PYTHON_DBT18 name Pythons.
import { runVitest } from './run.js'
import { pythonWith } from './venv.js'

const python = process.env.FRAMES_PYTHON ?? pythonWith('.venv-dbt', 'python/requirements-dbt.txt')
const args = process.argv.slice(2)

runVitest('dbt', args, { FRAMES_PYTHON: python })
if (args.length === 0) {
  const oldest = process.env.FRAMES_PYTHON_DBT18 ?? pythonWith('.venv-dbt18', 'python/requirements-dbt18.txt')
  runVitest('dbt', ['test/dbt/oldest.test.ts'], { FRAMES_PYTHON: oldest })
}
