import type { Difference } from '../compare/difference.js'
import type { Finding } from '../errors.js'
import type { ChecksFinding } from '../quality/result.js'
import { sentenceRef } from '../world/case.js'
import type { PropertyFinding } from '../world/properties/finding.js'
import type { Shown } from '../world/show.js'
import { exhibitChecks } from './checks.js'
import { exhibitDifference } from './difference.js'
import type { Exhibit } from './exhibit.js'
import { exhibitProperty, exhibitReason } from './property.js'
import type { StepRecord } from './records.js'
import { sampleTable } from './sample.js'

type Known = Difference | ChecksFinding | PropertyFinding | Shown

export function recordFindings(
  findings: readonly Finding[],
  limit: number,
): Pick<StepRecord, 'exhibits' | 'explained' | 'echoes'> {
  const known = findings as Known[]
  const refuted = findings.find(hasCounterexample)
  const isDrawn = known.some(
    (finding) => finding.kind === 'difference' || (finding.kind === 'checks' && !finding.passed),
  )
  // A counterexample comes first, since the other findings are about it.
  const exhibits = [...new Set([...(refuted ? [refuted] : []), ...known])].flatMap((finding) => exhibit(finding, limit))
  return {
    exhibits: refuted && !isDrawn ? [...exhibits, ...exhibitReason(refuted, limit)] : exhibits,
    explained: isDrawn || refuted !== undefined,
    echoes: known.flatMap((finding) => (finding.kind === 'shown' && limit > 0 ? finding.text : [])),
  }
}

export function hasCounterexample(finding: Finding): finding is PropertyFinding {
  return finding.kind === 'property' && (finding as PropertyFinding).counterexample !== undefined
}

function exhibit(finding: Known, limit: number): Exhibit | Exhibit[] {
  switch (finding.kind) {
    case 'difference':
      return exhibitDifference(finding, limit)
    case 'checks':
      return exhibitChecks(finding, limit)
    case 'property':
      return exhibitProperty(finding, limit)
    case 'shown':
      return sampleTable(finding.table, limit, sentenceRef(finding.ref))
  }
}
