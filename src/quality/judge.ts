import { explaining, JobError, SpecError } from '../errors.js'
import { timeAt } from '../runtimes/clock.js'
import type { Table } from '../tables/table.js'
import { namesOf, type Schema } from '../types/model.js'
import { bindChecks, type BoundCheck, type RowCheck, type TableCheck } from './bind.js'
import { errorAt, type Check } from './check.js'
import { testsIn } from './condition.js'
import { evaluatorFor } from './choose-evaluator.js'
import { doubtConstant, doubtNearMisses, doubtPartMatches } from './doubt-data.js'
import { schemaToCheck } from './open-columns.js'
import type { Evaluator } from './evaluator.js'
import type { CheckResult, ChecksFinding } from './result.js'
import type { Target } from './row-check.js'
import { sampleOf } from './sample.js'
import { withStrayCells } from './stray-cells.js'
import { rowVerdict, tableVerdict, withTime } from './verdict.js'

export interface Judgement extends Pick<ChecksFinding, 'rows' | 'passed' | 'results'> {
  /** How many rows the `where` of each check picks. */
  picked: Map<Check, number>
  /** Looks again at the rows, for forbidden values that only just miss. */
  doubtValues: () => Promise<void>
  split: () => Promise<{ valid: Table; invalid: Table }>
}

interface Options extends Pick<Target, 'table' | 'now'> {
  signal?: AbortSignal
}

/** Runs a list of checks on a table, all together, wherever the table is. */
export async function judge(
  subject: Table,
  checks: readonly Check[],
  { table, signal, now }: Options,
): Promise<Judgement> {
  const schema = schemaToCheck(subject)
  const bind = (as: Schema) => bindChecks(checks, { schema: as, table, now, time: timeAt(now) })
  const bound = explaining(
    () => bind(schema),
    (error) => withStrayCells(error, subject, checks, bind),
  )
  const ofRows = bound.filter((each) => 'passes' in each)
  const ofTable = bound.filter((each) => 'measure' in each)
  const conditions = [...ofRows.map(({ passes }) => passes), ...new Set(bound.flatMap(({ where }) => where ?? []))]
  const evaluator = await evaluatorFor(subject, conditions, signal)
  const answers = await blaming(bound, evaluator, () => evaluator.evaluate(conditions))
  const figures = await blaming(bound, evaluator, () => measureAll(ofTable, evaluator))

  const names = namesOf(subject.schema)
  const picked = new Map(
    bound.flatMap(({ check, where }) => (where ? [[check, answers.counts[conditions.indexOf(where)]!]] : [])),
  )
  const judgeRows = async (each: RowCheck): Promise<CheckResult> => {
    const index = conditions.indexOf(each.passes)
    const checked = picked.get(each.check) ?? answers.rows
    const failing = answers.rows - answers.counts[index]!
    const result = rowVerdict(each, checked, failing)
    return failing === 0 ? result : { ...result, sample: await sampleOf(result, names, answers, index) }
  }
  const results: CheckResult[] = []
  for (const each of bound) {
    results.push(withTime('passes' in each ? await judgeRows(each) : tableVerdict(each, figures.get(each)!), each))
  }
  const flags = ofRows.map(({ name, check }, condition) => ({ name, condition, decisive: check.severity === 'error' }))
  return {
    rows: answers.rows,
    passed: results.every(({ passed, severity }) => passed || severity === 'warning'),
    results,
    picked,
    async doubtValues() {
      for (const check of checks) doubtConstant(check, schema)
      for (const each of ofRows) {
        await doubtNearMisses(each, schema, evaluator)
        await doubtPartMatches(each, schema, evaluator)
      }
    },
    split: () => answers.split(flags),
  }
}

async function measureAll(checks: readonly TableCheck[], evaluator: Evaluator) {
  const answers = checks.length ? await evaluator.aggregate(checks.flatMap(({ measure }) => measure.requests)) : []
  return new Map(checks.map((each) => [each, each.measure.figure(answers.splice(0, each.measure.requests.length))]))
}

/** When users' SQL or expressions fail among the rest, tries each alone to say which check it belongs to. */
async function blaming<T>(bound: readonly BoundCheck[], evaluator: Evaluator, work: () => Promise<T>): Promise<T> {
  const isUsers = (error: unknown) => error instanceof SpecError || error instanceof JobError
  try {
    return await work()
  } catch (error) {
    if (!isUsers(error)) throw error
    for (const each of bound) {
      const tests = [('passes' in each ? each.passes : each.where) ?? []].flat().flatMap(testsIn)
      const suspects = tests.filter(({ kind }) => kind === 'sql' || kind === 'custom')
      if (suspects.length === 0) continue
      await evaluator.evaluate([...new Set(suspects)]).catch((own: unknown) => {
        throw isUsers(own) ? errorAt(each.check.place, own.message) : own
      })
    }
    throw new SpecError(error.message)
  }
}
