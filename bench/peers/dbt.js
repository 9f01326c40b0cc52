// Runs the same cases as scenarios and as dbt's unit tests, and prints a Markdown table.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { stringify } from 'yaml'
import { pythonWith } from '../../scripts/venv.js'
import { inScratch, machine, median, milliseconds, printRow, times, writeFiles } from '../harness.js'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const python = process.env.FRAMES_PYTHON ?? pythonWith('.venv-dbt', here('../../python/requirements-dbt.txt'))

const RACES = [
  { name: '200 cases of a model with three parents', count: 200, runs: 3, goal: 5, isCold: true },
  { name: 'The same, with packages that have no bytecode', count: 200, runs: 3, goal: 5, isCold: true, isBare: true },
  { name: 'One case, run again on an unchanged project', count: 1, runs: 7, goal: 3, isCold: false },
]

const PROJECT = {
  'steps.js': `import 'cucumber-frames/steps'`,
  'dbt_project.yml': 'name: shop\nprofile: shop\nflags: { send_anonymous_usage_stats: false }',
  'profiles.yml': 'shop: { target: dev, outputs: { dev: { type: duckdb, path: shop.duckdb } } }',
  'models/customers.sql': `select 1 as id, 'Ann' as name, 'DE' as country`,
  'models/orders.sql': `select 1 as id, 1 as customer_id, 'paid' as status, date '2024-03-01' as day`,
  'models/payments.sql': `select 1 as id, 1 as order_id, 1 as cents, 'card' as method`,
  'models/spending.sql': `
    select c.name, count(distinct o.id) as orders, coalesce(sum(p.cents), 0) as cents
    from {{ ref('customers') }} c
    left join {{ ref('orders') }} o on o.customer_id = c.id and o.status = 'paid'
    left join {{ ref('payments') }} p on p.order_id = o.id
    group by c.name`,
}

/** Each table is CSV, with spaces between its rows. */
const caseOf = (i) => ({
  given: {
    customers: `id,name 1,Ann${i} 2,Ben`,
    orders: `id,customer_id,status ${i},1,paid ${i + 1},1,paid ${i + 2},2,returned`,
    payments: `order_id,cents ${i},${i} ${i + 1},100 ${i + 2},7`,
  },
  expected: `name,orders,cents Ann${i},2,${i + 100} Ben,0,0`,
})

function scenarioOf({ given, expected }, i) {
  const table = (rows) => rows.replace(/\S+/g, (row) => `\n| ${row.replaceAll(',', ' | ')} |`)
  return [
    `Scenario: Case ${i}\nGiven the dbt project "."`,
    ...Object.entries(given).map(([name, rows]) => `And the table "${name}":${table(rows)}`),
    `When I run the dbt model "spending"\nThen the result is:${table(expected)}`,
  ].join('\n')
}

function unitTestOf({ given, expected }, i) {
  const csv = (rows) => ({ format: 'csv', rows: rows.replaceAll(' ', '\n') })
  const inputs = Object.entries(given).map(([name, rows]) => ({ input: `ref('${name}')`, ...csv(rows) }))
  return { name: `case_${i}`, model: 'spending', given: inputs, expect: csv(expected) }
}

/** A copy of the environment, as uv would have installed it. */
function withoutBytecode(folder) {
  const filter = (path) => !path.endsWith('__pycache__')
  cpSync(dirname(dirname(python)), folder, { recursive: true, verbatimSymlinks: true, filter })
  return join(folder, 'bin', 'python')
}

/** Bytecode stays, as it does for dbt. */
function forgetAnswers(cache) {
  for (const name of readdirSync(cache)) if (name !== 'bytecode') rmSync(join(cache, name), { recursive: true })
}

function race({ count, runs, isCold, isBare }, folder) {
  const cases = Array.from({ length: count }, (_, i) => caseOf(i))
  // Each side has its own copy, so that neither reads the other's cases.
  writeFiles(join(folder, 'ours'), {
    ...PROJECT,
    'features/test.feature': `Feature: Spending\n${cases.map(scenarioOf).join('\n')}`,
  })
  writeFiles(join(folder, 'dbt'), { ...PROJECT, 'models/tests.yml': stringify({ unit_tests: cases.map(unitTestOf) }) })
  const own = isBare ? withoutBytecode(join(folder, 'venv')) : python
  const env = { ...process.env, NO_COLOR: '1', FRAMES_PYTHON: own, XDG_CACHE_HOME: join(folder, 'cache') }
  const time = (side, [program, ...args], success) => {
    const started = performance.now()
    const output = execFileSync(program, args, { cwd: join(folder, side), env, encoding: 'utf8' })
    if (!output.includes(success)) throw new Error(output)
    return performance.now() - started
  }
  const dbt = (command, passes) => time('dbt', [join(dirname(python), 'dbt'), command], `PASS=${passes} `)
  const ours = () => {
    if (isCold) forgetAnswers(join(env.XDG_CACHE_HOME, 'cucumber-frames'))
    const cucumber = here('../../node_modules/@cucumber/cucumber/bin/cucumber.js')
    return time('ours', [process.execPath, cucumber, '--import', 'steps.js'], `(${count} passed)`)
  }

  // dbt's unit tests need the parents built. That also leaves it a parsed project to start from.
  dbt('run', 4)
  mkdirSync(join(env.XDG_CACHE_HOME, 'cucumber-frames'), { recursive: true })
  ours()
  const pairs = Array.from({ length: runs }, () => [ours(), dbt('test', count)])
  return [0, 1].map((side) => median(pairs.map((pair) => pair[side])))
}

if (process.argv[1] === here('dbt.js')) console.log(machine())
printRow.header('Job', 'Ours', '`dbt test`', 'Its time / ours', 'Goal')
for (const each of RACES) {
  const [ours, theirs] = inScratch((folder) => race(each, folder))
  printRow(each.name, milliseconds(ours), milliseconds(theirs), times(theirs / ours), `${each.goal}x`)
}
