import { createHash } from 'node:crypto'
import { zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { readerOf } from './support.js'
import { workbook, type Cell } from './workbook.js'

const read = readerOf('t.xlsx')

const styled = (style: number) => (serial: number) => `<c s="${style}"><v>${serial}</v></c>`
const [date, timestamp, time, duration, days] = [1, 2, 3, 4, 5].map(styled)

const column = (...cells: Cell[]) => workbook({ Data: [['a'], ...cells.map((cell) => [cell])] })

describe('a workbook', () => {
  it.each<[Cell[], string[]]>([
    [
      [1, '2'],
      ['a int', '1', '2'],
    ],
    [
      [0.1 + 0.2, days(1.5)],
      ['a double', '0.3', '1.5'],
    ],
    [['<c><v>9007199254740993</v></c>'], ['a bigint', '9007199254740993']],
    [
      ['1,5', '2'],
      ['a double', '1.5', '2.0'],
    ],
    [
      ['1,5', 1.234],
      ['a double', '1.5', '1.234'],
    ],
    [
      ['007', '<c t="s"><v>0</v></c>'],
      ['a string', '007', '"R&D\n"'],
    ],
    [['<c t="b"><v>1</v></c>'], ['a boolean', 'true']],
    [
      ['<c><f>1+1</f><v>2</v></c>', '<c t="str"><f>""</f><v></v></c>'],
      ['a int', '2'],
    ],
    [
      [date(45322), '30.01.2024', date(1)],
      ['a date', '2024-01-31', '2024-01-30', '1900-01-01'],
    ],
    [
      [timestamp(45322.43090277777), timestamp(45322)],
      ['a timestamp', '2024-01-31 10:20:30', '2024-01-31 00:00:00'],
    ],
    [
      [time(0.5), duration(1.5)],
      ['a string', '12:00:00', '1d 12h'],
    ],
  ])('reads the cells %j', (cells, rows) => {
    expect(read(column(...cells))).toEqual(rows)
  })

  it('counts days from 1904 where it says so', () => {
    expect(read(workbook({ Data: [['a'], [date(0)]] }, '<workbookPr date1904="1"/>'))[1]).toBe('1904-01-01')
  })

  it('finds a table under a title, away from the corner, with gaps', () => {
    const rows = [[], [null, 'Sales'], [], [null, ' id ', 'n'], [null, 1], [], ['<c r="C7"><v>5</v></c>']]
    expect(read(workbook({ Data: rows }))).toEqual(['id int | n int', '1 | NULL', 'NULL | 5'])
  })

  it('reads the first sheet that is neither hidden nor empty, or the one asked for', () => {
    const book = workbook({ Secret: [['a']], Empty: [], North: [['b']], South: [['c']] })
    const sheets = [undefined, 'South', 1].map((sheet) => read(book, { sheet })[0])
    expect(sheets).toEqual(['b string', 'c string', 'a string'])
    expect(() => read(book, { sheet: 'Suoth' })).toThrow('There is no sheet "Suoth". Did you mean "South"?')
  })

  it('refuses an error value unless it is named as null', () => {
    const book = column(1, '<c t="e"><v>#N/A</v></c>')
    expect(() => read(book)).toThrow('t.xlsx, sheet "Data", cell A3: It holds the error #N/A.')
    expect(read(book, { null: '#N/A' })).toEqual(['a int', '1', 'NULL'])
  })

  it.each([
    [column('<c><f>1+1</f><v/></c>'), {}, 'cell A2: Its formula has no value yet.'],
    [column(1, 1.5), { schema: 'a int' }, 'cell A3, column "a": "1.5" does not fit the type int.'],
    [workbook({ Data: [['a'], [1, 2]] }), {}, 'row 1: Column 2 has values but no name.'],
    [workbook({ Data: [] }), {}, 'It is empty: no visible sheet has a value.'],
    [workbook({ Cover: [['Sales']], Data: [['a', 'b']] }), {}, 'Set the option "sheet" to one of "Cover", "Data".'],
    [column('1,234', 1.5), {}, 'could be 1234 or 1.234'],
    [column(1).subarray(0, 200), {}, 'It is not an xlsx workbook, or it is damaged'],
    [zipSync({ 'a.csv': Buffer.from('a') }), {}, 'It is not an xlsx workbook'],
    [Buffer.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1), {}, 'It is an old .xls workbook, or has a password.'],
  ])('names a fault (%#)', (content, options, message) => {
    expect(() => read(content, options)).toThrow(message)
  })

  it('refuses a part that unpacks beyond the limit, without unpacking it', () => {
    // A zip cannot claim more than about a thousand times its size.
    const noise = createHash('shake128', { outputLength: 2 ** 20 }).digest('base64')
    const book = Buffer.from(column(noise))
    book.writeUInt32LE(501 * 2 ** 20, book.lastIndexOf('PK\x01\x02') + 24)
    expect(() => read(book)).toThrow('It unpacks to more than 500 MiB, which is the limit.')
  })
})
