// Measures the report of 2,000 scenarios: what it adds to the run, and how quick its page is in Chromium.
// The floors are the same run with no report, and Cucumber's own HTML report. An argument sets the number of runs.
import { strictEqual } from 'node:assert'
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { launchBrowser } from '../scripts/browser.js'
import { machine, median, megabytes, milliseconds, printRow, writeFiles } from './harness.js'
import { tableSuite } from './jobs/suites.js'

const SCENARIOS = 2000
const FAILURES = 20
const RUNS = Number(process.argv[2] ?? 5)

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const OURS = pathToFileURL(here('../dist/report/formatter.js')).href
const REPORTS = [
  { name: 'None' },
  { name: "Cucumber's HTML", format: 'html', file: 'stock.html' },
  { name: 'Our HTML', format: OURS, file: 'report.html' },
  { name: 'Our Markdown', format: OURS, file: 'report.md' },
]

const METER = `
  import { writeFileSync } from 'node:fs'
  import { AfterAll } from '@cucumber/cucumber'
  let ended
  AfterAll(() => { ended = performance.now() })
  process.on('exit', () => {
    const [whole, { userCPUTime, systemCPUTime, maxRSS }] = [performance.now(), process.resourceUsage()]
    const cpu = (userCPUTime + systemCPUTime) / 1000
    writeFileSync('meter.json', JSON.stringify({ whole, cpu, writing: whole - ended, peakBytes: maxRSS * 1024 }))
  })`

/** Each is done in the page, in this order, and must leave so many scenarios `shown`. */
const ACTIONS = [
  { name: 'Filter by status', click: '.status[value=failed]', shown: FAILURES },
  { name: 'Take the filter off', click: '.status[value=failed]', shown: SCENARIOS },
  { name: 'Search every cell, the first time', search: '19981', shown: 1 },
  { name: 'Search again', search: '19971', shown: 1 },
  { name: 'Open a scenario', click: '.scenario:not([hidden]) > summary', shown: 1 },
  { name: 'Clear the search', search: '', shown: SCENARIOS },
  { name: 'Open all', click: '#expand', shown: SCENARIOS },
]

console.log(machine())
const folder = mkdtempSync(here('.scratch-'))
try {
  measureRuns(folder)
  await measurePage(pathToFileURL(join(folder, 'report.html')).href)
} finally {
  rmSync(folder, { recursive: true })
}

function measureRuns(folder) {
  const files = tableSuite(SCENARIOS).files()
  const spoil = (scenario, i) => (i % (SCENARIOS / FAILURES) === 1 ? scenario.replace('0.5', '0.7') : scenario)
  const feature = files['features/bench.feature'].split('Scenario:').map(spoil).join('Scenario:')
  writeFiles(folder, { ...files, 'features/bench.feature': feature, 'meter.js': METER })

  const runs = Array.from({ length: RUNS }, () => REPORTS.map((report) => runCucumber(report, folder)))
  printRow.header('Report', 'Whole run', 'CPU time', 'After the last scenario', 'Peak memory', 'Size')
  REPORTS.forEach(({ name, file }, i) => {
    const of = (figure) => median(runs.map((run) => run[i][figure]))
    const size = file ? `${(statSync(join(folder, file)).size / 1e6).toFixed(1)} MB` : ''
    printRow(name, ...['whole', 'cpu', 'writing'].map(of).map(milliseconds), megabytes(of('peakBytes')), size)
  })
}

function runCucumber({ format, file }, folder) {
  const cucumber = here('../node_modules/@cucumber/cucumber/bin/cucumber.js')
  const formats = ['summary', ...(format ? [`"${format}":"${file}"`] : [])].flatMap((each) => ['--format', each])
  const args = [cucumber, '--import', 'meter.js', '--import', 'ours.js', ...formats]
  const env = { ...process.env, NO_COLOR: '1' }
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', env })
  if (!stdout.includes(`(${FAILURES} failed, ${SCENARIOS - FAILURES} passed)`)) throw new Error(stdout + stderr)
  return JSON.parse(readFileSync(join(folder, 'meter.json'), 'utf8'))
}

async function measurePage(url) {
  const browser = await launchBrowser()
  try {
    const runs = []
    while (runs.length < RUNS) runs.push(await usePage(await browser.newPage({ offline: true }), url))
    printRow.header(`Our page in Chromium ${browser.version()}`, 'Until it is painted')
    const names = ['Load', ...ACTIONS.map(({ name }) => name)]
    names.forEach((name, i) => printRow(name, milliseconds(median(runs.map((run) => run[i])))))
  } finally {
    await browser.close()
  }
}

async function usePage(page, url) {
  await page.goto(url)
  const times = [await page.evaluate(inPage, {})]
  for (const action of ACTIONS) {
    times.push(await page.evaluate(inPage, action))
    strictEqual(await page.locator('.scenario:not([hidden])').count(), action.shown, action.name)
  }
  await page.close()
  return times
}

/** The time from an action, or else from the start of loading, to the frame that follows it. */
async function inPage({ name, click, search }) {
  const { document, requestAnimationFrame } = globalThis
  const started = name ? performance.now() : 0
  if (click) document.querySelector(click).click()
  if (search !== undefined) {
    Object.assign(document.querySelector('#search'), { value: search }).dispatchEvent(new Event('input'))
  }
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))
  return performance.now() - started
}
