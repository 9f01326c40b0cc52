import { describe, expect, it } from 'vitest'
import { frame, pl, schemaOf, toRows, toTable } from '../../src/index.js'

const typesOf = (df) =>
  schemaOf(df)
    .map(({ name, type }) => `${name} ${type}`)
    .join(', ')

describe('frame', () => {
  it.each([
    ['names, types, separator', '| id | day |\n| bigint | date |\n| *** | === |\n| 1 | 2024-01-31 |'],
    ['names, types', '| id | day |\n| bigint | date |\n| 1 | 2024-01-31 |'],
    ['types, names, separator', '| bigint | date |\n| id | day |\n| +++ | ### |\n| 1 | 2024-01-31 |'],
    ['types in the header', '| id: bigint | day |\n| 1 | 2024-01-31 |'],
    ['tight Markdown', '|id: bigint|day|\n|-|-|\n|1|2024-01-31|'],
    ['Markdown with a short rule', '| id: bigint | day |\n| -- | --- |\n| 1 | 2024-01-31 |'],
    ['indented Markdown', '\n    id: bigint | day\r\n    :-- | --:\r\n    1 | 2024-01-31\r\n  '],
  ])('reads %s', (_, text) => {
    expect(typesOf(frame(text))).toBe('id bigint, day date')
    expect(toRows(frame(text))).toEqual([{ id: 1n, day: '2024-01-31' }])
  })

  it("reads what Spark's show() prints", () => {
    const shown = '+---+----+\n| id|kind|\n+---+----+\n|  1|date|\n|  2|NULL|\n+---+----+\nonly showing top 2 rows'
    expect(toRows(frame(shown))).toEqual([
      { id: 1, kind: 'date' },
      { id: 2, kind: null },
    ])
  })

  it('takes what follows a separator as data', () => {
    expect(toRows(frame('| kind |\n| *** |\n| date |'))).toEqual([{ kind: 'date' }])
  })

  it('takes a row of short dashes as data', () => {
    expect(toRows(frame('| a | b |\n| - | -- |'))).toEqual([{ a: '-', b: '--' }])
    expect(toRows(frame('| a | b |\n| *** | *** |\n| - | --- |'))).toEqual([{ a: '-', b: '---' }])
  })

  it('keeps the order of columns that look like numbers or selectors', () => {
    expect(typesOf(frame('| b | 2024 | * | ^a$ | height |\n| 1 | 2 | 3 | 4 | 5 |'))).toBe(
      'b int, 2024 int, * int, ^a$ int, height int',
    )
  })

  it.each([
    [
      '| a | b | c |\n| int | strng | date |\n| 1 | x | |',
      'Line 2: Column "b": "strng" is not a type. Did you mean "string"?',
    ],
    ['| a | b |\n| int | strng |\n| 1 | x |', 'Did you mean "string"?'],
    ['| id: bigitn |\n| 1 |', 'Did you mean "bigint"?'],
    ['| a | a |\n| 1 | 2 |', 'The column "a" appears twice'],
    ['| a | |\n| 1 | 2 |', 'Column 2 has no name'],
    ['| a | b |\n| 1 |', 'Line 2: This row has 1 cell, but the first has 2'],
    ['| a: int |\n| int |\n| *** |', 'both in its header and in a row'],
    ['| a: tinyint |\n| 1 |\n| 300 |', 'Line 3: Row 2, column "a": "300" does not fit the type tinyint'],
    ['| a |\n| decimal(50,2) |\n| 1 |', '1 to 38 digits'],
    ['| a | b |\n| array<strng> | timestamp(Europe/Pari) |', 'Did you mean "string"?'],
    ['| id | name |\n| str | str |\n| ** | **** |', 'Line 3: "**" is too short for a separator'],
    ['a,b\n1,2', 'Line 1: "a,b" is not a row of the table'],
    ['', 'The table is empty'],
    [undefined, 'takes a table as text'],
  ])('refuses %j', (text, message) => {
    expect(() => frame(text)).toThrow(message)
  })
})

describe('frames made in Polars', () => {
  it('gives rows with nothing lost', () => {
    const df = frame(`
      | n: bigint        | d: decimal(38,2)        | t: timestamp               | b: binary | m: map<int,string> | s: struct<a:date>   |
      | 9007199254740993 | 12345678901234567890.10 | 2024-01-31 23:50:50.123456 | 0x00ff    | {1: "a"}           | {"a": "2024-02-29"} |`)
    expect(toRows(df.lazy())).toEqual([
      {
        n: 9007199254740993n,
        d: '12345678901234567890.10',
        t: '2024-01-31 23:50:50.123456',
        b: Uint8Array.of(0, 255),
        m: new Map([[1, 'a']]),
        s: { a: '2024-02-29' },
      },
    ])
  })

  it('leaves time units and categories out of a type', () => {
    const df = frame('| t: timestamp | z: timestamp(Europe/Paris) | c |\n| 2024-01-31 | 2024-01-31 | x |')
    const recast = df.withColumns(pl.col('t').cast(pl.Datetime('ms', 'UTC')), pl.col('c').cast(pl.Categorical))
    expect(typesOf(recast)).toBe('t timestamp, z timestamp(Europe/Paris), c string')
    expect(toRows(recast)).toEqual(toRows(df))
  })

  it('prints an aligned table', () => {
    expect(toTable(pl.DataFrame({ 名前: ['太郎', '', null, 'a|b'] })).split('\n')).toEqual([
      '| 名前   |',
      '| string |',
      '| ****** |',
      '| 太郎   |',
      '| ""     |',
      '| NULL   |',
      '| a\\|b   |',
    ])
  })

  it.each([
    [[{ a: 1 }], 'an array'],
    [pl.Series('a', [1]), 'a Series'],
    [Promise.resolve(), 'is an await missing?'],
  ])('says what it was given instead of a frame', (value, words) => {
    expect(() => toRows(value)).toThrow(words)
  })
})

describe('a sum of decimals that outgrows its type', () => {
  const amounts = (groups) =>
    frame(
      `| k | a: decimal(4,2) |\n${Array.from({ length: 2 * groups }, (_, i) => `| ${i >> 1} | 99.99 |\n`).join('')}`,
    )

  it.each([1, 2600])('is printed with more digits, in %d groups', (groups) => {
    const printed = frame(toTable(amounts(groups).groupBy('k').agg(pl.col('a').sum())))
    expect(typesOf(printed)).toBe('k int, a decimal(38,2)')
    expect(toRows(printed)[0].a).toBe('199.98')
    expect(typesOf(frame(toTable(amounts(groups))))).toBe('k int, a decimal(4,2)')
  })

  it('is explained when Polars cannot hand it over', () => {
    expect(() => toRows(amounts(1).select(pl.col('a').sum()))).toThrow('Cast the column before summing it')
  })
})
