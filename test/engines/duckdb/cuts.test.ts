import { DuckDBInstance } from '@duckdb/node-api'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { parseTableText } from '../../../src/tables/text.js'
import { addRows } from '../../../src/world/given.js'
import { RESULT } from '../../../src/world/case.js'
import { seeded } from '../../support/arbitraries.js'
import { Database } from './database.js'

const GIVEN = { t: '| id |\n| 1 |\n| 2 |', 's.u': '| id |\n| 7 |' }
const SAME_IN_SQL = `set TimeZone = 'UTC'; create table t as from (values (1), (2)) v(id);
  create schema s; create table s.u as select 7 as id`

// Statements that bear on one another. A script is drawn from one group and the common ones.
const COMMON = [
  'begin',
  'commit',
  'rollback',
  'insert into t values (3)',
  'delete from t where id = 1',
  'use s',
  'use main',
]
const GROUPS = [
  [
    "set TimeZone = 'Asia/Tokyo'",
    "create table a as select timestamptz '2024-01-31 23:30:00+00' as id",
    'update a set id = id + interval 1 day',
    'create table b as select id::date as id from a',
  ],
  [
    'create table a (id int primary key)',
    'insert into a from t',
    'create table b (id int references a (id))',
    'insert into b from a',
    'delete from a',
    'delete from b',
    'drop table a',
  ],
  [
    'create temp table t as select 9 as id',
    'drop table t',
    'update t set id = id * 2',
    'create view a as from t',
    'alter table t rename to b',
    'create temp view t as select 8 as id',
  ],
  [
    'create type e as enum (select id::text from t order by 1)',
    'create table a as select enum_range(null::e) as id',
    'create table b (id e)',
    "insert into b values ('1')",
  ],
  [
    'create sequence n',
    "create table a (id int default nextval('n'), x int)",
    'insert into a (x) values (1)',
    "select nextval('n')",
    "create view b as select nextval('n') as id",
  ],
  [
    'create table a as select interval 1 month as id',
    'create table b as select id::text as id from a',
    'drop table a',
    "create view a as select (id || 'x')::int as id from t",
  ],
  [
    'prepare p as insert into s.u select max(id) from t',
    'execute p',
    'set variable x = (select sum(id) from s.u)',
    "create table a as select getvariable('x')::int as id",
    'create macro m() as table from s.u',
    'create table b as from m()',
    'drop schema s cascade',
  ],
  [
    'create unique index i on t (id)',
    'insert or ignore into t values (2), (4)',
    "attach ':memory:' as o",
    'create table o.x as from t',
    'create table a as from o.x',
    'create table b as from u',
  ],
]
const PROBES = ['memory.main.t', 't', 's.u', 'a', 'b'].map(
  (name) => `select coalesce(string_agg(id::text, ';'), '-') from ${name}`,
)

/** What each probe gives, or that it fails. */
async function probe(ask: (sql: string) => Promise<unknown>) {
  const answers = []
  for (const sql of PROBES) answers.push(await ask(sql).catch(() => 'an error'))
  return answers
}

/** The longest script that plain DuckDB takes of the statements, the first that it refuses, and what is left. */
async function inPlainDuckDb(statements: string[]) {
  const instance = await DuckDBInstance.create()
  const connection = await instance.connect()
  await connection.run(SAME_IN_SQL)
  const script: string[] = []
  let refused: string | undefined
  for (const sql of statements) {
    if (await connection.run(sql).then(Boolean, () => false)) script.push(sql)
    // A failure can end a transaction, which a failed step never does.
    else if (!(await connection.run('select 1').then(Boolean, () => false))) return instance.closeSync()
    else refused = sql
    if (script.at(-1) === sql) refused = undefined
  }
  await connection.run('commit').catch(() => {})
  const answers = await probe(async (sql) => (await connection.runAndReadAll(sql)).getRows()[0][0])
  instance.closeSync()
  return { script, refused, answers }
}

it.each(GROUPS.map((group) => [group[0], group]))(
  'cutting a script with %j never changes its answer',
  async (_, group) => {
    const statement = fc.oneof(
      { arbitrary: fc.constantFrom(...group), weight: 2 },
      { arbitrary: fc.constantFrom(...COMMON), weight: 1 },
    )
    const scripts = fc.array(fc.tuple(statement, fc.boolean()), { minLength: 12, maxLength: 20 })
    const holds = async (drawn: [string, boolean][], replays: boolean) => {
      const plain = await inPlainDuckDb(drawn.map(([sql]) => sql))
      fc.pre(plain !== undefined)
      const database = new Database(GIVEN)
      const steps = plain.script
        .map((sql, i) => sql + (drawn[i][1] ? '\n\n' : ';'))
        .join('')
        .split('\n\n')
      for (const step of steps.filter(Boolean)) {
        // Another scenario has no database in this state, so it must replay.
        if (replays) database.scenario = { ...database.scenario }
        await database.run(step)
      }
      if (plain.refused) await expect(database.run(plain.refused)).rejects.toThrow()
      await database.run('commit').catch(() => {})
      expect(await probe(async (sql) => (await database.run(sql)).frame().row(0)[0])).toEqual(plain.answers)
    }
    await fc.assert(fc.asyncProperty(scripts, fc.boolean(), holds), {
      ...seeded(8),
      endOnFailure: true,
    })
  },
)

describe('the live database', () => {
  const FAMILY = `create table p (id int primary key); create table c (id int references p (id));
    insert into p values (1); insert into c values (1)`

  it('gives a replay the rows that chance made the first time', async () => {
    const database = await new Database().run('create table r as select uuid() as id')
    database.scenario = { ...database.scenario }
    expect((await database.run('from r')).rows()).toEqual(database.rows('r'))
  })

  it('forgets what a failed step did before it failed', async () => {
    const database = await new Database(GIVEN).run('insert into t values (3)')
    await expect(database.run('delete from t; select nothing')).rejects.toThrow('nothing')
    expect((await database.run('from t')).rows()).toEqual(['1', '2', '3'])
  })

  it('lets a parent be given again, if its children still fit', async () => {
    const database = await new Database().run(FAMILY)
    database.give('p', '| id |\n| 1 |\n| 2 |')
    expect((await database.run('insert into c values (2); from c')).rows()).toEqual(['1', '2'])
    database.give('p', '| id |\n| 3 |')
    await expect(database.run('from p')).rejects.toThrow(/"p" do not fit.*foreign key/)
    database.give('c', '| id |\n| 3 |')
    expect((await database.run('from p join c using (id)')).rows()).toEqual(['3'])
  })

  it('adds rows under the defaults and keys that SQL gave', async () => {
    const database = await new Database().run(
      "create sequence n; create table k (id int unique, n int default nextval('n'), d text default 'x')",
    )
    const add = async (...grid: string[][]) =>
      (database.state = await addRows(database.scenario, database.state, 'k', grid))
    await add(['id'], ['5'], ['6'])
    await add(['id', 'd'], ['7', ''])
    expect(database.rows('k')).toEqual(['5, 1, x', '6, 2, x', '7, 3, NULL'])
    expect([database.state.names, database.state.source(RESULT)]).toEqual([['k'], undefined])
    await expect(add(['id'], ['5'])).rejects.toThrow(/do not fit.*Duplicate key/)
  })

  it('refuses a type that no frame holds only to a step that reads it', async () => {
    const database = await new Database().run('create table m as select interval 1 month as span')
    expect(() => database.rows('m')).toThrow(/The table "m" cannot be read.*months/)
    database.give('m', parseTableText('| span |\n| 1 |'))
    expect((await database.run('from m')).rows()).toEqual(['1'])
  })
})
