import type { Difference } from '../compare/difference.js'
import type { Finding } from '../errors.js'
import type { ChecksFinding } from '../quality/result.js'
import type { PropertyFinding } from '../world/properties/finding.js'
import type { Shown } from '../world/show.js'
import { exhibitChecks } from './checks.js'
import { exhibitDifference } from './difference.js'
import { exhibitCounterexample, exhibitReason } from './property.js'
import type { StepRecord } from './records.js'

type Known = Difference | ChecksFinding | PropertyFinding | Shown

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
  if (!refuted) return { exhibits: drawn, explained: isDrawn }
  // A counterexample comes first, since the other findings are about it.
  const reason = isDrawn ? [] : exhibitReason(refuted, limit)
  return { exhibits: [...exhibitCounterexample(refuted, limit), ...drawn, ...reason], explained: true }
}
