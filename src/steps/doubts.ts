import { isRefused, type Doubt } from '../doubts.js'
import { SpecError } from '../errors.js'
import { atRunEnd } from '../cleanup.js'
import { indent } from '../text/layout.js'
import { plural } from '../text/words.js'
import { unreadTables, type PlacedDoubt } from '../world/doubts.js'
import type { Scenario } from '../world/scenario.js'
import { untakenParameters } from '../world/untaken-parameters.js'
import { phrasebook } from './phrases/phrasebook.js'
import { lastUnjudged } from './written-doubts.js'
import type { PickledStep } from './written-step.js'

/** A doubt about a background or an outline comes up in many scenarios, and is logged once. */
const logged = new Set<string>()
const forgetLogged = () => logged.clear()

export function noteDoubt(scenario: Scenario, place: string, { message, level }: Doubt): void {
  const doubt: PlacedDoubt = { kind: 'doubt', place, message, level }
  const line = lineOf(doubt)
  if (scenario.doubts.some((each) => lineOf(each) === line)) return
  scenario.doubts.push(doubt)
  scenario.findings.push(doubt)
  atRunEnd(forgetLogged)
  if (logged.size < logged.add(line).size) scenario.log.warn('doubts', line)
}

/** Notes the doubts that only the end of a scenario shows. */
export function noteLastDoubts(scenario: Scenario, { pickle }: PickledStep): void {
  if (scenario.given.size + scenario.givenParameters.size === 0 || lastUnjudged(pickle, phrasebook)) return
  const doubts = [...unreadTables(scenario.cases.sample, scenario.given), ...untakenParameters(scenario)]
  for (const doubt of doubts) noteDoubt(scenario, doubt.place, doubt)
}

export function isLenient({ tags }: PickledStep['pickle']): boolean {
  return tags.some(({ name }) => name === '@lenient')
}

export function refuseDoubts(scenario: Scenario): void {
  const doubts = scenario.doubts.filter((doubt) => isRefused(doubt, scenario.settings.strict))
  if (doubts.length === 0) return
  const list = doubts.map((doubt) => indent(lineOf(doubt))).join('\n\n')
  const opening = `The scenario has ${plural(doubts.length, 'doubt')}, and the setting "strict" is on.`
  throw new SpecError(`${opening}\n\n${list}\n\nIf it is meant as it stands, tag it @lenient.`)
}

function lineOf({ place, message }: PlacedDoubt): string {
  return `${place}: ${message}`
}
