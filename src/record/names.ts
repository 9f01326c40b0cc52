import type { ChecksFinding } from '../quality/result.js'
import { canonical, RESULT, type Case, type Run, type TableRef } from '../world/case.js'
import type { RunRecord } from './records.js'

/** The name under which a table is indexed. `the result` means another table after each run, so it takes the run's. */
export function indexName(ref: TableRef, { lastRun }: Pick<Case, 'lastRun'>): string {
  const name = canonical(ref === RESULT ? (lastRun?.output ?? RESULT) : ref)
  return name === RESULT ? `result of ${lastRun?.name ?? 'SQL'}` : name
}

/** A query written in a feature counts as a transformation only if it writes a named table. */
export function recordRun(run: Run): RunRecord[] {
  const named = run.writes.filter((ref) => ref !== RESULT)
  if (run.name === undefined && named.length === 0) return []
  return [
    {
      name: run.name ?? `SQL that writes ${named.join(', ')}`,
      reads: run.reads.map((ref) => indexName(ref, run.before)),
      writes: run.writes.map((ref) => indexName(ref, { lastRun: run })),
    },
  ]
}

/** A split is no run, but data flows through it all the same. */
export function recordSplit(input: TableRef, split: NonNullable<ChecksFinding['split']>, state: Case): RunRecord {
  const read = indexName(input, state)
  const writes = [split.valid, split.invalid].map(({ name }) => indexName(name, state))
  return { name: `split of ${read}`, reads: [read], writes }
}
