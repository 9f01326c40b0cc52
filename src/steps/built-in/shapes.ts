import { SpecError } from '../../errors.js'
import { readSchemaList } from '../../tables/declaration.js'
import type { TableRef } from '../../world/case.js'
import { doubtIfSame } from '../../world/doubts.js'
import { expectNoColumn, expectNoTable } from '../../world/expect-absent.js'
import { expectSchema, expectSize, expectWidth, type SizeTest } from '../../world/expect-shape.js'
import { expectSorted } from '../../world/expect-sorted.js'
import type { StepDefinition } from '../definition.js'

export const shapeSteps: StepDefinition[] = [
  {
    keyword: 'Then',
    pattern: 'TABLE has [(at least|at most|exactly) ]N rows',
    suitsEmpty: true,
    statesRows: (_, test?: SizeTest, rows?: number) => test !== 'at least' && (test !== 'at most' || rows === 0),
    summary: 'Counts the rows.',
    example: 'Then the result has at least 1 row',
    run({ scenario }, ref: TableRef, test: SizeTest | undefined, rows: number) {
      if (rows < 0) throw new SpecError('A number of rows cannot be below 0.')
      return scenario.step((state) => expectSize(state, ref, test ?? 'exactly', rows))
    },
  },
  {
    keyword: 'Then',
    pattern: 'TABLE is empty',
    suitsEmpty: true,
    statesRows: () => true,
    summary: 'It has no rows.',
    example: 'Then the table "rejected" is empty',
    run: ({ scenario }, ref: TableRef) => scenario.step((state) => expectSize(state, ref, 'exactly', 0)),
  },
  {
    keyword: 'Then',
    pattern: 'TABLE is not empty',
    summary: 'It has at least one row.',
    example: 'Then the result is not empty',
    run: ({ scenario }, ref: TableRef) => scenario.step((state) => expectSize(state, ref, 'at least', 1)),
  },
  {
    keyword: 'Then',
    pattern: 'the table "name" does not exist',
    suitsEmpty: true,
    summary: 'The scenario has no table of that name: none was made, or it was dropped.',
    example: 'Then the table "scratch" does not exist',
    run: ({ scenario }, name: string) => scenario.step((state) => expectNoTable(state, name)),
  },
  {
    keyword: 'Then',
    pattern: 'TABLE has N column[s]',
    suitsEmpty: true,
    summary: 'Counts the columns.',
    example: 'Then the result has 2 columns',
    run({ scenario }, ref: TableRef, columns: number) {
      if (columns < 0) throw new SpecError('A number of columns cannot be below 0.')
      return scenario.step((state) => expectWidth(state, ref, columns))
    },
  },
  {
    keyword: 'Then',
    pattern: 'TABLE has no column "column"',
    suitsEmpty: true,
    summary: 'No column has that name.',
    example: 'Then the result has no column "password"',
    run: ({ scenario }, ref: TableRef, name: string) => scenario.step((state) => expectNoColumn(state, ref, name)),
  },
  {
    keyword: 'Then',
    pattern: 'TABLE is sorted by "column"[ (descending)][ and "other"[ (descending)]]',
    summary: 'The rows are in that order. Nulls may come first or last.',
    example: 'Then the result is sorted by "amount" descending and "id"',
    run({ scenario }, ref: TableRef, first: string, firstWay?: string, second?: string, secondWay?: string) {
      const keys = [{ column: first, descending: firstWay !== undefined }]
      if (second !== undefined) keys.push({ column: second, descending: secondWay !== undefined })
      return scenario.step((state) => expectSorted(state, ref, keys))
    },
  },
  {
    keyword: 'Then',
    pattern: 'TABLE has (as many rows as|more rows than|fewer rows than) TABLE',
    summary: 'Compares the sizes of two tables.',
    example: 'Then the result has as many rows as the table "orders"',
    run: ({ scenario }, ref: TableRef, test: SizeTest, other: TableRef) =>
      scenario.step((state) => expectSize(state, ref, test, other)),
  },
  {
    keyword: 'Then',
    pattern: 'TABLE has the schema[, (in order)]:',
    suitsEmpty: true,
    takes: 'table',
    holds: 'schema',
    summary: 'Exactly these columns and types.',
    example: `Then the result has the schema:
  | column | type          |
  | id     | bigint        |
  | amount | decimal(10,2) |`,
    run: ({ scenario, grid }, ref: TableRef, inOrder?: string) =>
      scenario.step((state) => expectSchema(state.table(ref), readSchemaList(grid), inOrder !== undefined)),
  },
  {
    keyword: 'Then',
    pattern: 'TABLE has the same schema as TABLE',
    suitsEmpty: true,
    summary: 'The same columns and types, in any order.',
    example: 'Then the result has the same schema as the table "orders"',
    run: ({ scenario }, ref: TableRef, other: TableRef) =>
      scenario.step(async (state) => {
        await expectSchema(state.table(ref), state.table(other))
        doubtIfSame(state, ref, other)
      }),
  },
]
