import { expect, it, onTestFinished } from 'vitest'
import { listenForDoubts } from '../../src/doubts.js'
import { completed, doubtMisspelt } from '../../src/dbt/fixtures.js'
import { parseTableText } from '../../src/tables/text.js'

const GIVEN = parseTableText('| Amount | id |\n| 5 | 1 |')

it('adds the columns that are left out, as nulls in the real order', () => {
  const whole = completed('t', GIVEN, { columns: ['id', 'status', 'amount'], isComplete: true })
  expect(whole.names).toEqual(['id', 'status', 'Amount'])
  expect(whole.row(0).map(String)).toEqual(['1', 'null', '5'])
})

it('refuses a column that the real table lacks', () => {
  expect(() => completed('t', GIVEN, { columns: ['id', 'amounts'], isComplete: true })).toThrow(
    /"t" does not fit.*"Amount".*"amounts"/s,
  )
})

it('keeps a column that the real table may have', () => {
  expect(completed('t', GIVEN, { columns: ['id', 'day'], isComplete: false }).names).toEqual(['id', 'day', 'Amount'])
})

it.each([
  ['a misspelt column', ['amounts'], 'select amounts from t', 1],
  ['no column that the SQL reads too', ['amounts'], 'select amount, amounts from t', 0],
  ['no column that is merely unused', ['status'], 'select status from t', 0],
])('doubts %s', (_, lacking, sql, count) => {
  const doubts: unknown[] = []
  const stop = listenForDoubts((each) => doubts.push(each))
  onTestFinished(() => void stop())
  doubtMisspelt('t', GIVEN, lacking, sql)
  expect(doubts).toHaveLength(count)
})
