import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { Project, type Files, type RunOptions } from './project.js'
import { expects, given, rows, sql } from './steps.js'

const T = given('t', 'id,name;1,Ann;2,Ben')
const gives = (text: string) => expects('the result is', text)
const fails = (text: string, says: string) => `Then the SQL fails with "${says}":\n"""\n${text}\n"""\n`
const crosses = (type: string, ...cells: string[]) =>
  `Given the table "v":\n| v: ${type} |\n| *** |\n${[...cells, 'NULL'].map((cell) => `| ${cell} |\n`).join('')}${sql('select * from v')}Then the result equals the table "v"`

/** What every engine must do, in SQL that they all take. */
const CASES = {
  'queries a table': T + sql('select name from t where id = 2') + gives('name;Ben'),
  'gives a result with no rows its columns': `${T}${sql('select * from t where id < 0')}Then the result has the same schema as the table "t"\nAnd the result is empty`,
  'keeps the order of a result':
    T + sql('select id from t order by id desc') + expects('the result is, in order', 'id;2;1'),
  'has tables in databases':
    given('shop.t', 'id;7') + T + sql('select s.id from shop.t s, t where t.id = 1') + gives('id;7'),
  'names a result for later SQL':
    T + sql('select id + 1 as n from t', 'u') + sql('select max(n) as n from u') + gives('n;3'),
  'inserts, updates and deletes':
    T +
    sql("insert into t values (3, 'Cy'); update t set name = 'Al' where id = 1; delete from t where id = 2") +
    expects('the table "t" is', 'id,name;1,Al;3,Cy'),
  'makes and drops tables': `${T}${sql('create table u as select id from t; drop table t')}Then the table "u" has 2 rows\nAnd the table "t" does not exist`,
  'keeps a view up to date': `${T}${sql('create view v as select id from t')}${sql("insert into t values (3, 'Cy')")}Then the table "v" has 3 rows`,
  'sees rows that are given between steps': `${T}${sql("insert into t values (3, 'Cy')")}And the table "t" also has:${rows('id,name;4,Di')}\n${sql('select count(*) as n from t')}${gives('n;4')}`,
  'shares nothing with an earlier scenario': `${T}${sql('create table u as select 5 as n')}${expects('the table "u" is', 'n;5')}`,
  'keeps a key from step to step': `${sql('create table k (id int primary key); insert into k values (1)')}${fails('insert into k values (1)', 'key')}And the table "k" has 1 row`,
  'undoes a failed script': `${T}${fails("insert into t values (3, 'Cy'); select cast(min(name) as int) from t", 'Ann')}${sql('select count(*) as n from t')}${gives('n;2')}`,
  'rolls back': `${T}${sql('begin; delete from t; rollback; select count(*) as n from t')}${gives('n;2')}`,
  'takes parameters as values': `${T}Given the parameters:${rows("least,who;2,O'Neil")}\n${sql('select id, $who as who from t where id >= $least')}${gives("id,who;2,O'Neil")}`,
  'holds the clock': `Given the current time is "2024-03-01 09:30"\n${sql('select current_date as d, cast(current_timestamp as timestamp) as t')}${gives('d,t;2024-03-01,2024-03-01 09:30')}`,
  'gives an untyped column the type of its use':
    given('o', 'id,a,b;1,,') +
    sql("select coalesce(a, 5) + 1 as n, coalesce(b, date '2024-01-02') as d from o") +
    gives('n,d;6,2024-01-02'),
  'runs a property': `Given the number of cases is 3\nAnd any table "r":${rows('column,type;n,int;s,string')}\n${sql('select * from r')}Then the result equals the table "r"`,
  'runs a file again': `${T}When I run the SQL file "q.sql"\nThen the result does not depend on row order`,
  'carries integers': crosses('bigint', '-9223372036854775808', '9007199254740993'),
  'carries small integers': crosses('tinyint', '-128'),
  'carries floats': crosses('double', '0.1', '-1e300', 'NaN', '-Infinity'),
  'carries decimals': crosses('decimal(38,10)', '1234567890123456789012345678.0123456789', '-0.5'),
  'carries texts': crosses('string', '""', '"NULL"', `it's "é" \\\\ 😀`, 'a\\nb'),
  'carries bytes': crosses('binary', '0x00ff5c'),
  'carries booleans': crosses('boolean', 'true', 'false'),
  'carries dates': crosses('date', '0001-01-01', '2024-02-29'),
  'carries timestamps': crosses('timestamp', '1969-12-31 23:59:59.999999'),
  'carries instants': crosses('timestamptz', '2024-03-01 09:30:00+02:00'),
  'carries times of day': crosses('time', '23:59:59.5'),
  'carries durations': crosses('duration', '-36h', '1.5s'),
  'carries arrays': crosses('array<string>', '[]', '["a,b", null, "{", ""]'),
  'carries arrays of arrays': crosses('array<array<int>>', '[[1], [2, 3], null]'),
  'carries structs': crosses(
    'struct<a:int,b:array<date>>',
    '{"a": null, "b": ["2024-01-02"]}',
    '{"a": null, "b": null}',
  ),
  'carries maps': crosses('map<string,int>', '{}', '{"a": 1, "b": null}'),
}

interface Setup extends RunOptions {
  files?: Files
  /** The cases that it is known to fail. One that passes must be taken off this list. */
  gaps?: (keyof typeof CASES)[]
}

export function describeConformance(engine: string, setupOf: () => Setup) {
  describe(`${engine}, like every engine,`, () => {
    let project: Project
    let run: Awaited<ReturnType<Project['cucumber']>>

    beforeAll(async () => {
      const scenarios = Object.entries(CASES).map(([name, steps]) => `Scenario: ${name}\n${steps}`)
      project = new Project({
        'features/a.feature': `Feature: F\n${scenarios.join('\n')}\nScenario: errs\n${T}When I run the SQL file "bad.sql"`,
        'features/q.sql': 'select max(id) as id from t',
        'features/bad.sql': 'select 1 as n;\n\nselect id,\n  nmae\nfrom t',
        'features/s.js': "import 'cucumber-frames/steps'",
        ...setupOf().files,
      })
      run = await project.cucumber(setupOf())
    })
    afterAll(() => project.remove())

    it.each(Object.keys(CASES))('%s', (name) => {
      const { status, printed } = run.outcomes.find((each) => each.name === name) ?? { printed: run.stderr }
      expect(status, printed).toBe(setupOf().gaps?.includes(name) ? 'FAILED' : 'PASSED')
    })

    it("places an error at the user's line", () =>
      expect(run.outcomes.find(({ name }) => name === 'errs').message).toMatch(/bad\.sql:4: .*nmae/s))
  })
}
