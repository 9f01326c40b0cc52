import type { CheckResult, ChecksFinding } from '../quality/result.js'
import { grouped, plural, quote } from '../text/words.js'
import type { CheckOutcome, ChecksExhibit } from './exhibit.js'
import { sampleRows } from './sample.js'

export function exhibitChecks({ subject, rows, results, split }: ChecksFinding, limit: number): ChecksExhibit {
  const met = grouped(results.filter(({ passed }) => passed).length)
  const sides = Object.values(split ?? {}).map((side) => `${grouped(side.rows)} for ${quote(side.name)}`)
  const outcome = split ? `: ${sides.join(' and ')}` : ` and meets ${met} of ${plural(results.length, 'check')}`
  return {
    kind: 'checks',
    caption: `${subject} has ${plural(rows, 'row')}${outcome}`,
    checks: results.map((result) => outcomeOf(result, split ? statusInSplit(result) : statusOf(result), limit)),
  }
}

function statusOf({ passed, severity }: CheckResult): CheckOutcome['status'] {
  return passed ? 'passed' : severity === 'warning' ? 'warning' : 'failed'
}

/** No check fails a split. */
function statusInSplit({ passed, severity, rows }: CheckResult): CheckOutcome['status'] {
  return rows?.failing && severity === 'error' ? 'diverting' : passed ? 'passed' : 'warning'
}

function outcomeOf(result: CheckResult, status: CheckOutcome['status'], limit: number): CheckOutcome {
  const { title, summary, rows, threshold, sample } = result
  // Diverted rows are shown in the table that they went to.
  const hasSample = sample && rows && limit > 0 && status !== 'diverting'
  return {
    title,
    status,
    // The summary of a check of the whole table quotes a figure of the data.
    summary: limit === 0 && !rows ? '' : summary,
    rate: rows?.checked ? (100 * (rows.checked - rows.failing)) / rows.checked : undefined,
    threshold,
    failing: hasSample ? sampleRows({ ...sample, height: rows.failing }, limit, 'Failing rows') : undefined,
  }
}
