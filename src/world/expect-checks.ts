import { Mismatch, SpecError } from '../errors.js'
import type { Check } from '../quality/check.js'
import { checksInGrid } from '../quality/check-list.js'
import { customChecks } from '../quality/custom.js'
import { Filters } from '../quality/doubt-data.js'
import { judge, type Judgement } from '../quality/judge.js'
import { describeChecks, describeMetChecks } from '../quality/message.js'
import type { ChecksFinding } from '../quality/result.js'
import type { Grid } from '../tables/header.js'
import { countRows } from '../tables/table.js'
import { quote } from '../text/words.js'
import { canonical, sentenceRef, type Case, type TableRef } from './case.js'
import type { Scenario } from './scenario.js'

const ORIGIN = 'a split'

/** The table under a step, or the path of a YAML file. */
export type CheckSource = Grid | string

export async function expectChecks(scenario: Scenario, ref: TableRef, source: CheckSource): Promise<void> {
  const checks = await readChecks(scenario, source)
  const [worst, filters] = [new WorstCase(scenario), filtersFor(scenario, source)]
  await scenario.step(async (state) => {
    const finding = findingOf(ref, await judgeIn(scenario, state, ref, checks, filters))
    if (!finding.passed) throw new Mismatch(describeChecks(finding.subject, finding.results), finding)
    worst.offer(finding)
  })
  await filters.doubtIdle()
  worst.publish((result) => !result.passed)
}

export async function expectFailingChecks(scenario: Scenario, ref: TableRef, grid: Grid): Promise<void> {
  const checks = await readChecks(scenario, grid)
  const worst = new WorstCase(scenario)
  await scenario.step(async (state) => {
    // A `where` that picks no row needs no doubt here: its check is met, and that fails the step.
    const judgement = await judgeIn(scenario, state, ref, checks, new Filters())
    const passed = judgement.results.every((result) => !result.passed)
    const finding: ChecksFinding = { ...findingOf(ref, judgement), passed, mustFail: true }
    if (!passed) throw new Mismatch(describeMetChecks(finding.subject, finding.results), finding)
    worst.offer(finding)
  })
  worst.publish(() => false)
}

export async function splitByChecks(
  scenario: Scenario,
  ref: TableRef,
  valid: string,
  invalid: string,
  source: CheckSource,
): Promise<void> {
  if (canonical(valid) === canonical(invalid)) {
    throw new SpecError(`Both sides of the split are named ${quote(valid)}. Give each a name of its own.`)
  }
  const checks = await readChecks(scenario, source)
  const [worst, filters] = [new WorstCase(scenario), filtersFor(scenario, source)]
  await scenario.step(async (state) => {
    const judgement = await judgeIn(scenario, state, ref, checks, filters)
    const sides = await judgement.split()
    const rows = await countRows(sides.valid)
    const split = { valid: { name: valid, rows }, invalid: { name: invalid, rows: judgement.rows - rows } }
    worst.offer({ ...findingOf(ref, judgement), split })
    return state.withTable(invalid, sides.invalid, ORIGIN).withTable(valid, sides.valid, ORIGIN)
  })
  await filters.doubtIdle()
  // Rows that were set aside speak for themselves. Anything else that was not met would go unseen.
  worst.publish((result) => !result.passed && (result.severity === 'warning' || !result.rows))
}

function filtersFor({ running, cases }: Scenario, source: CheckSource): Filters {
  return new Filters(!cases.isProperty && (typeof source === 'string' || running?.isShared))
}

async function readChecks(scenario: Scenario, source: CheckSource): Promise<Check[]> {
  if (typeof source !== 'string') return checksInGrid(source, customChecks.names)
  const { checksInFile } = await import('../quality/check-file.js')
  return checksInFile(scenario.findPath(source), customChecks.names)
}

async function judgeIn(
  { signal }: Scenario,
  state: Case,
  ref: TableRef,
  checks: readonly Check[],
  filters: Filters,
): Promise<Judgement> {
  const judgement = await judge(state.table(ref), checks, {
    table: (name) => state.table(name),
    signal,
    now: state.contents.now,
  })
  filters.see(judgement, state.peek(ref))
  await judgement.doubtValues()
  return judgement
}

function findingOf(ref: TableRef, { rows, passed, results }: Judgement): ChecksFinding {
  return { kind: 'checks', subject: sentenceRef(ref), rows, passed, results }
}

/** Of the many cases of a property, one is shown: that with the most unmet checks, and then the most rows. */
class WorstCase {
  #finding: ChecksFinding | undefined

  constructor(private readonly scenario: Scenario) {}

  offer(finding: ChecksFinding): void {
    const unmet = ({ results }: ChecksFinding) => results.filter(({ passed }) => !passed).length
    const best = this.#finding
    if (!best || (unmet(finding) - unmet(best) || finding.rows - best.rows) > 0) this.#finding = finding
  }

  publish(needsWarning: (result: ChecksFinding['results'][number]) => boolean): void {
    if (!this.#finding) return
    const { subject, results } = this.#finding
    this.scenario.findings.push(this.#finding)
    if (results.some(needsWarning))
      this.scenario.log.warn('checks', `${this.scenario.name}: ${describeChecks(subject, results)}`)
  }
}
