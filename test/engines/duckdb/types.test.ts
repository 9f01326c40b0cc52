import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { Frame } from '../../../src/tables/frame.js'
import { parseTableText } from '../../../src/tables/text.js'
import { parseSchema, printType } from '../../../src/types/ddl.js'
import { anyFrame, anySchema, anyScalarType, anyType, frameOf, rowsOf, seeded } from '../../support/arbitraries.js'
import { Database } from './database.js'

function expectSame(actual: Frame, expected: Frame) {
  expect(actual.schema).toEqual(expected.schema)
  expect(rowsOf(actual)).toEqual(rowsOf(expected))
}

async function expectToCross(frame: Frame) {
  const database = await new Database({ t: frame }).run('select * from t')
  expectSame(database.frame(), frame)
}

describe('a table in SQL', () => {
  it('comes back unchanged, whatever its types and names', async () => {
    await fc.assert(fc.asyncProperty(anyFrame(), expectToCross), seeded(200))
  })

  it('comes back unchanged from a copy that a later step reads', async () => {
    const copy = async (frame: Frame) => {
      const database = await new Database({ t: frame }).run(
        'create table u as from t; delete from t where false',
        'from u',
      )
      for (const table of [database.frame(), database.frame('t'), database.frame('u')]) expectSame(table, frame)
    }
    await fc.assert(fc.asyncProperty(anyFrame(), copy), seeded(30))
  })

  it('comes back unchanged when it is large', async () => {
    const long = anyFrame(anySchema(anyScalarType))
      .filter((frame) => frame.height > 0)
      .map((frame) => {
        const rows = Array.from({ length: 5003 }, (_, row) => row % frame.height)
        return Frame.fromData(frame.schema, frame.take(rows).data)
      })
    const cross = async (frame: Frame) => {
      const actual = (await new Database({ t: frame }).run('select * from t')).frame()
      expect(actual.schema).toEqual(frame.schema)
      frame.schema.forEach((_, i) => expect(isDeepStrictEqual(actual.values(i), frame.values(i))).toBe(true))
    }
    await fc.assert(fc.asyncProperty(long, cross), { ...seeded(40), endOnFailure: true })
  })

  it('keeps long texts, narrow decimals, lists and nulls in place when many rows are filtered', async () => {
    const rows = Array.from({ length: 9000 }, (_, i) => [
      i,
      i % 5 ? `é${'x'.repeat(i % 30)}` : null,
      i % 7 ? BigInt(-i) : null,
      BigInt(i * 1000 - 4_000_000),
      i % 11 ? [i, null] : null,
    ])
    const schema = parseSchema('i int, s string, a decimal(4,1), b decimal(9,2), l array<int>')
    const database = await new Database({ t: frameOf(schema, rows) }).run('from t where i % 3 > 0')
    expectSame(
      database.frame(),
      frameOf(
        schema,
        rows.filter((_, i) => i % 3 > 0),
      ),
    )
  })

  it.each([
    ['timestamp', '2024-03-10 02:30:00.000000001'],
    ['timestamp(Asia/Tokyo)', '2024-03-10 02:30:00.000000001'],
    ['duration', 'PT0.000000001S'],
    [
      'array<struct<a:duration,A:timestamp(Asia/Tokyo)>>',
      '[{"a": "PT1.000000001S", "A": "2024-01-01 00:00:00"}, null]',
    ],
    ['array<struct<key:int,value:int>>', '[{"key": null, "value": 1}, null]'],
    ['void', 'NULL'],
    ['array<void>', '[null]'],
    ['double', '-0.0'],
  ])('keeps %s', (type, cell) => expectToCross(parseTableText(`| x |\n| ${type} |\n| *** |\n| ${cell} |\n| NULL |`)))

  it('keeps a byte-order mark and NUL, in names too', () =>
    expectToCross(
      frameOf(
        ['', 'a\0', 'a', 'rowid'].map((name) => ({ name, type: { kind: 'string' } })),
        [['\uFEFFa', '\0', 'a\0b', '']],
      ),
    ))

  it('never takes a column for one that differs only in case', async () => {
    const database = new Database({ t: '| id | ID |\n| 1 | 2 |' })
    await expect(database.run('select "ID" from t')).rejects.toThrow('ID#2')
    expect((await database.run('select "ID#2" from t')).frame().names).toEqual(['ID'])
    expect(database.rows()).toEqual(['2'])
  })

  it('refuses a map with a null key', async () => {
    const frame = frameOf(parseSchema('m map<int,int>'), [[[[null, 1]]]])
    await expect(new Database({ t: frame }).run('from t')).rejects.toThrow(
      'Column "m" of the table "t": It has a map with a null key',
    )
  })

  it('gives the only zone there is to a new column', async () => {
    const database = new Database({ t: '| at: timestamp(Asia/Tokyo) |\n| 2024-01-01 08:00:00 |' })
    await database.run('select max("at") as latest, max("at")::date as day from t')
    expect(database.types()).toEqual(['timestamp(Asia/Tokyo)', 'date'])
    expect(database.rows()[0]).toMatch(/^2024-01-01 08:00:00.*, 2023-12-31$/)
  })
})

