import { expect, it } from 'vitest'
import { upTo } from '../../src/dbt/cte.js'
import { DUCKDB, SPARK } from '../../src/sql/dialect.js'
import { Database } from '../engines/duckdb/database.js'

const QUERY = `-- with decoy as (select 0)
WITH RECURSIVE first AS (select 1 as n, ')' as text),
  "Two Words" (n) as materialized (select (n + 1) from first),
  nested as (with inner_one as (select 3 as n) select * from inner_one),
  /* , hidden as ( */ counted(n) as (select 4 union all select n + 1 from counted where n < 5)
select 0 as n, last from (select 1) last`

it.each([
  ['first', ['1, )']],
  ['FIRST', ['1, )']],
  ['two words', ['2']],
  ['nested', ['3']],
  ['counted', ['4', '5']],
])('ends a query at %s', async (name, rows) => {
  const database = new Database()
  await database.run(upTo(QUERY, name, DUCKDB))
  expect(database.rows()).toEqual(rows)
})

it('keeps the lines where they are', () => {
  expect(upTo(QUERY, 'nested', DUCKDB).split('\n').slice(0, 3)).toEqual(QUERY.split('\n').slice(0, 3))
})

it('reads backticks where the dialect has them', () => {
  expect(upTo('with `a b` as (select 1) select 2', 'a b', SPARK)).toMatch(/select \* from `a b`$/)
})

it.each(['decoy', 'hidden', 'inner_one', 'last'])('refuses %s, and lists the choices', (name) => {
  expect(() => upTo(QUERY, name, DUCKDB)).toThrow(new RegExp(`"${name}".*"first"`, 's'))
})

it('refuses a query that has none', () => {
  expect(() => upTo('select a, b from (select 1) a', 'a', DUCKDB)).toThrow('common table expression')
})
