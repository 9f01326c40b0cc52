import { isTypoOf, quote } from '../text/words.js'
import type { Case, Run } from './case.js'
import type { PlacedDoubt } from './doubts.js'
import type { Scenario } from './scenario.js'

/** Notes the parameters that a step has given since `before`. */
export function noteParameters(scenario: Scenario, before: Case, place: string, inBackground: boolean): void {
  const known = before.contents.parameters?.names ?? []
  for (const name of scenario.cases.sample.contents.parameters?.names ?? []) {
    if (!known.includes(name)) scenario.givenParameters.set(name, { place, inBackground })
  }
}

/** The parameters that were there for a Python job, and that no run of the scenario took. */
export function untakenParameters({ cases, givenParameters }: Scenario): PlacedDoubt[] {
  return [...givenParameters].flatMap(([name, { place, inBackground }]) => {
    const runs = cases.sample.contents.runs.filter(({ before }) => before.contents.parameters?.names.includes(name))
    if (!runs.some(({ asked }) => asked) || runs.some((run) => mayHaveTaken(run, name))) return []
    const lacking = runs.flatMap(({ asked = [] }) => asked).filter((other) => !givenParameters.has(other))
    const meant = lacking.find((other) => isTypoOf(name, other))
    // The parameters of a background serve many scenarios.
    if (inBackground && meant === undefined) return []
    const remedy =
      meant === undefined
        ? 'A function takes it by an argument of that name, or from "params". A script takes only its command line.'
        : `Did you mean ${quote(meant)}?`
    const message = `Nothing takes the parameter ${quote(name)}, so it has no bearing on the outcome. ${remedy}`
    return { kind: 'doubt', level: 1, place, message }
  })
}

function mayHaveTaken({ asked, name, sql }: Run, parameter: string): boolean {
  if (asked) return asked.includes(parameter)
  return name !== undefined || sql === undefined || sql.toLowerCase().includes(parameter.toLowerCase())
}
