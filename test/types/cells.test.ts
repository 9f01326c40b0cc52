import { expect, it } from 'vitest'
import { parseCell, printCell } from '../../src/types/cells.js'
import { parseType, printType } from '../../src/types/ddl.js'
import { inferCells } from '../../src/types/infer.js'

const read = (type, cell) => parseCell(cell, parseType(type))

it.each([
  ['string', '', null],
  ['string', 'NULL', null],
  ['string', '<null>', null],
  ['string', 'None', 'None'],
  ['string', 'NA', 'NA'],
  ['string', '""', ''],
  ['string', '"NULL"', 'NULL'],
  ['string', '" a "', ' a '],
  ['string', '"a"b"', 'a"b'],
  ['int', 'None', null],
  ['int', '1.0', 1],
  ['int', '1e3', 1000],
  ['bigint', '9007199254740993', 9007199254740993n],
  ['UInt64', '18446744073709551615', 2n ** 64n - 1n],
  ['double', 'NaN', NaN],
  ['double', '-Infinity', -Infinity],
  ['float', '0.1', Math.fround(0.1)],
  ['decimal(10,2)', '-1.5', -150n],
  ['decimal(10,2)', '1.500', 150n],
  ['boolean', 'YES', true],
  ['boolean', '0', false],
  ['binary', '0x00fF', Uint8Array.of(0, 255)],
  ['date', '1969-12-31', -1],
  ['timestamp', '1970-01-01T00:00:01.000000001', 1_000_000_001n],
  ['timestamp', '1970-01-01 01:00+01:00', 0n],
  ['timestamp(Asia/Kolkata)', '1970-01-01 05:30', 0n],
  ['time', '00:00:01.5', 1_500_000_000n],
  ['duration', '-1m 1s', -61_000_000_000n],
  ['array<int>', '[1, null]', [1, null]],
  ['array<string>', `[a b, 'c,', "null"]`, ['a b', 'c,', 'null']],
  ['map<string,int>', "{'a': None}", [['a', null]]],
  ['map<string,int>', '{a -> 1}', [['a', 1]]],
  ['struct<a:int,b:bigint>', '{"b": 9007199254740993}', [null, 9007199254740993n]],
  ['struct<a:int,b:string>', '{1, x}', [1, 'x']],
])('reads the %s cell %s', (type, cell, value) => {
  expect(read(type, cell)).toEqual(value)
})

it.each([
  ['timestamp(Europe/Paris)', '2024-07-01 10:00Z', '2024-07-01 12:00:00+02:00'],
  ['timestamp(Europe/Paris)', '2024-10-27 02:30+01:00', '2024-10-27 02:30:00+01:00'],
  ['timestamp', '0001-01-01', '0001-01-01 00:00:00'],
  ['duration', 'PT26H30M', '1d 2h 30m'],
  ['duration', '02:30:00.25', '2h 30m 0.250s'],
  ['float', '0.1', '0.1'],
  ['double', '2', '2.0'],
])('prints the %s cell %s as %s', (type, cell, printed) => {
  expect(printCell(read(type, cell), parseType(type))).toBe(printed)
})

it.each([
  ['tinyint', '300', '-128 to 127'],
  ['UInt8', '-1', '0 to 255'],
  ['int', '1.5', 'not a whole number'],
  ['int', '1,000', 'no separators'],
  ['int', 'NA', 'not a number'],
  ['int', 'NaN', 'not a number'],
  ['int', '0x10', 'not a number'],
  ['decimal(10,2)', '1.005', 'nothing is rounded'],
  ['decimal(3,2)', '10', '1 digit before the point'],
  ['double', '9007199254740993', 'would be rounded'],
  ['double', '1e999', 'too large'],
  ['float', '1e-50', 'too small'],
  ['boolean', 'maybe', 'true or false'],
  ['binary', '0xf', 'pairs of hex digits'],
  ['date', '2023-02-29', 'no such day'],
  ['date', '2024-01-31 10:00', 'like 2024-01-31'],
  ['time', '24:00', 'no such time'],
  ['timestamp', '2024-01-01 00:00:00.0000000001', 'finer than a nanosecond'],
  ['timestamp(Europe/Paris)', '2024-03-31 02:30', 'skip that time'],
  ['timestamp(Europe/Paris)', '2024-10-27 02:30', 'add +02:00 or +01:00'],
  ['duration', '1 month', 'like 1d 2h'],
  ['array<tinyint>', '[1, 300]', '"300" does not fit tinyint'],
  ['array<int>', '[1] x', 'nothing more'],
  ['map<string,int>', '{"a": 1, "a": 2}', 'appears twice'],
  ['map<string,int>', '{null: 1}', 'cannot be null'],
  ['struct<name:string>', '{"nmae": "x"}', 'Did you mean "name"?'],
])('refuses the %s cell %s', (type, cell, reason) => {
  expect(() => read(type, cell)).toThrow(`"${cell}" does not fit the type ${type}.`)
  expect(() => read(type, cell)).toThrow(reason)
})

it.each([
  [['1', '', 'None', '-2'], 'int'],
  [['1', '2147483648'], 'bigint'],
  [['1', '9223372036854775808'], 'string'],
  [['1', '1.5', 'NaN'], 'double'],
  [['1.5', '9007199254740993'], 'string'],
  [['0', '0.5'], 'double'],
  [['1', '01234'], 'string'],
  [['+4930123456'], 'string'],
  [['TRUE', 'false'], 'boolean'],
  [['yes', 'no'], 'string'],
  [['2024-01-31'], 'date'],
  [['2024-01-31', '2024-01-31 10:00'], 'timestamp'],
  [['2024-02-30'], 'string'],
  [['1', '"2"'], 'string'],
  [['1', 'NA'], 'string'],
  [['', 'NULL'], 'string'],
])('infers %j as %s', (cells, type) => {
  expect(printType(inferCells(cells))).toBe(type)
})

it("refuses Python's negative durations, whose minus is of the days alone", () => {
  expect(read('duration', '1 day, 0:00:01')).toBe(86_401_000_000_000n)
  expect(() => read('duration', '-1 day, 23:00:00')).toThrow('Write it like -1d 2h')
})
