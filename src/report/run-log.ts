import type * as messages from '@cucumber/messages'
import { take, workerTopic, workerTopics } from '../record/channel.js'
import { rowsAllowed, secretsIn } from '../record/privacy.js'
import type { StepRecord, WorkerRecord } from '../record/records.js'
import { transformations } from '../world/transformations.js'

/** One run of a scenario. There are several under `--retry`. */
export interface Attempt {
  finished: boolean
  /** By the id of the test step. */
  results: Map<string, messages.TestStepResult>
  records: Map<string, StepRecord>
  attachments: messages.Attachment[]
}

/** A scenario that the run set out to try. */
export interface Planned {
  pickle: messages.Pickle
  testSteps: readonly messages.TestStep[]
  attempts: Attempt[]
}

/** Gathers Cucumber's messages and the workers' records, in whatever order scenarios end. */
export class RunLog {
  readonly documents: messages.GherkinDocument[] = []
  readonly hooks = new Map<string, messages.Hook>()
  readonly planned = new Map<string, Planned>()
  readonly parseErrors: messages.ParseError[] = []
  readonly hookResults: messages.TestStepResult[] = []
  started?: messages.TestRunStarted
  finished?: messages.TestRunFinished
  readonly #pickles = new Map<string, messages.Pickle>()
  readonly #attempts = new Map<string, Attempt>()
  readonly #workers: WorkerRecord[] = []

  constructor(private readonly folder: string) {}

  add(envelope: messages.Envelope): void {
    const { gherkinDocument, pickle, hook, parseError, testCase, testRunHookFinished } = envelope
    if (gherkinDocument) this.documents.push(gherkinDocument)
    if (pickle) this.#pickles.set(pickle.id, pickle)
    if (hook) this.hooks.set(hook.id, hook)
    if (parseError) this.parseErrors.push(parseError)
    if (testRunHookFinished) this.hookResults.push(testRunHookFinished.result)
    if (testCase) {
      const { id, pickleId, testSteps } = testCase
      this.planned.set(id, { pickle: this.#pickles.get(pickleId)!, testSteps, attempts: [] })
    }
    this.started ??= envelope.testRunStarted
    this.finished ??= envelope.testRunFinished
    this.#addToAttempt(envelope)
  }

  /** What the workers said of themselves. In a dry run there are none, and this process speaks for them. */
  workers(): WorkerRecord {
    for (const topic of workerTopics(this.folder)) this.#hear(topic)
    // A hook that fails ahead of ours leaves the settings unknown, and with them what its message may not show.
    const hookFailed = this.hookResults.some(({ status }) => String(status) === 'FAILED')
    return {
      rows: this.#workers[0]?.rows ?? (hookFailed ? 0 : rowsAllowed()),
      secrets: [...secretsIn(), ...this.#workers.flatMap(({ secrets }) => secrets)],
      transformations: [...transformations.names, ...this.#workers.flatMap((worker) => worker.transformations)],
    }
  }

  #addToAttempt({ testCaseStarted, testStepFinished, attachment, testCaseFinished }: messages.Envelope): void {
    if (testCaseStarted) {
      const attempt: Attempt = { finished: false, results: new Map(), records: new Map(), attachments: [] }
      this.#attempts.set(testCaseStarted.id, attempt)
      this.planned.get(testCaseStarted.testCaseId)!.attempts.push(attempt)
      this.#hear(workerTopic(testCaseStarted.workerId))
    }
    const id = (testStepFinished ?? attachment ?? testCaseFinished)?.testCaseStartedId
    const attempt = id === undefined ? undefined : this.#attempts.get(id)
    if (!attempt) return
    if (testStepFinished) attempt.results.set(testStepFinished.testStepId, testStepFinished.testStepResult)
    if (attachment) attempt.attachments.push(attachment)
    if (testCaseFinished) {
      attempt.finished = true
      for (const record of take<StepRecord>(this.folder, id!)) attempt.records.set(record.id, record)
    }
  }

  #hear(topic: string): void {
    this.#workers.push(...take<WorkerRecord>(this.folder, topic))
  }
}
