// Lints the Python worker, and runs test/spark on real Spark: in local mode, through Spark Connect, and on Spark 3.5.
// It makes .venv and .venv-spark35 with the pinned packages, unless FRAMES_PYTHON and FRAMES_PYTHON_SPARK35 name Pythons
// that have them. `local`, `connect` or `3.5` as the first argument makes only that run, and any others go to vitest.
import { withConnectServer } from './connect-server.js'
import { run, runVitest } from './run.js'
import { pythonWith } from './venv.js'

/** These need no Spark, or only send it SQL by requests that the other files make too. */
const SAME_IN_ANY_MODE =
  'assertions checks comparison conformance databricks dtypes isolation lifetime manual python report table-formats watch'
/** Tables must cross unchanged, our SQL must give the same verdicts, and our patches must fit PySpark. */
const ON_SPARK_35 = 'checks clock comparison crossing'

const python = process.env.FRAMES_PYTHON ?? pythonWith('.venv', 'python/requirements.txt')
const only = ['local', 'connect', '3.5'].find((mode) => mode === process.argv[2])
const filters = process.argv.slice(only ? 3 : 2)
const isDue = (mode) => only === undefined || only === mode
const files = (names) => names.split(' ').map((name) => `test/spark/${name}.test.ts`)

// On such small tables Java's optimizing compiler costs more than it saves.
process.env.SPARK_SUBMIT_OPTS = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'

/** `usual` picks the files, unless the command line does. */
function test(usual, env) {
  const args = ['--no-file-parallelism', ...(filters.length ? filters : usual)]
  runVitest('spark', args, { FRAMES_PYTHON: python, FRAMES_SPARK: 'local[2]', ...env })
}

if (process.argv.length === 2) {
  for (const command of [['check'], ['format', '--check']]) {
    run(python, ['-m', 'ruff', ...command, '--config', 'python/pyproject.toml', 'python', 'bench', 'test'])
  }
  run(python, ['-m', 'mypy'], { cwd: 'python' })
}
if (isDue('local')) test([])
if (isDue('connect')) {
  const usual = files(SAME_IN_ANY_MODE).map((file) => `--exclude=${file}`)
  await withConnectServer(python, (url) => test(usual, { FRAMES_SPARK: url }))
}
if (only === '3.5' || process.argv.length === 2) {
  const older = process.env.FRAMES_PYTHON_SPARK35 ?? pythonWith('.venv-spark35', 'python/requirements-spark35.txt')
  test(files(ON_SPARK_35), { FRAMES_PYTHON: older, SPARK_UNDER_TEST: '3.5' })
}
