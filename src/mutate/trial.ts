import { JobError, SpecError } from '../errors.js'
import type { FileSql } from '../runtimes/overrides.js'
import type { Scenario } from '../world/scenario.js'
import { mutated, type Mutant } from './mutants.js'
import { Scratch } from './scratch.js'
import type { Spec } from './specs.js'

/** How some work went under a mutant. `unbound` is SQL that the engine refused before it ran. */
export type Outcome<T> = { ended: 'passed'; value: T } | { ended: 'failed' | 'unbound' | 'hung'; error: unknown }

/** Runs `work` in a new scenario like the spec's, with a mutant's SQL or else the original. */
export async function tryUnder<T>(
  spec: Spec,
  mutant: Mutant | undefined,
  timeout: number,
  work: (scenario: Scenario) => Promise<T>,
): Promise<Outcome<T>> {
  let failure: unknown
  const scratch = new Scratch()
  const revise = (sql: FileSql) => ((failure = undefined), mutated(mutant, sql))
  // A doubt would not tell an analyst that the rule is wrong.
  const settings = { timeout, strict: false, logLevel: { default: 'silent' as const } }
  const scenario = spec.scenario.again({ revise, settings, scratch, noteFailure: (error) => (failure = error) })
  const started = performance.now()
  try {
    return { ended: 'passed', value: await work(scenario) }
  } catch (error) {
    // Other text in a format or a unit is refused only once there are rows.
    const isUnbound =
      failure instanceof JobError ? failure.neverRan || mutant?.kind === 'text' : failure instanceof SpecError
    return { ended: isUnbound ? 'unbound' : performance.now() - started >= timeout ? 'hung' : 'failed', error }
  } finally {
    await scenario.end()
    scratch.remove()
  }
}
