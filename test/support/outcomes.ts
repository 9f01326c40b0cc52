/** How one attempt at a scenario ended. */
export interface Outcome {
  uri: string
  name: string
  status: string
  /** The message of the step or hook that did not pass. */
  message: string
  /** The message with its stack, as Cucumber prints it. */
  printed: string
  /** Whether every step before the last one passed. */
  reachedLastStep: boolean
}

/** Reads Cucumber's stream of messages. */
export function outcomesOf(ndjson: string): Outcome[] {
  const envelopes = ndjson.split('\n').flatMap((line) => (line ? JSON.parse(line) : []))
  const all = (kind: string) => envelopes.flatMap((envelope) => envelope[kind] ?? [])
  const byId = (kind: string) => new Map(all(kind).map((each) => [each.id, each]))
  const [pickles, testCases, finished] = [byId('pickle'), byId('testCase'), all('testStepFinished')]

  return all('testCaseStarted').map((started) => {
    const { pickleId, testSteps } = testCases.get(started.testCaseId)
    const { uri, name, steps } = pickles.get(pickleId)
    const results = finished.filter((step) => step.testCaseStartedId === started.id).map((step) => step.testStepResult)
    const stop = results.findIndex((result) => result.status !== 'PASSED')
    const last = testSteps.findIndex((step) => step.pickleStepId === steps.at(-1)?.id)
    const { status = 'PASSED', exception, message = '' } = results[stop] ?? {}
    return {
      uri,
      name,
      status,
      message: exception?.message ?? message,
      printed: message,
      reachedLastStep: stop < 0 || stop >= last,
    }
  })
}
