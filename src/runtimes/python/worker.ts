import { join } from 'node:path'
import { raise } from '../../doubts.js'
import { FramesError, JobError, SpecError } from '../../errors.js'
import { noteUnseenReads, noteUse } from '../../file-uses.js'
import type { Settings } from '../../settings/settings.js'
import { cacheFolder } from '../cache-folder.js'
import type { ScenarioContext } from '../context.js'
import type { Conversation, Failure, Message } from './messages.js'
import { defaultInterpreter, PythonProcess } from './process.js'
import { secretHider } from './secrets.js'
import { sparkSettingsOf } from './spark-settings.js'

/** The long-lived Python that runs users' functions and talks to Spark. It serves one request at a time. */
export class Worker {
  /** For the files that tables cross in. It goes with the worker. */
  folder = ''
  /** Where it finds installed packages. */
  packages: string[] = []
  isOver = false
  readonly #process: PythonProcess
  readonly #hide: (text: string) => string
  #scenario: ScenarioContext | undefined
  #queue: Promise<unknown> = Promise.resolve()
  #hear: (message: Message) => void = () => {}
  #lose: (reason: Error) => void = () => {}
  #ending: FramesError | undefined

  constructor(settings: Settings) {
    this.#hide = secretHider(settings.spark)
    this.#process = new PythonProcess(settings.python ?? defaultInterpreter(), {
      message: (message) => this.#hear(message as Message),
      output: (line, isUsers) => this.#scenario?.log[isUsers ? 'info' : 'debug']('python', this.#hide(line)),
    })
    void this.#process.ended.then((reason) => {
      this.isOver = true
      this.#ending = Object.assign(reason, { message: this.#hide(reason.message) })
      this.#lose(reason)
    })
  }

  async start(scenario: ScenarioContext): Promise<void> {
    try {
      const cache = scenario.settings.cache && cacheFolder()
      const request = {
        bytecode: cache ? join(cache, 'bytecode') : null,
        do: 'start',
        spark: sparkSettingsOf(scenario),
        isWatched: scenario.overrides.isWatched === true,
      }
      Object.assign(this, await this.request<Pick<Worker, 'folder' | 'packages'>>(scenario, request))
    } catch (error) {
      await this.stop()
      throw error
    }
  }

  request<T>(scenario: ScenarioContext, request: object, conversation: Conversation = {}): Promise<T> {
    const reply = this.#queue.then(() => this.#converse(scenario, request, conversation))
    this.#queue = reply.catch(() => {})
    return reply as Promise<T>
  }

  stop(): Promise<void> {
    this.isOver = true
    return this.#process.stop()
  }

  async #converse(scenario: ScenarioContext, request: object, conversation: Conversation): Promise<unknown> {
    const { signal } = scenario
    signal.throwIfAborted()
    if (this.isOver) throw this.#ending ?? new FramesError('Python has stopped, and its Spark tables went with it.')
    const stop = () => void this.stop()
    signal.addEventListener('abort', stop)
    this.#process.busy = true
    try {
      this.#process.send({ ...request, newScenario: scenario !== this.#scenario })
      this.#scenario = scenario
      const { value, failure, uses } = await this.#reply(conversation)
      if (uses) noteUnseenReads()
      for (const [use, path] of uses ?? []) noteUse(use, path)
      if (!failure) return value
      if (failure.fatal) await this.stop()
      const shown = { ...failure, reason: this.#hide(failure.reason), traceback: this.#hide(failure.traceback ?? '') }
      if (failure.fatal) throw new FramesError(`Spark has stopped, or can no longer be reached: ${shown.reason}`)
      throw (conversation.explain ?? explain)(shown)
    } finally {
      signal.removeEventListener('abort', stop)
      if (!this.isOver) this.#process.busy = false
    }
  }

  #reply(conversation: Conversation): Promise<Message> {
    let unread: Error | undefined
    return new Promise((resolve, reject) => {
      this.#lose = reject
      this.#hear = (message) => {
        message.doubts.forEach(raise)
        if (message.statement !== undefined) return conversation.statement?.(message.statement)
        const { wants, setClockIn } = message
        if (wants === undefined && !setClockIn) return unread ? reject(unread) : resolve(message)
        try {
          this.#process.send(setClockIn ? conversation.setClockIn!(setClockIn) : conversation.wants!(wants ?? null))
        } catch (error) {
          unread ??= error as Error
          this.#process.send({})
        }
      }
    })
  }
}

function explain({ refused, reason }: Failure): Error {
  return refused ? new SpecError(reason) : new JobError(`Spark failed: ${reason}`, reason)
}
