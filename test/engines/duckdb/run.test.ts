import { describe, expect, it } from 'vitest'
import { parseTableText } from '../../../src/tables/text.js'
import { Database } from './database.js'

const IDS = '| id |\n| 1 |\n| 2 |'
const rowsAfter = async (tables: Record<string, string>, ...steps: string[]) =>
  (await new Database(tables).run(...steps)).rows()

describe('names', () => {
  it.each([
    ['school.students', 'school.students'],
    ['school.students', 'SCHOOL . /* c */ "Students"'],
    ['school.students', '"school.students"'],
    ['school.students', '`school`.`students`'],
    ['school.students', 'memory.school.students'],
    ['rooms', 'default.rooms'],
    ['rooms', '"default"."rooms"'],
    ['rooms', 'main.rooms'],
    ['rooms', "'rooms'"],
    ['to review', '"to review"'],
    ['select', '"select"'],
    [`a"b'; drop table x`, `"a""b'; drop table x"`],
    ['shop.sales.orders', 'shop.sales.orders'],
    ['shop.sales.orders', 'shop."sales.orders"'],
    ['main.t', 'main.t'],
    ['temp.t', 'temp.t'],
    ['memory.t', 'memory.t'],
    ['system.t', '"system.t"'],
    ['my db.été', '"my db".été'],
    ['v1.', '"v1."'],
  ])('reads and changes %s as %s', async (name, written) => {
    const database = await new Database({ [name]: IDS, t: IDS }).run(
      `delete from ${written} where id = 1; from ${written}`,
    )
    expect([database.rows(), database.rows(name), database.rows('t')]).toEqual([['2'], ['2'], ['1', '2']])
    expect(database.state.names).toEqual([name, 't'])
  })

  it('refuses tables that differ only in case, if it needs them', async () => {
    const database = new Database({ t: IDS, T: IDS, u: IDS })
    await expect(database.run('from "T"')).rejects.toThrow('cannot tell the tables "t", "T" apart')
    expect((await database.run('from u')).rows()).toEqual(['1', '2'])
  })

  it.each([
    ['select id as b, 1 as "s.c" from a -- from b', ['a']],
    ["select count(*) b from a where 'b' <> 'x' order by b", ['a']],
    ['select (select max(id) from b), 1 from s.c, a', ['b', 's.c', 'a']],
    ['from a where id in (from t.c)', ['a', 't.c']],
    ['use s; from c', ['s.c']],
    ['show tables in s', []],
    ['show columns in s.c', ['s.c']],
    ['from (show a)', ['a']],
    ["from query_table('a')", ['a', 'b', 's.c', 't.c']],
  ])('hands over only what %j needs', async (sql, reads) => {
    const database = await new Database({ a: IDS, b: IDS, 's.c': IDS, 't.c': IDS }).run(sql)
    expect(database.state.lastRun?.reads).toEqual(reads)
  })
})

