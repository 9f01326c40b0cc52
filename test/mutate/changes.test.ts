import { afterAll, expect, it } from 'vitest'
import { endRun } from '../../src/cleanup.js'
import { sourceMap } from '../../src/mutate/source-map.js'
import { changesOf } from '../../src/mutate/sql/changes.js'
import { DUCKDB } from '../../src/sql/dialect.js'
import { Scenario } from '../../src/world/scenario.js'

afterAll(endRun)

const find = (text: string) => changesOf(new Scenario({}), { text, dialect: DUCKDB })

async function changes(sql: string, kinds: string) {
  const wanted = (await find(sql)).changes.filter(({ kind }) => kinds.split(' ').includes(kind))
  return wanted.map(({ start, end, text }) => `${sql.slice(start, end)}→${text}`)
}

it.each([
  ["select 'é😀', a>=b, not c = d, e is distinct from f, g not like h", 'comparison', ['>=→>', '>=→<', '=→<>']],
  ['select *, count(*), -a * -b, c || d, e->f, g // h', 'arithmetic', ['*→/', '//→/']],
  [
    'select -1.09, .5, 2::decimal(9,2), count(1), interval 3 day group by 1 order by 2',
    'number',
    ['1.09→1.10', '.5→0.6', '2→3', '3→4'],
  ],
  ['from t where exists (select 1 from u where b = 7)', 'number', ['7→8']],
  [
    "select 'it''s', date '2024-01-31', interval '1 month' -- 'no'",
    'text',
    ["'it''s'→'not it''s'", "'2024-01-31'→'2024-02-01'", "'1 month'→'2 month'"],
  ],
  [
    'from t where a between 1 and 2 and (b or left(c, 1) is not distinct from d) limit 1',
    'condition and/or',
    [
      'a between 1 and 2→true',
      'and→or',
      '(b or left(c, 1) is not distinct from d)→true',
      'b→false',
      'or→and',
      'left(c, 1) is not distinct from d→false',
    ],
  ],
  ['create or replace view v as select distinct on (a) t.end from t where 1 = 1', 'condition and/or distinct', []],
  [
    'from a left outer join b on x join c using (y) cross join d anti join e on z',
    'join condition',
    ['left outer join→inner join', 'x→true', 'join→left join', 'anti join→semi join', 'z→true'],
  ],
  [
    'select distinct count(distinct a) union select 1 union all select 2',
    'distinct union',
    ['distinct→', 'distinct→', 'union→union all', 'union all→union distinct'],
  ],
  [
    'select sum(a), count(b), count(*), max(c), coalesce(d + e, f), t.min',
    'function coalesce',
    ['sum→max', 'count(b)→count(*)', 'count(*)→max(1)', 'max→min', 'coalesce(d + e, f)→(d + e)'],
  ],
  ['select case when a then case b when c then d end else e end', 'case', ['a→false', 'c→null', 'e→null']],
  [
    'select rank() over (partition by a, b order by c desc, d nulls last), sum(e) over (partition by f) order by g',
    'partition order',
    ['a→null', 'b→null', 'desc→asc', '→ desc', 'partition by f→'],
  ],
  ['from t order by a asc limit 1', 'order', ['asc→desc']],
])('%s has its changes of %s', async (sql, kinds, expected) => {
  expect(await changes(sql, kinds)).toEqual(expected)
})

it.each([
  'create table u as select a * b from t',
  'create macro m(a, b) as a * b',
  'create macro m() as table select a * b from t',
  'insert into u (a) select a * b from t on conflict do nothing',
  'with c as (select 1) insert into u values (a * b) returning *',
  'update t set c = a * b from u where d',
  'delete from t using u where a * b',
  'merge into t using u on x when matched and a * b then delete when not matched then insert *',
  'merge into t as x using (from u) as y on (x) when not matched by source then update set c = d when not matched then insert (c) values (a * b)',
  "copy (select a * b from t) to 'x.csv' (header)",
  'create table k (a int default 1 * 2); select a * b',
])('finds the product in %s', async (sql) => {
  const { changes, unparsed } = await find(sql)
  const products = changes
    .filter(({ kind }) => kind === 'arithmetic')
    .map(({ start }) => sql.slice(start - 2, start + 3))
  expect({ products, unparsed }).toEqual({ products: ['a * b'], unparsed: [] })
})

it('says which statement has no tree', async () => {
  expect((await find('select 1;\npivot t on a')).unparsed).toEqual([10])
})

it('leads from rendered SQL to what was written, but not to what a macro gave', async () => {
  const source =
    "{{ config(a=1) }}\nselect {{ cents('x') }} from {{ ref('t') }}\nwhere {{ col }} >= {{ var('n') }} and b"
  const text = '\nselect (x * 100) from "t"\nwhere y >= 5 and b'
  const place = sourceMap({ file: '', text, dialect: DUCKDB }, source)
  const spans = (await find(text)).changes.flatMap((change) => place(change) ?? [])
  expect(new Set(spans.map(({ start, end }) => source.slice(start, end)))).toEqual(
    new Set(["{{ col }} >= {{ var('n') }}", '>=', 'and', 'b']),
  )
})

it.each([
  ['each turn of a loop', 'select {% for c in cs %}{{ c }} + 1,\n{% endfor %} x', 'select a + 1, b + 1, x', [1, 1]],
  ['the branch that ran', 'select {% if a %}n + 1\n{% elif b %}n + 2\n{% else %}n + 3{% endif %}', 'select n + 2', [2]],
  ['no text of a macro', 'select {{ m() }}\n+ 1 {# + #} as a', 'select (n + 1) + 1 as a', [2]],
  ['a block that is set', '{% set v %}n + 1{% endset %}\nselect n + 2, {{ v }}', 'select n + 2, n + 1', [2, 1]],
  ['trimmed and other line ends', 'select\r\n{%- if a -%}\r\n(n + 1){% endif %}', 'select(n + 1)', [3]],
  ['Jinja that cannot be followed', "select {% raw %}'{% if %}'{% endraw %},\nn + 1", "select '{% if %}',\nn + 1", [2]],
])('leads back to %s', async (_, source, text, lines) => {
  const place = sourceMap({ file: '', text, dialect: DUCKDB }, source)
  const sums = (await find(text)).changes.filter(({ kind }) => kind === 'arithmetic')
  const spans = sums.flatMap((change) => place(change) ?? [])
  expect(spans.map(({ start }) => source.slice(0, start).split('\n').length)).toEqual(lines)
})

it('lists each statement that may hold a rule and is not mutated', async () => {
  const sql = 'begin; drop table a; prepare p as from t where n > 1; set variable least = 5; commit'
  expect((await find(sql)).unparsed).toEqual([sql.indexOf('prepare'), sql.indexOf('set')])
})
