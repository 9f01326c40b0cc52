import { schemaDifference } from '../compare/compare.js'
import { describeDifference } from '../compare/message.js'
import { parseOptions } from '../compare/options.js'
import { compareSchemas } from '../compare/schemas.js'
import { Mismatch } from '../errors.js'
import { settleOpenColumns } from '../tables/open-columns.js'
import { PREVIEW_ROWS, previewTable } from '../tables/preview.js'
import { countRows, type Table } from '../tables/table.js'
import { listNames, plural } from '../text/words.js'
import { namesOf, type Schema } from '../types/model.js'
import { describeRef, sentenceRef, type Case, type TableRef } from './case.js'
import { doubtIfSame } from './doubts.js'

const SIZE_TESTS = {
  exactly: (rows: number, bound: number) => rows === bound,
  'at least': (rows: number, bound: number) => rows >= bound,
  'at most': (rows: number, bound: number) => rows <= bound,
  'as many rows as': (rows: number, bound: number) => rows === bound,
  'more rows than': (rows: number, bound: number) => rows > bound,
  'fewer rows than': (rows: number, bound: number) => rows < bound,
}

export type SizeTest = keyof typeof SIZE_TESTS

/** Holds the number of rows against a number, or against that of another table. */
export async function expectSize(
  state: Case,
  ref: TableRef,
  test: SizeTest,
  against: number | TableRef,
): Promise<void> {
  const table = state.table(ref)
  const rows = await countRows(table)
  const bound = typeof against === 'number' ? against : await countRows(state.table(against))
  if (typeof against !== 'number') doubtIfSame(state, ref, against)
  if (SIZE_TESTS[test](rows, bound)) return
  const wanted =
    typeof against === 'number' ? plural(bound, 'row') : `${describeRef(against)}, which has ${plural(bound, 'row')}`
  const headline = `${sentenceRef(ref)} has ${plural(rows, 'row')}, but should have ${test} ${wanted}.`
  throw new Mismatch(rows === 0 ? headline : `${headline}\n\n${previewTable(await table.head(PREVIEW_ROWS), rows)}`)
}

export function expectWidth(state: Case, ref: TableRef, columns: number): void {
  const names = namesOf(state.table(ref).schema)
  if (names.length === columns) return
  const listed = names.length > 0 ? ` It has ${listNames(names)}.` : ''
  throw new Mismatch(`${sentenceRef(ref)} has ${plural(names.length, 'column')}, but should have ${columns}.${listed}`)
}

export async function expectSchema(table: Table, like: Schema | Table, inOrder = false): Promise<void> {
  const expected = 'schema' in like ? settleOpenColumns(like, table.schema).schema : like
  const actual = settleOpenColumns(table, expected).schema
  const schema = compareSchemas(actual, expected, { ...parseOptions(), withColumnsInOrder: inOrder })
  if (!schema) return
  const difference = schemaDifference(schema, { actual: await countRows(table), expected: 0 })
  throw new Mismatch(describeDifference(difference), difference)
}