describe('changes', () => {
  it.each([
    ['insert into s.t values (3)', ['1', '2', '3']],
    ['update s.t set id = id * 10', ['10', '20']],
    ['update only (s.t) set id = id * 10', ['10', '20']],
    ['with gone as (select 1) delete from s.t where id in (from gone)', ['2']],
    ['merge into s.t using (select 3 as id) using (id) when not matched then insert', ['1', '2', '3']],
    ['alter table s.t add column x int default 7', ['1, 7', '2, 7']],
    ['alter table s.t alter id type int using -id', ['-1', '-2']],
    ['truncate s.t', []],
    ['truncate table s.t', []],
    ['create or replace table S.T as select 5 as id', ['5']],
    ['drop table s.t; create table s.t as select 5 as id', ['5']],
    ['use s; delete from t where id = 2', ['1']],
    ["set search_path = 's'; delete from t where id = 2", ['1']],
    ['prepare p as delete from s.t where id = 2; execute p', ['1']],
    ['explain analyze delete from s.t where id = 2', ['1']],
    ['begin; delete from s.t where id = 2; commit', ['1']],
    ['begin; delete from s.t where id = 2', ['1']],
    ['begin; delete from s.t; rollback', ['1', '2']],
  ])('sees %j', async (sql, rows) => {
    const database = await new Database({ 's.t': IDS }).run(sql)
    expect(database.rows('s.t')).toEqual(rows)
    expect((await database.run('from s.t')).rows()).toEqual(rows)
  })

  it.each([
    ['drop table s.t', ['s.u']],
    ['drop table if exists s.t', ['s.u']],
    ['drop database s cascade', []],
    ['alter table s.t rename to v', ['s.u', 's.v']],
    ['create database marts; create table marts.t as from s.t', ['s.t', 's.u', 'marts.t']],
    ['create temp table x as from s.t', ['s.t', 's.u', 'x']],
  ])('leaves the right tables after %j', async (sql, names) => {
    expect((await new Database({ 's.t': IDS, 's.u': IDS }).run(sql)).state.names).toEqual(names)
  })

  it.each(['create table s.u (id int)', 'alter table s.t rename to u', 'drop schema s'])(
    'refuses %j, as a database with all the tables would',
    (sql) => expect(new Database({ 's.t': IDS, 's.u': IDS }).run(sql)).rejects.toThrow(/already exists|depend/),
  )

  it('does not count a table that it only read as written', async () => {
    const database = new Database({ 'raw.t': IDS, t: IDS })
    const source = database.frame('raw.t')
    await database.run('insert into t from raw.t')
    expect(database.state.lastRun?.writes).toEqual(['t'])
    expect(database.frame('raw.t')).toBe(source)
  })

  it('takes the result from the last statement alone', async () => {
    expect(await rowsAfter({ t: IDS }, 'select 9; delete from t where id = 1 returning id + 4')).toEqual(['5'])
    await expect(rowsAfter({ t: IDS }, 'select 9; delete from t')).rejects.toThrow('it wrote "t"')
  })

  it('runs a pivot, which is several statements inside', async () => {
    expect(await rowsAfter({ t: '| k | v |\n| a | 1 |\n| b | 2 |' }, 'pivot t on k using sum(v)')).toEqual(['1, 2'])
  })
})

describe('a later step', () => {
  it.each([
    ['a view, live', ['create view v as select sum(id) from t', 'insert into t values (4)', 'from v'], ['7']],
    [
      'a view of a view',
      [
        'create temp view a as from t',
        'create temp view b as from a',
        'create or replace temp view a as select 8',
        'from b',
      ],
      ['8'],
    ],
    [
      'a macro',
      ['create macro twice(x) as x * 2', 'create macro m() as table select twice(id) from t', 'from m()'],
      ['2', '4'],
    ],
    ['a type', ["create type size as enum ('s', 'l')", "select 's'::size < 'l'::size"], ['true']],
    ['an empty schema', ['create schema marts', 'create table marts.x as select 3', 'from marts.x'], ['3']],
    ['a setting', ["set default_order = 'desc'", 'from t order by id'], ['2', '1']],
    [
      'the schema in use',
      ['create schema s; use s', 'create table t (a int default 6)', 'insert into t default values', 'from t'],
      ['6'],
    ],
    [
      'a variable, by value',
      ['set variable n = (select list(id) from t)', 'delete from t', "select getvariable('n')"],
      ['[1, 2]'],
    ],
    ['a sequence', ['create sequence n', "select nextval('n')", "select nextval('n')"], ['2']],
    [
      'a temporary table',
      ['create temp table x as select 1 a', 'create temp table if not exists x (a int)', 'from temp.x'],
      ['1'],
    ],
    [
      'keys, defaults and generated columns',
      [
        'create table k (a int primary key, b int as (a + 1), c int default 5)',
        'insert into k (a) values (1)',
        'insert into k (a) values (1), (2) on conflict do nothing',
        'from k',
      ],
      ['1, 2, 5', '2, 3, 5'],
    ],
    [
      'an index',
      ['create unique index i on t (id)', 'insert or ignore into t values (2), (3)', 'from t'],
      ['1', '2', '3'],
    ],
    [
      'a foreign key',
      [
        'create table p (a int primary key); create table c (a int references p (a)); insert into p values (1)',
        'insert into c values (1)',
        'from c',
      ],
      ['1'],
    ],
    [
      "DuckDB's own types",
      ["create table e as select 'b'::enum('b', 'a') as x", "select x < 'a'::enum('b', 'a') from e"],
      ['true'],
    ],
  ])('has %s', async (_, steps, rows) => {
    expect(await rowsAfter({ t: IDS }, ...steps)).toEqual(rows)
  })

  it.each([
    ['create view x as select 1', 'drop view x', 'from x'],
    ['create macro x() as 1', 'drop macro x', 'select x()'],
    ['create sequence x', 'drop sequence x', "select nextval('x')"],
    ['create schema x', 'drop schema x', 'create table x.t (a int)'],
  ])('no longer has what %j made, after %j', async (make, drop, use) => {
    const database = await new Database().run(make, drop)
    await expect(database.run(use)).rejects.toThrow('does not exist')
  })

  it('sees a view as a table that follows what SQL changes', async () => {
    const database = await new Database({ t: IDS }).run(
      'create macro f(x) as x; create view v as select f(max(id)) from t',
    )
    expect(database.rows('v')).toEqual(['2'])
    expect((await database.run('insert into t values (3)')).rows('v')).toEqual(['3'])
    expect(database.state.contents.latest).toBe('t')
    expect((await database.run('create or replace macro f(x) as -x')).rows('v')).toEqual(['-3'])
  })

  it('never sees stale rows of a view', async () => {
    const database = await new Database({ t: IDS }).run('create view v as from t')
    database.give('t', '| id |\n| 9 |')
    expect(() => database.rows('v')).toThrow('It reads "t", which has changed outside SQL')
    expect((await database.run('from v')).rows()).toEqual(['9'])
    await database.run('drop table t')
    expect(() => database.rows('v')).toThrow('The view "v" cannot be read')
    await expect(database.run('from v')).rejects.toThrow('There is no table "t"')
    expect((await database.run('create table t as select 4 as id')).rows('v')).toEqual(['4'])
  })

  it('can replace a view or a defined table with other rows', async () => {
    const database = await new Database().run('create view v as select 1 as id; create table k (id int primary key)')
    database.give('k', '| id |\n| 1 |\n| 1 |')
    await expect(database.run('from k')).rejects.toThrow('do not fit the definition that SQL gave it')
    database.give('v', IDS)
    database.give('k', '| id: string |\n| a |\n| a |')
    expect((await database.run('select count(*) from v, k')).rows()).toEqual(['4'])
  })
})

