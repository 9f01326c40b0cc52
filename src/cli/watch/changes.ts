import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { watch, type FSWatcher } from 'chokidar'
import { INSTALLED, isWithin } from './paths.js'

export interface FileChange {
  path: string
  /** It has come or gone. */
  isNew: boolean
  at: number
}

/** Longer than the 50 ms for which chokidar holds back a file's second change. */
const QUIET_MS = 60
const LONGEST_WAIT_MS = 1000
/** Hidden files, caches, and what editors put beside a file. */
const NOISE = /^(?:\.(?!env(?:\.|$))|~\$|#.*#$|(?:node_modules|__pycache__|4913)$)|(?:~|\.sw[a-px]|\.tmp|___jb_\w+)$/

/** The files that change in a project's folder, and those elsewhere that it is asked to follow. */
export class Changes {
  readonly ready: Promise<void>
  readonly #pending = new Map<string, FileChange & { wasAdded: boolean }>()
  readonly #seen = new Set<string>()
  #lastAt = 0
  #wake = () => {}

  constructor(
    private readonly folder: string,
    private readonly listener: { change(path: string): void; error(error: unknown): void },
  ) {
    this.ready = new Promise((done) => this.#watch(folder).once('ready', done))
  }

  /** Also watches a path that is outside the folder, or hidden in it. It may have changed since the run began. */
  async follow(path: string, since: number): Promise<void> {
    if (this.#seen.size === this.#seen.add(path).size || INSTALLED.test(path) || isWithin(path, this.folder)) return
    if (isWithin(this.folder, path) && !this.#isHidden(path)) return
    const watcher = this.#watch(path)
    await new Promise<void>((done) => watcher.once('ready', done))
    if ((changedAt(path) ?? 0) > since) this.#note('change', path)
  }

  async next(): Promise<void> {
    if (this.#pending.size === 0) await new Promise<void>((wake) => (this.#wake = wake))
  }

  /** Waits for a pause, since one save may be several writes. */
  async take(): Promise<FileChange[]> {
    const start = Date.now()
    do await setTimeout(QUIET_MS)
    while (Date.now() - this.#lastAt < QUIET_MS && Date.now() - start < LONGEST_WAIT_MS)
    const taken = [...this.#pending.values()].filter(({ path, wasAdded }) => !wasAdded || existsSync(path))
    this.#pending.clear()
    return taken
  }

  #watch(root: string): FSWatcher {
    const ignored = (path: string) => join(path) !== root && isWithin(root, join(path)) && isNoise(join(path))
    return watch(root, { ignored, ignoreInitial: true, atomic: false, ignorePermissionErrors: true })
      .on('all', (event, path) => event.endsWith('Dir') || this.#note(event, path))
      .on('error', (error) => this.listener.error(error))
  }

  #note(event: string, path: string): void {
    this.#lastAt = Date.now()
    const first = this.#pending.get(path) ?? { path, isNew: event !== 'change', wasAdded: event === 'add' }
    this.#pending.set(path, { ...first, at: changedAt(path) ?? this.#lastAt })
    this.listener.change(path)
    this.#wake()
  }

  #isHidden(path: string): boolean {
    const names = relative(this.folder, path).split(sep)
    return names.some((_, i) => isNoise(join(this.folder, ...names.slice(0, i + 1))))
  }
}

function isNoise(path: string): boolean {
  const name = basename(path)
  if (/^(?:target|logs)$/.test(name) && existsSync(join(dirname(path), 'dbt_project.yml'))) return true
  return NOISE.test(name) || existsSync(join(path, 'pyvenv.cfg'))
}

function changedAt(path: string): number | undefined {
  try {
    return statSync(path).ctimeMs
  } catch {
    return undefined
  }
}
