import { describe, expect, it } from 'vitest'
import { readingOf } from '../../src/tables/type-row.js'
import { listenForDoubts, type Doubt } from '../../src/doubts.js'
import { parseGrid, transpose } from '../../src/tables/parse.js'
import { parseSchema, parseType, printInputType } from '../../src/types/ddl.js'

function read(text: string, sideways = false) {
  const grid = text.split(';').map((row) => row.split('|'))
  const doubts: Doubt[] = []
  const stop = listenForDoubts((doubt) => doubts.push(doubt))
  const { schema } = parseGrid(sideways ? transpose(grid) : grid, { sideways })
  stop()
  return { columns: schema.map(({ name, type }) => `${name} ${printInputType(type)}`).join(', '), doubts }
}

describe('the types of other systems', () => {
  it.each([
    ['NUMBER(12,2)', 'decimal(12,2)'],
    ['NUMBER', 'decimal(38,0)'],
    ['NUMERIC', 'decimal(38,9)'],
    ['TIMESTAMP_NTZ(9)', 'timestamp'],
    ['TIMESTAMP_TZ', 'timestamptz'],
    ['timestamp(3) with time zone', 'timestamptz'],
    ['time without time zone', 'time'],
    ['double precision', 'double'],
    ['character varying(20)', 'string'],
    ['int8', 'tinyint'],
    ['BYTES', 'binary'],
    ['datetime64[ns]', 'timestamp'],
    ['datetime64[ns, UTC]', 'timestamptz'],
    ['timedelta64[ns]', 'duration'],
    ['int64[pyarrow]', 'bigint'],
    ['int[][]', 'array<array<int>>'],
    ['STRUCT(a INTEGER, b VARCHAR[])', 'struct<a:int,b:array<string>>'],
  ])('%s is %s', (written, type) => {
    expect(printInputType(parseType(written))).toBe(type)
    expect(read(`a|b;${written}|int4`)).toEqual({ columns: `a ${type}, b int`, doubts: [] })
  })
})

describe('a header with no separator', () => {
  it.each([
    ['a|b;real|int;1.5|1', 'a float, b int'],
    ['a;real;fake', 'a string'],
    ['a|b;number|object;1|x', 'a decimal(38,0), b string'],
    ['a|b;int64|object', 'a bigint, b string'],
    ['a;int4;jsonb;uuid', 'a string'],
    ['a|b|c;real|object|x', 'a string, b string, c string'],
    ['a|b;text|data', 'a string, b string'],
    ['column|type;id|int;name|string', 'column string, type string'],
    ['dc:object|b;x|y', 'dc:object string, b string'],
    ['Long|String;number|category;1|x', 'number bigint, category string'],
    ['string|string;a|b', 'a string, b string'],
    ['string|date;category|number;***|***', 'category string, number date'],
    ['date|text;2024-01-02|x', 'date date, text string'],
    ['date|text;today|x;never|y', 'date string, text string'],
    ['number|category;one|a', 'number string, category string'],
  ])('%s has %s', (text, columns) => expect(read(text)).toEqual({ columns, doubts: [] }))

  it.each(['a;object;x', 'a|b;int|geography;1|x', 'a;itn;1'])('%s is data, and in doubt', (text) => {
    expect(read(text).columns).toMatch(/^a string/)
    expect(read(text).doubts).toHaveLength(1)
  })

  it('points at a mistyped type, either way up', () => {
    const text = 'a|b|c|d;string|intt|flaot|date;x|1|2|'
    expect(read(text).doubts).toMatchObject([{ message: /"intt"/, spot: { row: 1, column: 1 } }])
    expect(read('a|b;intt|string', true).doubts).toMatchObject([{ spot: { row: 0, column: 1 } }])
  })
})

it("takes a warehouse's type for data when it is the only cell", () => {
  expect(readingOf(['TIMESTAMP WITH TIME ZONE'], [])).toBe('unsure')
  expect(readingOf(['timestamptz'], [['2024-01-31 23:30:00']])).toBe('types')
})

it('takes the only row of columns that are known already for data', () => {
  const grid = [
    ['a', 'b'],
    ['NUMBER(12,2)', 'TIMESTAMP WITH TIME ZONE'],
  ]
  expect(parseGrid(grid).height).toBe(0)
  expect(parseGrid(grid, { known: parseSchema('a string, b string') }).height).toBe(1)
})
