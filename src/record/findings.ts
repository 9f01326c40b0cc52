import type { Difference } from '../compare/difference.js'
import type { Finding } from '../errors.js'
import type { ChecksFinding } from '../quality/result.js'
import { grouped, plural } from '../text/words.js'
import type { DbtFinding } from '../world/dbt.js'
import type { PlacedDoubt } from '../world/doubts.js'
import type { Counterexample, PrintedTable, PropertyFinding } from '../world/properties/finding.js'
import type { Shown } from '../world/show.js'
import { exhibitChecks } from './checks.js'
import { exhibitDifference } from './difference.js'
import { note, type Exhibit } from './exhibit.js'
import { withinLimit } from './privacy.js'
import type { StepRecord } from './records.js'
import { exhibitRows } from './rows.js'

type Known =
  Difference | ChecksFinding | PropertyFinding | Shown | PlacedDoubt | DbtFinding | { kind: 'failedSql'; file: string }

/** What a step found, by kind. */
export type Findings = { [Kind in Known['kind']]?: Extract<Known, { kind: Kind }>[] }

export function byKind(findings: readonly Finding[]): Findings {
  const kinds: Record<string, Finding[]> = {}
  for (const finding of new Set(findings)) (kinds[finding.kind] ??= []).push(finding)
  return kinds
}

export function recordFindings(
  { difference = [], checks = [], property = [] }: Findings,
  limit: number,
): Pick<StepRecord, 'exhibits' | 'explained'> {
  const drawn = [
    ...difference.map((each) => exhibitDifference(each, limit)),
    ...checks.map((each) => exhibitChecks(each, limit)),
  ]
  const isDrawn = difference.length > 0 || checks.some(({ passed, split }) => !passed && !split)
  const refuted = property.find(({ counterexample }) => counterexample)
  if (!refuted?.counterexample) return { exhibits: drawn, explained: isDrawn }
  // A counterexample comes first, since the other findings are about it.
  const exhibits = [...exhibitCounterexample(refuted.counterexample, refuted, limit), ...drawn]
  // A failure that has no finding to draw shows the step's own message on the counterexample.
  const text = withinLimit(refuted.counterexample.reason, limit)
  if (!isDrawn && limit > 0) exhibits.push({ kind: 'text', text, isError: true })
  return { exhibits, explained: true }
}

function exhibitCounterexample(example: Counterexample, { seed, cases }: PropertyFinding, limit: number): Exhibit[] {
  const { minimal, inputs, outputs } = example
  const failed = `Failed on case ${grouped(example.case)} of ${grouped(cases)}, with seed ${seed}.`
  const shrunk = minimal ? 'This is the simplest failing input found.' : 'Time ran out while simplifying the input.'
  const table = (caption: string) => (printed: PrintedTable) => {
    const detail = `${printed.title}, ${plural(printed.height, 'row')}`
    return exhibitRows({ ...printed, caption, detail, rows: printed.rows.map((cells) => ({ cells })) }, limit)
  }
  return [note(`${failed} ${shrunk}`), ...inputs.map(table('Counterexample')), ...outputs.map(table('Its output'))]
}
