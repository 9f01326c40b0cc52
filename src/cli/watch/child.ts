// The process that runs the features, for as long as the code that it has loaded stays as it is. See runner.ts.
import { sep } from 'node:path'
import { Worker } from 'node:worker_threads'
import { loadSources, loadSupport } from '@cucumber/cucumber/api'
import { FramesError } from '../../errors.js'
import { listenForFileUses } from '../../file-uses.js'
import { project } from '../../project.js'
import { hasOwnRunHooks, type Library } from '../../steps/cucumber-internals.js'
import { configureSuite, runSuite } from '../../suite/run-suite.js'
import type { Message, Outcome, Request } from './messages.js'
import { INSTALLED } from './paths.js'
import { Results } from './results.js'
import { noteModules, traceFileSystem } from './trace.js'

/** In a thread, since support code may be stuck in a loop. It also ends what that code has started. */
const END_WITH_PARENT = `setInterval(() => {
  if (process.ppid !== ${Number(process.argv[2])}) setTimeout(() => process.kill(-process.pid, 'SIGKILL'), 200)
}, 200)`
/** Cucumber would take a path that has one of these for a glob. */
const WILDCARD = /[*?[\]{}()]|(?:^|[\\/])@/

const toParent = process.send!.bind(process)
const send = (message: Message) => toParent(message, () => {})
const told = new Set<string>()
let loading: ReturnType<typeof load> | undefined
let results: Results | undefined

// Windows ends a process's children with it.
if (process.platform !== 'win32') new Worker(END_WITH_PARENT, { eval: true, execArgv: [], env: {} })
listenForFileUses({
  unseen: () => results?.unseen(),
  use(use, path) {
    if (use === 'kept' && INSTALLED.test(path)) return
    if (use !== 'kept' && use !== 'written' && results?.use(use, path)) return
    const message = { use: use === 'written' ? use : 'kept', path } as const
    if (told.size < told.add(message.use + path).size) send(message)
  },
})
traceFileSystem()
// Some libraries talk to whatever parent they find.
delete process.send

process.on('disconnect', () => {
  // After the other listeners, which remove temporary files.
  if (process.platform !== 'win32') process.on('exit', () => process.kill(-process.pid, 'SIGKILL'))
  process.exit()
})
process.on('message', (request: Request) => {
  told.clear()
  void run(request)
    .catch((error: unknown) => ({ printed: describe(error), results: [], isReusable: false }))
    .then((outcome) => (noteModules(), send({ outcome })))
})

async function load({ paths, flags }: Request) {
  const { options } = await configureSuite(paths, flags)
  const support = (await loadSupport(options)) as Library
  return { ...options, support, runtime: { ...options.runtime, failFast: false } }
}

async function run(request: Request): Promise<Outcome> {
  const options = await (loading ??= load(request))
  const { sources, support } = options
  const { plan, errors } = await loadSources(sources, { cwd: project.folder })
  if (errors.length > 0) {
    const printed = errors.map(({ uri, message }) => `Parse error in "${uri}" ${message}`).join('\n')
    return { printed, results: [], isReusable: true }
  }
  const places = plan.map(({ uri, location }) => `${uri}:${location.line}`)
  const suite = { places, wordings: support.stepDefinitions.map(({ pattern }) => String(pattern)).join('\n') }
  // A new phrase may match a step of any scenario.
  const standing = new Set(suite.wordings === request.wordings ? request.standing : [])
  const due = places.filter((place) => !standing.has(place))
  if (due.length === 0) return { printed: '', results: [], suite, isReusable: true }

  const isWhole = due.length === places.length || due.some((place) => WILDCARD.test(place))
  const chosen = isWhole ? sources : { ...sources, paths: due, shard: undefined }
  results = new Results(support)
  const { success, printed } = await runSuite({ ...options, sources: chosen }, { isWatched: true }, results.log)
  const isBroken = !success && results.all.every(({ hasPassed }) => hasPassed)
  // Hooks around the run are written to run once in a process, and to start in the project's folder.
  const isReusable = !hasOwnRunHooks(support) && process.cwd() === project.folder
  return { printed, isReusable, ...(isBroken ? { results: [] } : { results: results.all, suite }) }
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  const isNoise = (line: string) =>
    /^\s+at /.test(line) && (/node:|<anonymous>\)/.test(line) || line.includes(`${sep}@cucumber${sep}`))
  const lines = (error instanceof FramesError ? error.message : (error.stack ?? error.message)).split('\n')
  return [...lines.filter((line) => !isNoise(line)), ...(error.cause ? [describe(error.cause)] : [])].join('\n')
}
