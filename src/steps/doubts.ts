import { isRefused, type Doubt } from '../doubts.js'
import { SpecError } from '../errors.js'
import { atRunEnd } from '../cleanup.js'
import { indent } from '../text/layout.js'
import { plural } from '../text/words.js'
import { unreadTables, type PlacedDoubt } from '../world/doubts.js'
import type { Scenario } from '../world/scenario.js'
import { emptyResults, staleFiles, unreadRun } from '../world/unjudged.js'
import { untakenParameters } from '../world/untaken-parameters.js'
import { phrasebook } from './phrases/phrasebook.js'
import { running } from './running.js'
import { lastUnjudged } from './written-doubts.js'
import type { PickledStep } from './written-step.js'

/** A doubt about a background or an outline comes up in many scenarios, and is logged once. */
const logged = new Set<string>()
const forgetLogged = () => logged.clear()

export function noteDoubt(scenario: Scenario, place: string, { message, level, unlessAsserted }: Doubt): void {
  if (unlessAsserted !== undefined && isAsserted(unlessAsserted)) return
  const doubt: PlacedDoubt = { kind: 'doubt', place, message, level }
  const line = lineOf(doubt)
  if (scenario.doubts.some((each) => lineOf(each) === line)) return
  scenario.doubts.push(doubt)
  scenario.findings.push(doubt)
  atRunEnd(forgetLogged)
  if (logged.size < logged.add(line).size) scenario.log.warn('doubts', line)
}

/** Notes the doubts that only the end of a scenario shows. */
export async function noteLastDoubts(scenario: Scenario, { pickle }: PickledStep): Promise<void> {
  const { evidence, cases } = scenario
  if (evidence.looks.length === 0 || lastUnjudged(pickle, phrasebook)) return
  const doubts = [...unreadTables(cases.sample, scenario.given), ...untakenParameters(scenario)]
  const stale = await staleFiles(evidence)
  const unjudged = stale.length > 0 ? [] : await unreadRun(evidence)
  if (!cases.isProperty) unjudged.push(...(await emptyResults(evidence)))
  // A step of the user's own may judge anything.
  const mayJudge = ({ type, text }: (typeof pickle.steps)[number]) =>
    String(type) !== 'Context' && phrasebook.isOwnStep(text)
  doubts.push(...stale, ...(unjudged.length > 0 && pickle.steps.some(mayJudge) ? [] : unjudged))
  for (const doubt of doubts) noteDoubt(scenario, doubt.place, doubt)
}

/** Whether a cell under a Then of the scenario has a text, alone or in a list. */
function isAsserted(text: string): boolean {
  const steps = running.step?.pickle.steps.filter(({ type }) => String(type) === 'Outcome') ?? []
  const cells = steps.flatMap(({ argument }) => argument?.dataTable?.rows.flatMap((row) => row.cells) ?? [])
  return cells.some(({ value }) => value.split(/^is one of |,\s*|"/).includes(text))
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
