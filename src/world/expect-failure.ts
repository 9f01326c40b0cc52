import { doubt } from '../doubts.js'
import { JobError, messageOf, Mismatch, SpecError } from '../errors.js'
import { quote } from '../text/words.js'
import type { Case, RunRequest } from './case.js'
import { runAsAsked } from './run.js'
import type { Scenario } from './scenario.js'

/** Passes only if the job itself fails, with `text` in its message. A fault in the spec is never such a failure. */
export async function expectFailure(
  scenario: Scenario,
  state: Case,
  request: RunRequest,
  text: string,
  { sql = '', subject = request.name === undefined ? 'The SQL' : `The transformation ${quote(request.name)}` } = {},
): Promise<void> {
  const opening = `${subject} should fail with ${quote(text)}, but`
  if (text.trim() === '') doubt('The text is blank, so any failure passes, even a typo. Write a part of the message.')
  // A run that fails leaves no word of the parameters that it took.
  scenario.givenParameters.clear()
  try {
    await runAsAsked(scenario, state, request)
  } catch (error) {
    if (error instanceof SpecError) throw error
    const reason = error instanceof JobError ? error.reason : messageOf(error)
    if (!reason.includes(text)) throw new Mismatch(`${opening} it failed with:\n\n${messageOf(error)}`)
    const neverRan = error instanceof JobError && error.neverRan
    if (!neverRan || !sql.match(/'[^']*'|"[^"]*"/g)?.some((quoted) => quoted.includes(text))) return
    throw new Mismatch(
      `${opening} it was refused before it ran, and the message only repeats that text from the SQL. ` +
        `Mend the SQL, or expect the engine's own words:\n\n${messageOf(error)}`,
    )
  }
  throw new Mismatch(`${opening} it succeeded.`)
}
