import { describe, expect, it } from 'vitest'
import { readerOf } from './support.js'

const read = readerOf('t.md')

describe('a Markdown file', () => {
  it('gives its table, whatever is around it', () => {
    const rows = ['id int | note string', '1 | a|b', '2 | NULL']
    expect(read('# Notes\r\n\r\nSee below.\r\n\r\n|id|note|\r\n|-:|-|\r\n|1|a\\|b|\r\n|2||\r\n\r\nThe end.')).toEqual(
      rows,
    )
    expect(read('id | note\n--- | ---\n1 | a\\|b\n2 | NULL\n')).toEqual(rows)
  })

  it('takes types from its header or from the schema', () => {
    const page = '| a: long | b | c |\n|---|---|---|\n| 1 | 2 | 3 |'
    expect(read(page, { schema: 'b double' })[0]).toBe('a bigint | b double | c int')
    expect(read(page, { infer: false })[0]).toBe('a bigint | b string | c string')
  })

  it('reads numbers and dates as they are spelled in other files', () => {
    const page = '| n | d | s |\n|---|---|---|\n| 1,5 | 03/04/2024 | "2,5" |\n| NULL | | 1,5 |'
    expect(read(page, { dateFormat: 'dd/MM/yyyy' })).toEqual([
      'n double | d date | s string',
      '1.5 | 2024-04-03 | 2,5',
      'NULL | NULL | 1,5',
    ])
    expect(() => read(page)).toThrow('line 3: "03/04/2024" could be 2024-04-03 or 2024-03-04.')
    expect(() => read('| n: double |\n| 1.5 |', { decimalMark: ',' })).toThrow('line 2: "1.5" is not written with')
  })

  it.each([
    ['Only words.', 't.md: It has no table.'],
    ['| a |\n|---|\n| 1 |\n\n| 2 |', 't.md, line 5: A second table starts here.'],
    ['Title\n\n| a |\n|---|\n| 1 | 2 |', 't.md, line 5: This row has 2 cells'],
    ['| a: int |\n|---|\n| x |', 't.md, line 3: Row 1, column "a": "x" does not fit the type int.'],
  ])('names the fault in %j', (content, message) => {
    expect(() => read(content)).toThrow(message)
  })
})
