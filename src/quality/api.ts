import type { DataFrame } from 'nodejs-polars'
import { SpecError } from '../errors.js'
import { adopt, type AnyFrame } from '../tables/api.js'
import { collect } from '../tables/table.js'
import { unknownName } from '../text/words.js'
import { customChecks } from './custom.js'
import type { CheckResult, Severity } from './result.js'

/** One row of a list of checks. */
export interface CheckSpec {
  /** A name, names with commas between them, or a list of names. Only `satisfies` needs none. */
  column?: string | readonly string[]
  /** Such as `is between 1 and 9`, or a name from `defineCheck`. */
  check: string
  /** Names the result and the flag column. */
  name?: string
  nulls?: 'allowed' | 'not allowed'
  /** SQL that picks the rows to check. */
  where?: string
  /** The share of rows that must pass, such as `95%`. */
  threshold?: string
  severity?: Severity
}

export interface CheckOptions {
  /** The tables that `is found in` names. */
  tables?: Record<string, AnyFrame>
}

export interface CheckOutcome {
  /** Whether every check that is not a warning was met. */
  passed: boolean
  results: CheckResult[]
  /** The rows that fail no check, warnings aside. */
  valid: DataFrame
  /** The other rows, with a true or false column for each check of rows. */
  invalid: DataFrame
}

/** Runs checks on a frame and splits its rows. It rejects only when the checks are badly written. */
export async function runChecks(
  df: AnyFrame,
  checks: readonly CheckSpec[],
  { tables = {} }: CheckOptions = {},
): Promise<CheckOutcome> {
  const frame = adopt(df, 'runChecks()')
  const [{ checksInList }, { judge }] = await Promise.all([import('./check-list.js'), import('./judge.js')])
  const list = checksInList(checks, customChecks.names, ([index]) =>
    index === undefined ? 'runChecks()' : `Check ${index + 1}`,
  )
  const table = (name: string) => {
    if (Object.hasOwn(tables, name)) return adopt(tables[name], 'The option "tables"')
    throw new SpecError(`${unknownName('table', name, Object.keys(tables))} Pass it in the option "tables".`)
  }
  const { passed, results, split } = await judge(frame, list, { table })
  const { valid, invalid } = await split()
  return { passed, results, valid: (await collect(valid)).toPolars(), invalid: (await collect(invalid)).toPolars() }
}
