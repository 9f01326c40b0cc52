import { statSync } from 'node:fs'
import { attempt } from '../errors.js'
import { Frame } from '../tables/frame.js'
import type { Table } from '../tables/table.js'
import { quote } from '../text/words.js'
import { describeRef, IN_THE_FEATURE, type Case, type TableRef } from './case.js'
import type { PlacedDoubt } from './doubts.js'
import type { Evidence, Look } from './evidence.js'
import { BY_A_RUN } from './run.js'

const at = ({ place }: Look, message: string): PlacedDoubt => ({ kind: 'doubt', level: 2, place, message })
const isAssertion = ({ role }: Look) => role === 'assertion'

/** Doubts the assertions that passed because a job gave no rows, where no step says that it should not. */
export async function emptyResults({ looks }: Evidence): Promise<PlacedDoubt[]> {
  const stated = new Set(looks.flatMap(({ ofNoRows, subject }) => (ofNoRows === 'states them' && subject?.table) || []))
  const doubts: PlacedDoubt[] = []
  for (const look of looks) {
    const { subject, ofNoRows, state, tables } = look
    if (ofNoRows !== 'passes' || !subject?.isMade || stated.has(subject.table)) continue
    // To equal a table that is known to be empty says so too.
    const isKnownEmpty = (ref: TableRef) => {
      const table = attempt(() => state.peek(ref))
      return table instanceof Frame && table.height === 0 && (stated.has(table) || !isMade(state, ref))
    }
    if (!(await isEmpty(subject.table)) || tables.some(isKnownEmpty)) continue
    stated.add(subject.table)
    const remedy = 'Give a row that the job keeps. If there should be none, add a step that ends in "is empty".'
    doubts.push(at(look, `${subject.title} has no rows, so this step would pass if the job lost them all. ${remedy}`))
  }
  return doubts
}

/** Doubts the last run before the last assertion, if all that follows looks past what it made. */
export async function unreadRun(evidence: Evidence): Promise<PlacedDoubt[]> {
  const judged = evidence.looks.slice(0, evidence.looks.findLastIndex(isAssertion) + 1)
  const last = judged.findLastIndex(({ role }) => role === 'run')
  const [run, later] = [judged[last], judged.slice(last + 1)]
  const made = run?.state.lastRun?.writes ?? []
  const outputs: unknown[] = [...(run?.state.lastRun?.outputs.values() ?? [])]
  if (!run || made.length === 0) return []
  for (const look of later.filter(({ role }) => role !== 'aside')) {
    // An assertion with no subject is about a failure, or about which tables there are.
    if (
      (isAssertion(look) && !look.subject) ||
      look.tables.some((ref) => made.includes(ref)) ||
      outputs.includes(look.subject?.table)
    )
      return []
    if ((await filesOf(look, evidence)).some(({ isFresh }) => isFresh)) return []
  }
  const name = describeRef(made.at(-1)!)
  return [
    at(run, `No later step looks at what this one made, so the job could give anything. Add a Then about ${name}.`),
  ]
}

/** Doubts the assertions after a run that read nothing but a file which is older than the scenario. */
export async function staleFiles(evidence: Evidence): Promise<PlacedDoubt[]> {
  const doubts: PlacedDoubt[] = []
  for (const look of evidence.looks.filter(isAssertion)) {
    const { runs } = look.state.contents
    const isInput = (ref: TableRef) =>
      runs.some(({ before, reads }) => reads.includes(ref) && before.source(ref) === look.state.source(ref))
    const isFromFile = (ref: TableRef) => look.state.source(ref)?.path !== undefined
    const isWritten = (ref: TableRef) => look.state.source(ref)?.origin === IN_THE_FEATURE
    if (runs.length === 0 || look.subject?.isMade) continue
    if (!look.tables.every((ref) => isWritten(ref) || (isFromFile(ref) && !isInput(ref)))) continue
    const files = await filesOf(look, evidence)
    if (files.length === 0 || files.some(({ isFresh }) => isFresh)) continue
    const remedy = 'Check where the job writes, or delete the file and run again.'
    const found = `The job did not write ${quote(files[0]!.shown)}, which was there before the scenario`
    doubts.push(at(look, `${found}, so this step does not judge the job. ${remedy}`))
  }
  return doubts
}

export function isMade(state: Case, ref: TableRef): boolean {
  return state.source(ref)?.origin === BY_A_RUN
}

async function isEmpty(table: Table): Promise<boolean> {
  return (table instanceof Frame ? table.height : (table.storedRows ?? (await table.head(1)).height)) === 0
}

async function filesOf({ files, tables, state }: Look, { startedAt }: Evidence) {
  const paths = [...files, ...tables.flatMap((ref) => state.source(ref)?.path ?? [])]
  if (paths.length === 0) return []
  const [{ filesBehind }, { shownPath }] = await Promise.all([import('../files/read.js'), import('../files/errors.js')])
  const isFresh = (file: string) => {
    const { ctimeMs, mtimeMs } = statSync(file)
    // The clock of a file system lags, on some by as much as two seconds.
    return Math.max(ctimeMs, mtimeMs) >= startedAt - (mtimeMs % 1000 === 0 ? 2000 : 10)
  }
  return paths.map((path) => ({
    shown: shownPath(path),
    isFresh: attempt(() => filesBehind(path).some(isFresh)) ?? true,
  }))
}
