import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import type { Socket } from 'node:net'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { FramesError, SpecError } from '../../errors.js'
import { packageFile } from '../../package-files.js'
import { project } from '../../project.js'
import { indent } from '../../text/layout.js'
import { quote } from '../../text/words.js'

const SCRIPT = fileURLToPath(packageFile('python/start.py'))
/** Opens each line that is ours. The other end is python/cucumber_frames/channel.py. */
const MARK = '\x1ecucumber-frames:'
const LAST_LINES = 20
const LAST_WORDS_MS = 1000
const ENVIRONMENT = {
  PYTHONDONTWRITEBYTECODE: '1',
  PYTHONFAULTHANDLER: '1',
  PYTHONUNBUFFERED: '1',
  PYTHONUTF8: '1',
  TZ: 'UTC',
}

export type Variables = Readonly<Record<string, string | undefined>>

/** Node's variables as they are now, since a hook may set them for one scenario. */
export function pythonEnvironment(): Variables {
  return { ...process.env, ...ENVIRONMENT }
}

export interface Listener {
  message(message: unknown): void
  /** A line that a user's code printed, or else one that a library did. */
  output(line: string, isUsers: boolean): void
}

/** A running Python, as lines of JSON to and from it. */
export class PythonProcess {
  /** Gives the reason once the process has gone, and with it all its children and temporary files. */
  readonly ended: Promise<FramesError>
  readonly #child: ChildProcessWithoutNullStreams
  #lastLines: string[] = []

  constructor(interpreter: string, listener: Listener) {
    // Detached, so that it outlives Ctrl-C for long enough to clean up. It stops when its input ends.
    const options = { detached: true, windowsHide: true, env: pythonEnvironment() }
    this.#child = spawn(interpreter, [SCRIPT], options)
    this.#child.stdin.on('error', () => {})
    this.#listen(listener)
    this.ended = this.#end(interpreter)
  }

  send(message: object): void {
    this.#child.stdin.write(`${JSON.stringify(message)}\n`)
  }

  /** An idle worker must not keep Node running. */
  set busy(busy: boolean) {
    const { stdin, stdout, stderr } = this.#child
    for (const handle of [this.#child, stdin, stdout, stderr] as Socket[]) handle[busy ? 'ref' : 'unref']()
  }

  async stop(): Promise<void> {
    this.busy = true
    this.#child.stdin.end()
    await this.ended
  }

  #listen(listener: Listener): void {
    let isUsers = false
    const print = (line: string) => {
      if (line === '') return
      this.#lastLines = [...this.#lastLines.slice(1 - LAST_LINES), line]
      listener.output(line, isUsers)
    }
    createInterface(this.#child.stdout).on('line', (line) => {
      if (line.startsWith(MARK)) listener.message(JSON.parse(line.slice(MARK.length)))
      else print(line)
    })
    createInterface(this.#child.stderr).on('line', (line) => {
      const [printed, mode] = line.split(MARK)
      print(printed!)
      if (mode) isUsers = mode === 'audible'
      if (mode === 'audible') this.#lastLines = []
    })
  }

  async #end(interpreter: string): Promise<FramesError> {
    const closed = new Promise((done) => this.#child.on('close', done))
    try {
      const [code, signal] = (await once(this.#child, 'exit')) as [number | null, string | null]
      // A process that a job has set loose may hold the pipes open.
      await Promise.race([closed, setTimeout(LAST_WORDS_MS, undefined, { ref: false })])
      const printed = this.#lastLines.length ? ` The last it printed:\n\n${indent(this.#lastLines.join('\n'))}` : ''
      return new FramesError(`Python stopped, with exit code ${code ?? signal}.${printed}`)
    } catch (error) {
      return notStarted(interpreter, error)
    } finally {
      for (const stream of [this.#child.stdout, this.#child.stderr]) stream.destroy()
    }
  }
}

/** Runs one of the worker's commands to its end, for a caller that cannot wait on a promise. Gives what it printed. */
export function runToEnd(interpreter: string, command: string, input: unknown): string {
  const options = { input: JSON.stringify(input), windowsHide: true, env: pythonEnvironment() }
  const { error, status, signal, stdout, stderr } = spawnSync(interpreter, [SCRIPT, command], options)
  if (error && status === null) throw notStarted(interpreter, error)
  if (status === 0) return stdout.toString()
  throw new SpecError(`Python stopped, with exit code ${status ?? signal}.\n\n${indent(stderr.toString().trim())}`)
}

function notStarted(interpreter: string, error: unknown): SpecError {
  return new SpecError(
    `Python could not be started as ${quote(interpreter)} (${(error as NodeJS.ErrnoException).code}). ` +
      'Install Python 3.10 or later, or give its path in the python setting or in FRAMES_PYTHON.',
  )
}

/** That of the active virtual environment, or of the project's .venv, or else the one on the PATH. */
export function defaultInterpreter(): string {
  const isWindows = process.platform === 'win32'
  const local = [process.env.VIRTUAL_ENV || '.venv', isWindows ? 'Scripts/python.exe' : 'bin/python']
  return [resolve(...local), resolve(project.folder, ...local)].find(existsSync) ?? (isWindows ? 'python' : 'python3')
}
