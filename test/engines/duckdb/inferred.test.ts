import { describe, expect, it } from 'vitest'
import { parseTableText } from '../../../src/tables/text.js'
import { Database } from './database.js'

const TABLES = {
  t: '| id | a | b | c |\n| 1 | | | |',
  empty: '| id | v |',
  n: '| id | v | day |\n| 1 | 9 | 2024-01-01 |\n| 2 | 10 | 2024-01-02 |',
}

/** The types and rows of the result, which must be the same whether or not the script is cut into steps. */
async function answerTo(script: string) {
  const [whole, cut] = [await new Database(TABLES).run(script), await new Database(TABLES).run(...script.split(';'))]
  const [answer, other] = [whole, cut].map((each) => `${each.types().join(' ')}: ${each.rows().join('; ')}`)
  expect(other).toBe(answer)
  return answer
}

describe('an open column', () => {
  it.each([
    ['select a from t', 'string: NULL'],
    ['select coalesce(a, 0) from t', 'int: 0'],
    ['select coalesce(a, 0.5), upper(b) from t', 'decimal(2,1) string: 0.5, NULL'],
    ['select coalesce(a, b, c, 7) from t', 'int: 7'],
    ['select sum(a) from t', 'bigint: NULL'],
    [
      "with s as (select a as x, b from t), r as (from s) select coalesce(x, date '9999-12-31'), coalesce(b, false) from r",
      'date boolean: 9999-12-31, false',
    ],
    [
      "select date_trunc('month', a) is null, year(b) is null, c > 5 from t",
      'boolean boolean boolean: true, true, NULL',
    ],
    ["select date_diff('day', a, b) from t", 'bigint: NULL'],
    ['select count(*) from t, n where t.a < n.day and t.b + 1 < n.v', 'bigint: 0'],
    ['select max(v) from (select v from empty union all select v from n)', 'int: 10'],
    ['insert into empty select id, v from n; select max(v) from empty', 'int: 10'],
    ['insert into empty values (1, 9), (2, 10.5); select max(v) from empty', 'double: 10.5'],
    ["insert into empty values (1, '9'), (2, '10'); select max(v) from empty", 'string: 9'],
    [
      'insert into empty values (1, 1.5); insert into empty values (2, 10.25); select sum(v) from empty',
      'double: 11.75',
    ],
    ['insert into empty select id, [day] from n; select max(v) from empty', 'array<date>: ["2024-01-02"]'],
    ['update t set a = 9; insert into t (a) values (10); select max(a) from t', 'int: 10'],
    [
      'merge into empty using n on empty.id = n.id when not matched then insert values (n.id, n.day); select max(v) from empty',
      'date: 2024-01-02',
    ],
    ['create table u as select a as x from t; select coalesce(x, 3) from u', 'int: 3'],
    ['create view w as select coalesce(a, 4) as x from t; from w', 'int: 4'],
    ['create view w as from t; select coalesce(a, true) from w', 'boolean: true'],
    ['select coalesce(a, 1) from t; select upper(a) from t', 'string: NULL'],
    [
      'create or replace table empty (v text); insert into empty values (9), (10); select max(v) from empty',
      'string: 9',
    ],
  ])('suits %j', async (script, answer) => expect(await answerTo(script)).toBe(answer))

  it('suits what is asked of it among many, and leaves their table as it was', async () => {
    const names = Array.from({ length: 48 }, (_, i) => `c${i}`)
    const wide = () => new Database({ w: `| id | ${names.join(' | ')} |\n| 1 |${' |'.repeat(48)}` })
    const each = (forms: string[]) => names.map((name, i) => forms[i % forms.length].replace('#', name))
    const uses = each(['coalesce(#, 1)', 'upper(#)', "coalesce(#, date '2024-01-01')", 'year(#)'])
    const read = await wide().run(`create table u as select ${uses.map((use, i) => `${use} as x${i}`).join()} from w`)
    expect(read.types('u')).toEqual(each(['int', 'string', 'date', 'bigint']))
    expect(read.state.lastRun.writes).toEqual(['u'])
    const filled = await wide().run(`insert into w values (2, ${each(['7', "'a'", 'make_date(2024, 1, 1)']).join()})`)
    expect(filled.types('w')).toEqual(['int', ...each(['int', 'string', 'date'])])
  })

  it('suits a parameter', async () => {
    const database = new Database(TABLES)
    database.state = database.state.with({ parameters: parseTableText('| x |\n| 2.5 |') })
    expect((await database.run('update t set a = $x; select a from t')).types()).toEqual(['double'])
  })

  it('stays open in a result that passes it along', async () => {
    const result = (await new Database(TABLES).run('select id, a, b as renamed from t')).frame()
    expect([0, 1, 2].map((column) => result.isOpen(column))).toEqual([false, true, true])
  })

  it('is named when no type suits it', () =>
    expect(new Database(TABLES).run('select upper(b), b + 1 from t')).rejects.toThrow(
      /column "b" of the table "t".*\| b: date \|/,
    ))

  it('does not hide another mistake', () =>
    expect(new Database(TABLES).run('select coalesce(a, 0),\n nmae from t')).rejects.toMatchObject({
      message: expect.stringContaining('"nmae" not found'),
      spot: { row: 1 },
    }))

  it('is not one that was declared', () =>
    expect(new Database({ t: '| a: string |\n| |' }).run('select coalesce(a, 0) from t')).rejects.toThrow('VARCHAR'))
})

describe('an inferred type', () => {
  it.each([
    ['insert into n (v) values (10.5); select max(v) from n', 'double: 10.5'],
    ["insert into n (v) values ('10.5'); select max(v) from n", 'double: 10.5'],
    ['update n set v = v * 1.5; select min(v), max(id) from n', 'double int: 13.5, 2'],
    ['insert into n (v) values (5000000000); select max(v) from n', 'bigint: 5000000000'],
    ["insert into n (day) values ('2024-01-03 10:30:00'); select max(day) from n", 'timestamp: 2024-01-03 10:30:00'],
    ["insert into n values (3, 11.0, '2024-01-03'); select max(v), max(day) from n", 'int date: 11, 2024-01-03'],
    ['insert into n (v) select count(*) from n; select min(v) from n', 'int: 2'],
    ['insert into n (v) values (10.6::int); select max(v) from n', 'int: 11'],
  ])('is widened only where %j needs it', async (script, answer) => expect(await answerTo(script)).toBe(answer))

  it('rounds as DuckDB does once it is declared', async () => {
    const database = await new Database({ t: '| v: int |\n| 1 |' }).run('update t set v = 10.6; from t')
    expect(database.rows()).toEqual(['11'])
  })
})
