import { expect, it, vi } from 'vitest'
import { defineCheck } from '../../src/index.js'
import { parseCheck } from '../../src/quality/check.js'
import { judge } from '../../src/quality/judge.js'
import { localEvaluator } from '../../src/quality/local/evaluator.js'
import { describeChecks } from '../../src/quality/message.js'
import { parseTableText } from '../../src/tables/text.js'

const rows = parseTableText('| x |\n| 1 |\n| -2 |')

/** Like a table in a cluster, it has no row numbers. */
function remoteTable() {
  const engine = localEvaluator(rows)
  const evaluate = async (conditions) => {
    const answers = await engine.evaluate(conditions)
    return { ...answers, sample: async (...which) => ({ rows: (await answers.sample(...which)).rows }) }
  }
  return { schema: rows.schema, collect: vi.fn(async () => rows), evaluator: () => ({ ...engine, evaluate }) }
}

const run = (table, check, other = table) =>
  judge(table, [parseCheck({ column: 'x', check }, 'here', ['is small'])], { table: () => other })

it('checks a remote table where it is', async () => {
  const table = remoteTable()
  const { results } = await run(table, 'is positive')
  expect(describeChecks('It', results)).toContain('1 of 2 rows fails:\n  | x  |\n  | -2 |')
  expect(table.collect).not.toHaveBeenCalled()
})

it('fetches it for a check from defineCheck, or to look up local values in it', async () => {
  defineCheck('is small', (x) => x.lt(0))
  const table = remoteTable()
  expect((await run(table, 'is small')).results[0].sample.rows).toEqual([{ row: 1, cells: ['1'] }])
  expect((await run(rows, 'is found in t.x', table)).passed).toBe(true)
  expect(table.collect).toHaveBeenCalledTimes(2)
})
