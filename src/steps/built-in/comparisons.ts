import type { Relation } from '../../compare/compare.js'
import { parseOptions } from '../../compare/options.js'
import type { TableRef } from '../../world/case.js'
import { doubtIfSame } from '../../world/doubts.js'
import { expectDifferent, expectListed, expectRows } from '../../world/expect-rows.js'
import type { Call, StepDefinition } from '../definition.js'

const listed =
  (relation: Relation) =>
  ({ scenario, grid }: Call, ref: TableRef, options?: string) =>
    scenario.step((state) => expectListed(state.table(ref), grid, parseOptions(options), relation))

const named =
  (relation: Relation) =>
  ({ scenario }: Call, ref: TableRef, other: TableRef, options?: string) =>
    scenario.step(async (state) => {
      await expectRows(state.table(ref), state.table(other), parseOptions(options), relation)
      doubtIfSame(state, ref, other)
    })

export const comparisonSteps: StepDefinition[] = [
  {
    keyword: 'Then',
    pattern: 'TABLE is[, OPTIONS]:',
    expects: 'rows',
    suitsEmpty: true,
    statesRows: () => true,
    takes: 'table',
    holds: 'rows',
    summary: 'The same columns, the same types and the same rows, in any order.',
    example: `Then the result is, within 0.01:
  | id | amount |
  | 1  | 10.50  |`,
    run: listed('equals'),
  },
  {
    keyword: 'Then',
    pattern: 'TABLE contains[, OPTIONS]:',
    expects: 'some rows',
    takes: 'table',
    holds: 'rows',
    summary: 'Each listed row has a row of its own. Only the listed columns are compared.',
    example: `Then the result contains:
  | id |
  | 1  |`,
    run: listed('contains'),
  },
  {
    keyword: 'Then',
    pattern: 'TABLE does not contain[, OPTIONS]:',
    expects: 'some rows',
    takes: 'table',
    holds: 'rows',
    summary: 'No listed row occurs. Only the listed columns are compared.',
    example: `Then the result does not contain:
  | id |
  | 99 |`,
    run: listed('excludes'),
  },
  {
    keyword: 'Then',
    pattern: 'TABLE equals TABLE[, OPTIONS]',
    summary: 'Two tables have the same columns, types and rows.',
    example: 'Then the result equals the table "orders", in order',
    run: named('equals'),
  },
  {
    keyword: 'Then',
    pattern: 'TABLE is a subset of TABLE[, OPTIONS]',
    summary: 'The same columns, and each row of the first has a row of its own in the second.',
    example: 'Then the result is a subset of the table "orders"',
    run: named('subset'),
  },
  {
    keyword: 'Then',
    pattern: 'TABLE differs from TABLE[, OPTIONS]',
    summary: 'Two tables are not equal.',
    example: 'Then the result differs from the table "customers"',
    run: ({ scenario }, ref: TableRef, other: TableRef, options?: string) =>
      scenario.step((state) => expectDifferent(state, ref, other, parseOptions(options))),
  },
]
