import { expect, it } from 'vitest'
import { DUCKDB } from '../../src/sql/dialect.js'
import { pathsWrittenBy } from '../../src/mutate/written-paths.js'
import { tokenize } from '../../src/sql/tokens.js'

const written = (sql: string) => pathsWrittenBy(tokenize(sql, DUCKDB)).map(({ path }) => path)

it.each([
  "prepare p (int) as copy t to 'x.y'",
  "explain analyze prepare p as export database 'x.y'",
  "attach if not exists 'x.y' as other",
  "set profiling_output = 'x.y'",
  "call enable_logging(storage := 'file', storage_path := 'x.y')",
  "insert overwrite local directory 'x.y' using csv select 1",
  "create table t (a int) using parquet location 'x.y'",
  'merge into delta.`x.y` using s on true when matched then delete',
])('finds the path that is written by: %s', (sql) => expect(written(sql)).toEqual(['x.y']))

it.each(["copy t from 'x.y'", "explain select location 'x.y'", "attach ':memory:'", 'insert into t from delta.`x.y`'])(
  'finds none in: %s',
  (sql) => expect(written(sql)).toEqual([]),
)

it('refuses a path that is computed', () =>
  expect(() => written("prepare p as copy t to ('x' || '.y')")).toThrow('not a plain text'))
