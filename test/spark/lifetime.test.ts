import { execFileSync, spawn } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync } from 'node:fs'
import { describe, expect, it, vi } from 'vitest'
import { inProject, type Project } from '../support/project.js'
import { IS_CONNECT, transformationsIn } from './support.js'

const JOBS = `
import json, os, re, subprocess, sys, tempfile

def _note(*pids):
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
    tempfile.mkstemp()
    with open("pids.part", "w") as file:
        json.dump([os.getpid(), os.getppid(), child.pid, *pids], file)
    os.rename("pids.part", "pids.json")

def ends(t):
    print("hello from the job")
    _note()
    return t

def hangs(t):
    _note()
    re.match("(a+)+$", "a" * 64 + "b")

def hangs_in_spark(spark):
    spark.range(100).repartition(4).count()
    _note(spark.sparkContext._gateway.proc.pid)
    spark.range(10**15).selectExpr("sum(hash(id))").collect()
`

const projectThat = (steps: string) => ({
  'jobs.py': JOBS,
  'features/a.feature': `Feature: A\nScenario: A\nGiven the table "t":\n| a |\n| 1 |\n${steps}`,
  'features/steps.js': `import 'cucumber-frames/steps'\nimport * as frames from 'cucumber-frames'\n${transformationsIn('jobs.py', JOBS, 'pandas')}`,
})
const running = (job: string) => projectThat(`When I run the transformation "${job}"`)

function ownTemp(project: Project) {
  mkdirSync(project.path('tmp'))
  return Object.fromEntries(['TMPDIR', 'TEMP', 'TMP'].map((name) => [name, project.path('tmp')]))
}

function isRunning(pid: number) {
  try {
    if (process.platform === 'win32') return process.kill(pid, 0)
    // A process that has ended is listed until its parent reaps it.
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' })
      .trim()
      .startsWith('Z')
  } catch {
    return false
  }
}

function expectNothingLeft(project: Project) {
  expect(JSON.parse(project.read('pids.json')).filter(isRunning)).toEqual([])
  expect(readdirSync(project.path('tmp'))).toEqual([])
  const own = ['features', 'jobs.py', 'messages.ndjson', 'node_modules', 'package.json', 'pids.json', 'tmp']
  expect(readdirSync(project.folder).filter((name) => !own.includes(name))).toEqual([])
}

describe.skipIf(IS_CONNECT)('the worker', () => {
  it('logs what a job prints, and leaves nothing when the run ends', () =>
    inProject(running('ends'), async (project) => {
      const { code, stderr } = await project.cucumber({ env: ownTemp(project) })
      expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringContaining('[info python] hello from the job') })
      expectNothingLeft(project)
    }))

  it.each([
    ['SIGINT', 'hangs'],
    ['SIGKILL', 'hangs_in_spark'],
  ] as const)('leaves nothing after %s while a job %s', (signal, job) =>
    inProject(running(job), async (project) => {
      const options = { cwd: project.folder, env: { ...process.env, ...ownTemp(project) }, stdio: 'ignore' } as const
      const cucumber = spawn(process.execPath, ['node_modules/@cucumber/cucumber/bin/cucumber.js'], options)
      const hasStarted = () => existsSync(project.path('pids.json'))
      await vi.waitUntil(() => hasStarted() || cucumber.exitCode !== null, { timeout: 500_000 })
      cucumber.kill(signal)
      await vi.waitFor(() => expectNothingLeft(project), { timeout: 120_000, interval: 200 })
    }),
  )

  it('says what to install when there is no Python', () =>
    inProject(running('ends'), async (project) => {
      const { outcomes } = await project.cucumber({ env: { FRAMES_PYTHON: project.path('no-python') } })
      expect(outcomes[0].message).toMatch(/could not be started as ".*no-python".*Install Python 3.10/)
    }))

  it("uses the project's .venv, and says what to install in it", () =>
    inProject(running('ends'), async (project) => {
      execFileSync(process.env.FRAMES_PYTHON!, ['-m', 'venv', '--without-pip', project.path('.venv')])
      const { outcomes } = await project.cucumber({ env: { FRAMES_PYTHON: '', VIRTUAL_ENV: '' } })
      expect(outcomes[0].message).toMatch(/\.venv.* -m pip install pyarrow/)
    }))
})