describe('another scenario', () => {
  const PROBE = `select current_setting('default_order'), current_setting('TimeZone'), current_schema(), getvariable('x'),
    (select count(*) from duckdb_databases()), (select count(*) from duckdb_tables()), (select count(*) from duckdb_secrets()),
    (select count(*) from duckdb_views() where not internal), (select count(*) from duckdb_schemas() where not internal)`

  it.each([
    "set default_order = 'desc'",
    "pragma default_order = 'desc'",
    "set global TimeZone = 'Asia/Tokyo'",
    'set variable x = 1',
    "attach ':memory:' as other",
    'create schema s; use s',
    'create temp table a (x int); create view b as from a',
    'begin; create table a (x int)',
    "set default_order = 'desc'; create table a (x int); select nothing",
    'create table a (x int); select nothing',
  ])('sees nothing of %j', async (sql) => {
    const before = await rowsAfter({}, PROBE)
    await new Database().run(sql, 'select 1').catch((error) => expect(error.message).toContain('nothing'))
    expect(await rowsAfter({}, PROBE)).toEqual(before)
  })

  it('has no web address for extensions, and no stored secrets', async () => {
    const settings = ['custom_extension_repository', 'autoinstall_extension_repository', 'allow_persistent_secrets']
    const [row] = await rowsAfter({}, `select ${settings.map((name) => `current_setting('${name}')`).join(', ')}`)
    expect(row).toMatch(/session\.ts, .*session\.ts, false$/)
  })

  it('can run at the same time', async () => {
    const steps = [1, 2, 3].map((n) => rowsAfter({ t: IDS }, `insert into t values (${n}); select sum(id) from t`))
    expect(await Promise.all(steps)).toEqual([['4'], ['5'], ['6']])
  })
})

