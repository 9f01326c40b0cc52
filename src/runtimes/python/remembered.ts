import { readdirSync, readFileSync, statSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { once } from '../../lazy.js'
import { packageFile } from '../../package-files.js'
import { orNothing, readCached, writeCached } from '../cache-folder.js'
import type { ScenarioContext } from '../context.js'
import { digestAt, digestOf } from '../file-digests.js'
import { workerFor } from './current-worker.js'
import type { Conversation } from './messages.js'
import { defaultInterpreter, pythonEnvironment, type Variables } from './process.js'

/** What the worker says that a reply rests on, besides the request. */
interface Reply {
  /** The environment variables that were read. */
  variables?: string[]
  /** The digest of each file and folder, as it was read. */
  files?: Record<string, string | null>
  /** Set if it rests on the real clock, or on a file that changed meanwhile. */
  isVolatile?: boolean
}

interface Entry {
  reply: Reply
  /** The folders of Python's packages, whose times change when one is installed. */
  packages: string[]
  /** A digest of those times and of the variables. */
  basis: string
}

const entries = new Map<string, Entry>()

/**
 * Asks the worker something whose answer follows from the request and from what it reads. Answers are kept in the user's cache folder, so
 * that a run which asks nothing new never starts Python.
 */
export async function askRemembered<T extends object>(
  scenario: ScenarioContext,
  request: object,
  conversation?: Conversation,
  variables: Variables = {},
): Promise<T> {
  const { cache } = scenario.settings
  const key = digestOf([ourCode(), interpreterOf(scenario), process.env.PYTHONPATH, request])
  const known = cache ? (entries.get(key) ?? read(key)) : undefined
  if (known && stillHolds(known, variables)) {
    entries.set(key, known)
    return known.reply as T
  }
  const worker = await workerFor(scenario)
  const environment = { ...pythonEnvironment(), ...variables }
  const reply = await worker.request<T & Reply>(scenario, { ...request, environment, mayReuse: cache }, conversation)
  if (reply.isVolatile || !cache) return reply
  const entry = {
    reply,
    packages: worker.packages,
    basis: basisOf(reply, worker.packages, (name) => environment[name]),
  }
  entries.set(key, entry)
  if (!scenario.overrides.scratch) writeCached(key, JSON.stringify(entry))
  return reply
}

function stillHolds({ reply, packages, basis }: Entry, variables: Variables): boolean {
  const environment = once(() => ({ ...pythonEnvironment(), ...variables }))
  if (basis !== basisOf(reply, packages, (name) => environment()[name])) return false
  return Object.entries(reply.files ?? {}).every(([path, digest]) => digestAt(path) === digest)
}

function basisOf({ variables = [] }: Reply, packages: readonly string[], valueOf: (name: string) => unknown): string {
  const times = packages.map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs)
  return digestOf([variables.map(valueOf), times])
}

function interpreterOf({ settings: { python = defaultInterpreter() } }: ScenarioContext): string[] {
  return /[\\/]/.test(python) ? [resolve(python)] : [python, ...(process.env.PATH ?? '').split(delimiter)]
}

const ourCode = once(() => {
  const folder = fileURLToPath(packageFile('python/cucumber_frames'))
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.py'))
  return digestOf(files.sort().map((name) => readFileSync(join(folder, name), 'utf8')))
})

function read(key: string): Entry | undefined {
  return orNothing(() => JSON.parse(String(readCached(key))) as Entry)
}
