import type { Difference } from '../compare/difference.js'
import type { Finding } from '../errors.js'
import type { ChecksFinding } from '../quality/result.js'
import { sentenceRef } from '../world/case.js'
import type { PropertyFinding } from '../world/properties/finding.js'
import type { Shown } from '../world/show.js'
import { exhibitChecks } from './checks.js'
import { exhibitDifference } from './difference.js'
import type { Exhibit } from './exhibit.js'
import { exhibitProperty } from './property.js'
import type { StepRecord } from './records.js'
import { sampleTable } from './sample.js'

type Known = Difference | ChecksFinding | PropertyFinding | Shown

export function recordFindings(
  findings: readonly Finding[],
  limit: number,
): Pick<StepRecord, 'exhibits' | 'explained' | 'echoes'> {
  // A counterexample comes first, since the other findings are about it.
  const known = (findings as Known[]).toSorted((a, b) => Number(hasCounterexample(b)) - Number(hasCounterexample(a)))
  return {
    exhibits: known.flatMap((finding) => exhibit(finding, limit)),
    explained: known.some(({ kind }) => kind === 'difference' || kind === 'checks'),
    echoes: known.flatMap((finding) => (finding.kind === 'shown' && limit > 0 ? finding.text : [])),
  }
}

export function hasCounterexample(finding: Finding): boolean {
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