describe("DuckDB's own types", () => {
  it.each([
    ['sum(1)', 'bigint', '1'],
    ['[sum(1), null]', 'array<bigint>', '[1, null]'],
    ['-9223372036854775809::hugeint', 'decimal(38,0)', '-9223372036854775809'],
    ['18446744073709551616::uhugeint', 'decimal(38,0)', '18446744073709551616'],
    ['-5::bignum', 'bigint', '-5'],
    ["'b'::enum('a', 'b')", 'string', 'b'],
    ["'00000000-0000-0000-0000-00000000000a'::uuid", 'string', '00000000-0000-0000-0000-00000000000a'],
    ["'[1]'::json", 'string', '[1]'],
    ['[1, null]::int[2]', 'array<int>', '[1, null]'],
    ['row(1, 2)', 'struct<col1:int,col2:int>', '{"col1": 1, "col2": 2}'],
    ["'2024-01-02 03:04:05'::timestamp_s", 'timestamp', '2024-01-02 03:04:05'],
    ["'2024-01-02 03:04:05.006'::timestamp_ms", 'timestamp', '2024-01-02 03:04:05.006'],
    ["'2024-01-02 03:04:05+01'::timestamptz", 'timestamp', '2024-01-02 02:04:05'],
  ])('turns %s into %s', async (expression, type, cell) => {
    const database = await new Database().run(`select ${expression}`)
    expect([database.types(), database.rows()]).toEqual([[type], [cell]])
  })

  it('counts the days of an interval as 24 hours', async () => {
    const database = await new Database().run("select interval '1 day -1 microsecond'")
    expect(database.frame().row(0)).toEqual([86_399_999_999_000n])
  })

  it.each([
    ['170141183460469231731687303715884105727::hugeint', 'more than 38 digits'],
    ['[interval 1 month]', 'months or years'],
    ["'infinity'::date", 'infinity'],
    ["'-infinity'::timestamp", 'infinity'],
    ["'24:00:00'::time", 'no time of day'],
    ['union_value(a := 1)', 'UNION'],
    ["'101'::bit", 'BIT'],
    ["'01:00:00+02'::timetz", 'TIME WITH TIME ZONE'],
    ['1::variant', 'VARIANT'],
  ])('refuses %s, in few rows and in many', async (expression, message) => {
    for (const rows of [1, 3000]) {
      const running = new Database().run(`select ${expression} as x from range(${rows})`)
      await expect(running).rejects.toThrow(new RegExp(`^Column "x" of the result: .*${message}`))
    }
  })

  it('nests as deep as a table may, and no deeper', async () => {
    const nested = (depth: number) => new Database().run(`select ${'['.repeat(depth)}1${']'.repeat(depth)} as a`)
    expect((await nested(32)).rows()).toHaveLength(1)
    await expect(nested(33)).rejects.toThrow('more than 32 levels')
  })

  it('refuses two columns of one name', () =>
    expect(new Database().run('select 1 as a, 2 as a')).rejects.toThrow('There are two columns "a" in the result'))
})

describe('parameters', () => {
  it('are bound with their types', async () => {
    const bind = async (frame: Frame) => {
      const database = new Database()
      database.state = database.state.with({ parameters: frame })
      expectSame((await database.run('select $x as x')).frame(), frame)
    }
    // DuckDB's client holds a struct as an object, and so refuses a field of this name.
    const types = anyType().filter((type) => !printType(type).includes('__proto__'))
    const one = anyFrame(types.map((type) => [{ name: 'x', type }]))
    const rows = one.filter((frame) => frame.height > 0 && frame.row(0)[0] !== null).map((frame) => frame.head(1))
    await fc.assert(fc.asyncProperty(rows, bind), seeded(200))
  })
})
