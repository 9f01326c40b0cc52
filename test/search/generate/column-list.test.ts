import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { SpecError } from '../../../src/errors.js'
import { readColumnList } from '../../../src/search/generate/column-list.js'
import { planCase } from '../../../src/search/generate/plan.js'
import { RandomTable } from '../../../src/search/generate/random-table.js'
import { parseTableText } from '../../../src/tables/text.js'

const HEADER = ['column', 'type', 'values', 'nulls', 'unique', 'locale']
const read = (...cells: string[]) =>
  readColumnList([HEADER, ['id', 'int', '', '', '', ''], HEADER.map((_, i) => cells[i] ?? '')])

describe('readColumnList', () => {
  it('reads a row with no data and no support code', () => {
    expect(read('"a b"', 'long', 'found in c.id', '2.5 %', 'Yes', 'DE')[1]).toMatchObject({
      name: 'a b',
      values: { kind: 'keys', reference: { table: 'c', column: 'id' } },
      nulls: 0.025,
      unique: true,
      locale: 'de',
    })
    expect(read('a', 'int', 'my own')[1].values).toEqual({ kind: 'named', name: 'my own' })
  })

  it.each([
    [['id', 'int'], 'appears twice'],
    [['a'], 'needs a column and a type'],
    [['a', 'strng'], 'Did you mean "string"?'],
    [['a', 'int', 'one of'], 'one of a, b'],
    [['a', 'int', 'one of 1, x'], '"x" does not fit'],
    [['a', 'tinyint', 'between 1 and 300'], '"300" does not fit'],
    [['a', 'int', 'between 9 and 1'], 'lower limit first'],
    [['a', 'string', 'between a and z'], 'is for numbers'],
    [['a', 'int', 'matches [0-9]'], 'is for the type string'],
    [['a', 'string', 'matches (a'], 'not a pattern'],
    [['a', 'string', 'matches (?=a)a'], 'looks around'],
    [['a', 'string', 'matches a^b'], 'No text was found'],
    [['a', 'string', String.raw`matches [^\s\S]`], 'No usual character'],
    [['a', 'string', 'matches ((a{99}){99}){99}'], 'Repeat less'],
    [['a', 'boolean', 'sequence'], 'not of boolean'],
    [['a', 'int', 'found in c'], 'not a table and a column'],
    [['a', 'string', 'faker finance.ibna'], 'Did you mean "finance.iban"?'],
    [['a', 'string', 'faker name.firstName'], 'Did you mean "person.firstName"?'],
    [['a', 'string', 'faker person.constructor'], 'no method'],
    [['a', 'int', 'faker number.int {min: 1}'], 'not JSON'],
    [['a', 'int', 'faker number.int {"min": 9, "max": 1}'], "Faker's number.int failed"],
    [['a', 'date', 'faker date.between'], 'needs other arguments'],
    [['a', 'date', 'faker date.past {"refDate": "May 1 2020"}'], 'does not fit the type timestamp'],
    [['a', 'int', 'faker person.firstName'], 'does not fit the type int'],
    [['a', 'string', 'faker finance.currency'], 'an object with'],
    [['a', 'int', '', '10'], 'such as 10%'],
    [['a', 'int', '', '101%'], 'to 100%'],
    [['a', 'int', '', '', 'maybe'], 'yes or no'],
    [['a', 'int', '', '', '', 'de_DE'], 'Did you mean "de"?'],
    [['a', 'int', '', '', '', '../index'], 'no locale'],
  ])('refuses %j at its row', (cells, words) => {
    expect(() => read(...cells)).toThrow(
      expect.objectContaining({ message: expect.stringContaining(words), spot: { row: 2 } }),
    )
  })

  it('gives a table or one of our errors, whatever is written', () => {
    const text = (...pieces: string[]) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 })
    const literal = fc.constantFrom(
      '0',
      '-1',
      '3',
      '1.5',
      '1e308',
      '-Infinity',
      'NaN',
      'NULL',
      '""',
      'a',
      '[1]',
      '2024-02-29',
      '10:00',
      '1ns',
    )
    const values = fc.oneof(
      fc.constantFrom('', '', 'sequence', 'found in p.id', 'found in t.a', 'found in t.b'),
      fc.string({ unit: 'binary' }),
      fc.tuple(literal, literal).map(([low, high]) => `between ${low} and ${high}`),
      fc.array(literal).map((items) => `one of ${items.join()}`),
      text(...'a.()[]^$*+?|-😀', '{2}', '{3,}', '{999}', '[^a]', '[^ -~]', '\\S', '\\b', '\\1', '\\p{L}', '(?i)').map(
        (it) => `matches ${it}`,
      ),
      fc
        .tuple(
          fc.constantFrom('number.int', 'date.between', 'helpers.arrayElement', 'person', '__proto__.x'),
          text(...'{}[]",:1 ', '"min"'),
        )
        .map((parts) => `faker ${parts.join(' ')}`),
    )
    const type = fc.constantFrom(
      ...[
        'string',
        'string',
        'tinyint',
        'UInt64',
        'float',
        'double',
        'decimal(1,1)',
        'boolean',
        'binary',
        'date',
        'timestamp',
      ],
      ...['time', 'duration', 'void', 'array<void>', 'map<boolean,float>', 'struct<a:void>', 'array<'],
    )
    const row = (name: string) =>
      fc.tuple(
        fc.constant(name),
        type,
        values,
        fc.constantFrom('', '', '50%', '100%'),
        fc.constantFrom('', 'yes'),
        fc.constant(''),
      )
    const parents = new Map([['p', parseTableText('| id |\n| 1 |\n| 2 |')]])
    let tables = 0

    const property = fc.property(row('a'), fc.option(row('b'), { freq: 2 }), fc.nat(9), (a, b, index) => {
      try {
        const table = new RandomTable('t', readColumnList([HEADER, a, ...(b ? [b] : [])]), { min: 1, max: 6 })
        if (table.parents.some(({ name }) => name !== 'p')) return
        const frame = table.draw({
          ...planCase(table.size, { seed: 1, index, table: 0, redraws: 0, extraRows: 0, earlier: [] }),
          parents,
        })
        expect(table.allows(frame, parents)).toBe(true)
        expect(frame.data.height).toBe(frame.height)
        tables++
      } catch (error) {
        if (!(error instanceof SpecError)) throw error
      }
    })
    fc.assert(property, { seed: 5, numRuns: 3000 })
    expect(tables).toBeGreaterThan(100)
  })
})