describe("Spark's commands", () => {
  const tables = { 'school.students': '| id: bigint | tags: map<string,int> |', 'school.courses': IDS, rooms: IDS }

  it.each([
    ['SHOW DATABASES', ['default', 'school']],
    ["create database x; show schemas like 's*|x'", ['school', 'x']],
    ['SHOW TABLES IN School', ['school, courses, false', 'school, students, false']],
    ["show tables from `school` like 'C*'", ['school, courses, false']],
    ['create temp view v as select 1; show tables in default', ['default, rooms, false', 'default, v, true']],
    ['use school; drop table courses; show tables', ['school, students, false']],
    ['DESCRIBE TABLE school.students', ['id, bigint, NULL', 'tags, map<string,int>, NULL']],
    ['SHOW COLUMNS IN school.students', ['id', 'tags']],
    ['alter table rooms add x text; desc default.rooms', ['id, int, NULL', 'x, string, NULL']],
  ])('answers %j', async (sql, rows) => {
    expect(await rowsAfter(tables, sql)).toEqual(rows)
  })

  it("leaves DuckDB's own forms to it", async () => {
    expect((await rowsAfter(tables, 'describe select 1 as a'))[0]).toMatch(/^a, INTEGER/)
    expect(await rowsAfter(tables, 'show all tables')).toHaveLength(3)
  })

  it('names an unknown database', () =>
    expect(rowsAfter(tables, 'show tables in shcool')).rejects.toThrow('Did you mean "school"?'))
})

it('differs from Spark as the manual says', async () => {
  const sql = `select cast(1.9 as int), 1 / 0, concat('a', null), [10, 20][1], regexp_replace('aa', 'a', 'b'), length('\\n'),
    dayofweek(date '2024-01-07'), log(100), 5 ^ 2, typeof(1.0 / 3), typeof(avg(1.0)), list(x order by x) from unnest([null, 1]) u(x)`
  expect(await rowsAfter({}, sql)).toEqual(['2, Infinity, a, 10, ba, 2, 0, 2.0, 25.0, DOUBLE, DOUBLE, [1, null]'])
})

describe('errors', () => {
  it.each([
    ['select 1;\n\nselect id,\n  nmae from s.t', 3, /"nmae" not found.*\n\n {4}nmae from s.t\n {4}\^$/s],
    ['select 1;\n-- note\nselec 1', 2, /^Parser Error/],
    ["select 'a'::int", 0, /^Conversion Error/],
    ['from s.tt', 0, /Did you mean "s.t"\?/],
    ['from z.t', 0, /Did you mean "s.t"\?/],
    ['from t', 0, /Did you mean "s.t"\?/],
    ['from "shop"."main"."t"', 0, /no table "shop.main.t". Did you mean "s.t"\?/],
    ['from memory.x.unheard', 0, /no table "memory.x.unheard".*Given the table/],
    ['create table z.t (a int)', 0, /create schema z/],
    ['\nselect $lmit', 1, /no parameter "lmit". Did you mean "limit"/],
    ['from s.t where "paid" = 1', 0, /single quotes/],
    ['from result', 0, /end its step with a name/],
    ['select ?', 0, /by name/],
    ['create view v as select $limit', 0, /cannot hold a parameter/],
    ['install spatial', 0, /never downloads/],
    ['select st_area(1)', 0, /never downloads/],
    ['describe s.tt', 0, /Did you mean "s.t"[^^]*$/],
    ["select sum(x) from (select '1'::text x)", 0, /CSV columns are text/],
    ["from (select '1'::text x) where x > 0", 0, /CSV columns are text/],
    ['insert overwrite table s.t select 1', 0, /DuckDB's dialect.*delete from t/],
    ['create table x (a array<int>)', 0, /int\[\]/],
    ['create table x using delta as select 1', 0, /no format here/],
    ['from s.t lateral view explode(id) e as x', 0, /unnest/],
    ['from s.t a left anti join s.t b using (id)', 0, /without "left"/],
    ['from s.t where id <=> 1', 0, /is not distinct from/],
    ['from s.t where id = :limit', 0, /as \$name/],
    ['from s.t where id = ${limit}', 0, /as \$name/],
    ["from {{ ref('t') }}", 0, /dbt model/],
    ['-- nothing', 0, /no SQL to run/],
  ])('place and explain %j', async (sql, row, message) => {
    const database = new Database({ 's.t': IDS })
    database.state = database.state.with({ parameters: parseTableText('| limit |\n| 1 |') })
    await expect(database.run(sql)).rejects.toMatchObject({ message: expect.stringMatching(message), spot: { row } })
  })

  it('stop a query when the signal fires', async () => {
    const database = new Database()
    database.scenario.signal = AbortSignal.timeout(100)
    await expect(database.run('select sum(hash(range)) from range(100000000000000)')).rejects.toMatchObject({
      name: 'TimeoutError',
    })
    expect(await rowsAfter({}, 'select 1')).toEqual(['1'])
  })
})
