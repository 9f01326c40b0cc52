import { grouped, plural } from '../text/words.js'
import type { PrintedTable, PropertyFinding } from '../world/properties/finding.js'
import { note, type Exhibit } from './exhibit.js'
import { withinLimit } from './privacy.js'
import { sampleRows } from './sample.js'

export function exhibitCounterexample({ seed, cases, counterexample }: PropertyFinding, limit: number): Exhibit[] {
  if (!counterexample) return []
  const { minimal, inputs, outputs } = counterexample
  const failed = `Failed on case ${grouped(counterexample.case)} of ${grouped(cases)}, with seed ${seed}.`
  const shrunk = minimal ? 'This is the simplest failing input found.' : 'Time ran out while simplifying the input.'
  const table = (role: string) => (printed: PrintedTable) => {
    const rows = printed.rows.map((cells) => ({ cells }))
    return sampleRows({ ...printed, rows }, limit, role, `${printed.title}, ${plural(printed.height, 'row')}`)
  }
  return [note(`${failed} ${shrunk}`), ...inputs.map(table('Counterexample')), ...outputs.map(table('Its output'))]
}

/** The step's own message on the counterexample, for a failure that has no finding to draw. */
export function exhibitReason({ counterexample }: PropertyFinding, limit: number): Exhibit[] {
  if (!counterexample || limit === 0) return []
  return [{ kind: 'text', text: withinLimit(counterexample.reason, limit), isError: true }]
}
