import { describe, expect, it } from 'vitest'
import { readerOf } from './support.js'

const read = readerOf('t.json')

describe('a JSON file', () => {
  const ROWS = ['a int | b string', '1 | x', '2 | NULL']

  it.each(['t.json', 't.jsonl', 't.NDJSON', 't.txt', 't.csv', 't'])('is an array or a run of objects in %s', (name) => {
    expect(readerOf(name)('\ufeff[\r\n{"a": 1, "b": "x"},\r\n{"b": null, "a": 2}]')).toEqual(ROWS)
    expect(readerOf(name)('{"a": 1, "b": "x"}\n\n{\n  "a": 2\n}\n')).toEqual(ROWS)
  })

  it('keeps every digit', () => {
    const row = '{"n": 9223372036854775807, "huge": 99999999999999999999, "d": [12345678901234567890.12]}'
    expect(read(row, { schema: 'd array<decimal(38,2)>' })).toEqual([
      'n bigint | huge string | d array<decimal(38,2)>',
      '9223372036854775807 | 99999999999999999999 | [12345678901234567890.12]',
    ])
  })

  it('infers dates from strings, but never numbers or nulls', () => {
    const row = '{"n": "1", "b": "true", "s": "NULL", "e": "", "d": "2024-01-31", "x": 1.234}'
    expect(read(row)[0]).toBe('n string | b string | s string | e string | d date | x double')
    expect(read(row, { infer: false })).toEqual([
      'n string | b string | s string | e string | d string | x double',
      '1 | true | "NULL" | "" | 2024-01-31 | 1.234',
    ])
  })

  it('infers nested types from every row, with keys in the order written', () => {
    expect(read('{"s": {"b": [1], "2024": null}, "e": {}}\n{"s": {"b": [1.5], "c": true}}\n{"s": null}')).toEqual([
      's struct<b:array<double>,2024:string,c:boolean> | e map<string,string>',
      '{"b": [1.0], "2024": null, "c": null} | {}',
      '{"b": [1.5], "2024": null, "c": true} | NULL',
      'NULL | NULL',
    ])
  })

  it('reads NaN bare or quoted, and mixed scalars as text', () => {
    expect(read('[{"x": NaN, "y": 1}, {"x": "-Infinity", "y": "a"}]')).toEqual([
      'x double | y string',
      'NaN | 1',
      '-Infinity | a',
    ])
  })

  it('takes declared types, and fills a declared key that no row has', () => {
    const schema = 'm map<int,date>, s string, l array<int>, n int, gone long'
    expect(read('{"m": {"1": "2024-01-31"}, "s": {"a": [1.10]}, "l": "[1]", "n": "7"}', { schema })).toEqual([
      'm map<int,date> | s string | l array<int> | n int | gone bigint',
      '{"1": "2024-01-31"} | {"a":[1.10]} | [1] | 7 | NULL',
    ])
    expect(read('', { schema: 'a int' })).toEqual(['a int'])
  })

  it.each([
    ['[{"a": 1},\n]', {}, 't.json, line 2: This is not valid JSON. Expected a value but found "]". Remove the comma'],
    ['// note\n{}', {}, 'JSON has no comments.'],
    ["{'a': 1}", {}, 'Expected a key in double quotes'],
    ['{"a": 1}\n{"a": "x', {}, 'line 2: This is not valid JSON. A string has no closing quote'],
    ['{"a": "C:\\data"}', {}, 'write a backslash as \\\\'],
    ['{"a": 1, "a": 2}', {}, 'The key "a" appears twice'],
    ['[[1, 2]]', {}, 'A row must be an object'],
    ['', {}, 'It is empty.'],
    ['{"a": [1]}\n{"a": 2}', {}, 'line 2, column "a": "2" is not an array'],
    [
      '{"a": {"b": 1}}\n{"a": {"b": 1.5}}',
      { schema: 'a struct<b:int>' },
      'line 2, column "a.b": "1.5" does not fit the type int.',
    ],
    ['{"a": {"c": 1}}', { schema: 'a struct<b:int>' }, 'There is no field "c".'],
    ['{"a": [1]}', { schema: 'a int' }, '"[1]" does not fit the type int.'],
    ['{"a": {"1": 1, "01": 2}}', { schema: 'a map<int,int>' }, 'The key 1 appears twice.'],
    ['{"ID": 1}', { schema: 'id int' }, 'Did you mean "ID"?'],
    ['{"a": "\\ud800"}', {}, 'half of a Unicode surrogate pair'],
  ])('names the fault in %j', (content, options, message) => {
    expect(() => read(content, options)).toThrow(message)
  })
})
