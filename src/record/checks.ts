import type { CheckResult, ChecksFinding } from '../quality/result.js'
import { grouped, plural } from '../text/words.js'
import type { CheckOutcome, ChecksExhibit } from './exhibit.js'
import { sampleRows } from './sample.js'

export function exhibitChecks({ subject, rows, results }: ChecksFinding, limit: number): ChecksExhibit {
  const met = grouped(results.filter(({ passed }) => passed).length)
  return {
    kind: 'checks',
    caption: `${subject} has ${plural(rows, 'row')} and meets ${met} of ${plural(results.length, 'check')}`,
    checks: results.map((result) => outcomeOf(result, limit)),
  }
}

function outcomeOf(result: CheckResult, limit: number): CheckOutcome {
  const { title, passed, severity, summary, rows, threshold, sample } = result
  return {
    title,
    status: passed ? 'passed' : severity === 'warning' ? 'warning' : 'failed',
    // The summary of a check of the whole table quotes a figure of the data.
    summary: limit === 0 && !rows ? '' : summary,
    rate: rows?.checked ? (100 * (rows.checked - rows.failing)) / rows.checked : undefined,
    threshold,
    failing:
      sample && rows && limit > 0 ? sampleRows({ ...sample, height: rows.failing }, limit, 'Failing rows') : undefined,
  }
}
