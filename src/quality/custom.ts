import type { Expr } from 'nodejs-polars'
import { SpecError } from '../errors.js'
import { Registry } from '../registry.js'
import { describeValue } from '../tables/api.js'
import { quote } from '../text/words.js'

/** Takes a Polars expression for each column of a check, and gives one that is true for the rows that pass. */
export type CheckFunction = (...columns: Expr[]) => Expr

export const customChecks = new Registry<CheckFunction>('check', 'defineCheck')

/**
 * Adds a check of rows, to be used by its name wherever a built-in one can be.
 *
 * @example
 * defineCheck('is even', (column) => column.modulo(2).eq(0))
 */
export function defineCheck(name: string, check: CheckFunction): void {
  if (typeof name === 'string' && typeof check !== 'function') {
    throw new SpecError(`The check ${quote(name)} must be a function, not ${describeValue(check)}.`)
  }
  customChecks.define(name, check)
}
