import type { StepRecord } from '../record/records.js'
import { exampleTables, sectionsOf } from '../steps/written-step.js'
import type * as messages from '@cucumber/messages'

/** One run of a scenario. There are several under `--retry`. */
export interface Attempt {
  id: string
  workerId?: string
  finished: boolean
  /** By the id of the test step. */
  results: Map<string, messages.TestStepResult>
  attachments: messages.Attachment[]
  /** What our steps recorded, if a report is being written. */
  records: Map<string, StepRecord>
}

/** A scenario that the run set out to try. */
export interface Planned {
  pickle: messages.Pickle
  testSteps: readonly messages.TestStep[]
  attempts: Attempt[]
}

/** Hears of each attempt as it starts and ends. */
export interface AttemptListener {
  started?(planned: Planned, attempt: Attempt): void
  finished?(planned: Planned, attempt: Attempt, willBeRetried: boolean): void
}

/** Joins Cucumber's messages, in whatever order scenarios end. */
export class RunLog {
  /** The text of each feature as Cucumber read it, by its `uri`. */
  readonly sources = new Map<string, string>()
  readonly documents: messages.GherkinDocument[] = []
  readonly hooks = new Map<string, messages.Hook>()
  /** By the id of its pickle. */
  readonly planned = new Map<string, Planned>()
  readonly parseErrors: messages.ParseError[] = []
  readonly hookResults: messages.TestStepResult[] = []
  started?: messages.TestRunStarted
  finished?: messages.TestRunFinished
  readonly #pickles = new Map<string, messages.Pickle>()
  readonly #cases = new Map<string, Planned>()
  readonly #attempts = new Map<string, [Planned, Attempt]>()
  readonly #lines = new Map<string, number>()

  constructor(private readonly listener: AttemptListener = {}) {}

  readonly add = (envelope: messages.Envelope): void => {
    const { source, gherkinDocument, pickle, hook, parseError, testCase, testRunHookFinished } = envelope
    if (source) this.sources.set(source.uri, source.data)
    if (gherkinDocument) this.#addDocument(gherkinDocument)
    if (pickle) this.#pickles.set(pickle.id, pickle)
    if (hook) this.hooks.set(hook.id, hook)
    if (parseError) this.parseErrors.push(parseError)
    if (testRunHookFinished) this.hookResults.push(testRunHookFinished.result)
    if (testCase) {
      const planned = { pickle: this.#pickles.get(testCase.pickleId)!, testSteps: testCase.testSteps, attempts: [] }
      this.#cases.set(testCase.id, planned)
      this.planned.set(testCase.pickleId, planned)
    }
    this.started ??= envelope.testRunStarted
    this.finished ??= envelope.testRunFinished
    this.#addToAttempt(envelope)
  }

  /** Whether no scenario or hook has failed so far. */
  get isGreen(): boolean {
    return this.hookResults.every(isGood) && [...this.planned.values()].every((each) => !failureOf(each))
  }

  /** `features/a.feature:12`, which is the line of its example if it has one. */
  placeOf({ uri, astNodeIds }: messages.Pickle): string {
    return `${uri}:${this.#lines.get(astNodeIds.at(-1)!)}`
  }

  lineOf({ astNodeIds }: messages.PickleStep): number {
    return this.#lines.get(astNodeIds[0]!)!
  }

  #addDocument(document: messages.GherkinDocument): void {
    this.documents.push(document)
    for (const section of sectionsOf(document)) {
      for (const { id, location } of [section, ...section.steps, ...exampleTables(section).flat()])
        this.#lines.set(id, location.line)
    }
  }

  #addToAttempt({ testCaseStarted, testStepFinished, attachment, testCaseFinished }: messages.Envelope): void {
    if (testCaseStarted) {
      const { id, workerId, testCaseId } = testCaseStarted
      const planned = this.#cases.get(testCaseId)!
      const attempt: Attempt = {
        id,
        workerId,
        finished: false,
        results: new Map(),
        attachments: [],
        records: new Map(),
      }
      planned.attempts.push(attempt)
      this.#attempts.set(id, [planned, attempt])
      this.listener.started?.(planned, attempt)
    }
    const [planned, attempt] =
      this.#attempts.get((testStepFinished ?? attachment ?? testCaseFinished)?.testCaseStartedId ?? '') ?? []
    if (!attempt) return
    if (testStepFinished) attempt.results.set(testStepFinished.testStepId, testStepFinished.testStepResult)
    if (attachment) attempt.attachments.push(attachment)
    if (!testCaseFinished) return
    attempt.finished = true
    this.listener.finished?.(planned!, attempt, testCaseFinished.willBeRetried)
  }
}

const isGood = ({ status }: messages.TestStepResult) => ['PASSED', 'SKIPPED'].includes(status)

/** The first step or hook of a scenario's last attempt that did not pass. */
export function failureOf({
  pickle,
  testSteps,
  attempts,
}: Planned): { step?: messages.PickleStep; result: messages.TestStepResult } | undefined {
  const [id, result] = [...(attempts.at(-1)?.results ?? [])].find(([, each]) => !isGood(each)) ?? []
  const { pickleStepId } = testSteps.find((each) => each.id === id) ?? {}
  return result && { step: pickle.steps.find((step) => step.id === pickleStepId), result }
}
