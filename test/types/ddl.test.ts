import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseSchema, parseType, printType } from '../../src/types/ddl.js'
import { anyType, seeded } from '../support/arbitraries.js'

it.each([
  ['STRING', 'string'],
  ['varchar(20)', 'string'],
  ['Utf8', 'string'],
  ['byte', 'tinyint'],
  ['Short', 'smallint'],
  ['integer', 'int'],
  ['Int64', 'bigint'],
  ['uint32', 'UInt32'],
  ['Float32', 'float'],
  ['decimal', 'decimal(10,0)'],
  ['DECIMAL( 5 , 2 )', 'decimal(5,2)'],
  ['bool', 'boolean'],
  ['datetime', 'timestamp'],
  ['timestamp(UTC)', 'timestamp'],
  ['timestamp(ms)', 'timestamp'],
  ['timestamp(europe/paris)', 'timestamp(Europe/Paris)'],
  ['timestamp(asia/kolkata)', 'timestamp(Asia/Kolkata)'],
  ['TIMESTAMP(US/PACIFIC)', 'timestamp(US/Pacific)'],
  ['timestamp(cet)', 'timestamp(CET)'],
  ['timestamp(Zulu)', 'timestamp'],
  ['Datetime(us, Europe/Paris)', 'timestamp(Europe/Paris)'],
  ['Duration(ms)', 'duration'],
  ['Categorical', 'string'],
  ['List(List(Decimal(5, 2)))', 'array<array<decimal(5,2)>>'],
  ['list< long >', 'array<bigint>'],
  ['map<string, array<int>>', 'map<string,array<int>>'],
  ['struct<a: int, `b c` string>', 'struct<a:int,`b c`:string>'],
])('reads %s as %s', (written, printed) => {
  expect(printType(parseType(written))).toBe(printed)
})

it.each([
  ['strng', 'Did you mean "string"?'],
  ['array<bigitn>', 'Did you mean "bigint"?'],
  ['itn', 'Did you mean "int"?'],
  ['geography', 'The usual types are'],
  ['decimal(39,0)', '1 to 38 digits'],
  ['decimal(2,3)', '1 to 38 digits'],
  ['int(4)', 'nothing in brackets'],
  ['map<int>', 'map<string,int>'],
  ['array<int', 'but found the end'],
  ['struct<>', 'needs fields'],
  ['struct<a:int,a:int>', '"a" appears twice'],
  ['timestamp(PST)', 'There is no time zone "PST"'],
  ['duration(days)', 'nothing in brackets'],
  ['timestamp(Europe/Pari)', 'Did you mean "Europe/Paris"?'],
  [`${'array<'.repeat(33)}int${'>'.repeat(33)}`, 'at most 32 deep'],
])('refuses %s', (written, reason) => {
  expect(() => parseType(written)).toThrow(reason)
})

it('reads a list of columns', () => {
  const columns = parseSchema('id int, `unit price` decimal(10,2), tags: array<string>')
  expect(columns.map(({ name, type }) => `${name}=${printType(type)}`)).toEqual([
    'id=int',
    'unit price=decimal(10,2)',
    'tags=array<string>',
  ])
})

it('parses any printed type back', () => {
  fc.assert(
    fc.property(anyType(3), (type) => void expect(parseType(printType(type))).toEqual(type)),
    seeded(300),
  )
})
