import { describeScenarios } from '../../support/scenarios.js'
import { expects, given, rows, sql } from '../../support/steps.js'

const T = given('t', 'id,name;1,Ann;2,Ben')
const O = given('o', 'id,a,b,c;1,,,')
const gives = (text: string) => expects('the result is', text)
const AUDITED = `create table log (id int);
  create function note() returns trigger language plpgsql as $$ begin insert into log values (new.id); return new; end $$;
  create trigger noted after insert on t for each row execute function note()`

/** What is PostgreSQL's own, embedded or on a server. */
export function describePostgres(title: string, env: Record<string, string>) {
  const files = { 'features/count.sql': 'select count(*) as n from t' }
  describeScenarios(title, { files, env }, ({ passes, fails }) => {
    passes('has extensions', sql("create extension pg_trgm; select similarity('ab', 'ab') as s") + gives('s;1'))
    fails(
      'but not those of an earlier scenario',
      sql("select similarity('a', 'b')"),
      'create extension if not exists "pg_trgm"',
    )
    passes(
      'lets a scenario change settings',
      sql("set search_path = pg_catalog; set timezone = 'Asia/Tokyo'; select 1 as n") + gives('n;1'),
    )
    passes(
      'and forgets them',
      sql("select current_setting('timezone') as z, current_schema() as s") + gives('z,s;UTC,public'),
    )
    passes(
      'fires a trigger for SQL and for added rows, and not for rows that replace others',
      `${T}${sql(AUDITED)}${sql("insert into t values (3, 'Cy')")}And the table "t" also has:${rows('id,name;4,Di')}
       ${given('t', 'id,name;9,Zed')}${sql("insert into t values (5, 'Ed')")}${expects('the table "log" is', 'id;3;4;5')}And the table "t" has 2 rows`,
    )
    passes(
      'follows a function that reads a later table, or writes',
      sql('create function wipe() returns void language plpgsql as $$ begin delete from t; end $$') +
        T +
        `${sql('select wipe()')}Then the table "t" is empty`,
    )
    passes(
      'has sequences and generated columns',
      `${sql('create table s (id serial, n int, twice int generated always as (n * 2) stored)')}${sql('insert into s (n) values (1)')}And the table "s" also has:${rows('n;2')}\n${expects('the table "s" is', 'id,n,twice;1,1,2;2,2,4')}`,
    )
    passes(
      'takes a function with statements in it',
      sql('create function one() returns int begin atomic select case when true then 1 end; end; select one() as n') +
        gives('n;1'),
    )
    passes(
      'keeps a transaction from step to step',
      `${T}${sql('begin; delete from t')}${given('u', 'n;1')}${sql('select * from u')}${sql('rollback; select count(*) as n from t, u')}${gives('n;2')}`,
    )
    passes(
      'keeps jsonb and uuid, also in a result',
      `Given the table "j":\n| doc: jsonb |\n| {"a": {"b": 2}} |\n${sql("select doc -> 'a' as doc, gen_random_uuid() as id from j", 'k')}${sql("select doc ->> 'b' as b, pg_typeof(id)::text as t from k")}${gives('b,t;"2",uuid')}`,
    )
    passes('gives a numeric the places that it needs', sql('select 1 / 3.0 as n') + gives('n;0.33333333333333333333'))
    passes(
      'reads a square array',
      `${sql('select array[[1, 2], [3, 4]] as a', 'q')}${sql('select a[2][1] as n from q')}${gives('n;3')}`,
    )
    passes(
      'reads a date before the year 1',
      sql("select date '0044-03-15 BC' as d", 'q') + sql('select d::text as d from q') + gives('d;0044-03-15 BC'),
    )
    passes(
      'sets the clock for an earlier view',
      `${sql('create view v as select now() as t')}Given the current time is "2024-03-01 09:30:00.123457"\n${sql('select t, current_date from v')}${gives('t,current_date;2024-03-01 09:30:00.123457,2024-03-01')}`,
    )
    passes('and gives the real one back', sql("select now() > date '2025-01-01' as is_real") + gives('is_real;true'))

    for (const [query, answer] of [
      ['select coalesce(a, b, c, 7) as v from o', 'v;7'],
      ['select sum(a) as v, max(extract(year from b)) as w, max(upper(c)) as x from o', 'v,w,x;,,'],
      [
        "with s as (select a as x, b as y from o) select coalesce(x ->> 'k', 'none') as v, y > 5 as w from s",
        'v,w;none,',
      ],
      ["select a < b and b < date '2024-01-01' as v from o", 'v;'],
      ['select max(v) as v from (select a as v from o union all select 10) u', 'v;10'],
      ['insert into o (id, a) values (2, 9), (3, 10); select max(a) as v from o', 'v;10'],
      ['select a + 1 from o; select upper(a) as v from o', 'v;'],
      ['create view w as select coalesce(a, 4) as v from o; table w', 'v;4'],
      ['begin; select coalesce(a, true) as v from o', 'v;true'],
    ])
      passes(`suits untyped columns to: ${query}`, O + sql(query) + gives(answer))
    fails(
      'does not retype a declared column',
      given('d', 'a: string;') + sql('select a + 1 from d'),
      'operator does not exist: text + integer',
    )
    passes(
      'takes an untyped column for an array',
      O + sql('select count(*) as n from o where id = any(a)') + gives('n;0'),
    )
    fails('names the error that is left', O + sql("select a ->> 'x' from o where nothing(id)"), 'nothing(integer)')
    fails('names an error that no type mends', O + sql('select a + 1, upper(id) from o'), 'does not exist')

    fails('names a missing table', T + sql('select * from tt'), 'Did you mean "t"?')
    fails(
      'explains a name with capitals',
      given('c', 'OrderId;1') + sql('select OrderId from c'),
      'Give the column as "orderid"',
    )
    fails('refuses COPY', T + sql("copy t to 'out.csv'"), 'I save')
    fails('refuses months', sql("select interval '1 month' as i"), 'no fixed length')
    fails('refuses nanoseconds', given('n', 't;2024-01-01 00:00:00.000000001') + sql('table n'), 'end at microseconds')
    fails(
      'stops a function that never ends',
      sql('create function f(n int) returns int language plpgsql as $$ begin return f(n + 1); end $$; select f(1)'),
      'stack depth',
    )
    passes('and goes on', `${T}When I run the SQL file "count.sql"\n${gives('n;2')}`)
    passes(
      'outlasts many errors',
      sql(
        'do $$ begin for i in 1..3000 loop begin perform 1 / (i - i); exception when others then end; end loop; end $$; select 1 as n',
      ) + gives('n;1'),
    )
  })

  describeScenarios(`${title}, out of time,`, { env: { ...env, FRAMES_TIMEOUT: '12000' } }, ({ passes, fails }) => {
    fails(
      'stops a statement',
      sql('select count(*) from generate_series(1, 1e5) a, generate_series(1, 1e5) b, generate_series(1, 1e5) c'),
      'timed out',
    )
    passes('and starts again', sql('select 1 as n') + gives('n;1'))
  })
}
