import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { readerOf } from './support.js'
import { workbook, type Cell } from './workbook.js'

const read = readerOf('t.xlsx')

const styled = (style: number) => (serial: number) => `<c s="${style}"><v>${serial}</v></c>`
const [date, timestamp, time, duration, days] = [1, 2, 3, 4, 5].map(styled)

const column = (...cells: Cell[]) => workbook({ Data: [['a'], ...cells.map((cell) => [cell])] })

const written = (name: string) => readFileSync(new URL(`written/workbooks/${name}`, import.meta.url))
const zipOf = (...names: string[]) => zipSync(Object.fromEntries(names.map((name) => [name, Buffer.from('x')])))

describe('a workbook by a real writer', () => {
  it.each(['clocks.xlsx', 'clocks-1904.xlsx', 'clocks-iso.xlsx'])('has dates, times and durations in %s', (name) => {
    expect(read(written(name))).toEqual([
      'day date | seen timestamp | opens time | took duration',
      '2024-01-31 | 2024-01-31 10:20:30 | 08:15:00 | 1d 12h',
      '1999-12-31 | 2024-02-01 00:00:00 | 23:59:59.250 | 5m',
    ])
  })

  it.each([
    ['version string', '2.1', '2.10'],
    ['later string', '2.9', '2.10'],
    ['half_typed string', '2.1', '2.10'],
    ['part string', '4E5', '31E2'],
    ['answer string', 'true', 'TRUE'],
    ['count int', '7', '8'],
    ['price double', '10.5', '3.25'],
    ['tiny double', '1.5e-7', '2.0'],
    ['comma double', '1.5', '1.234'],
    ['day date', '2024-01-30', '2024-01-30'],
    ['opens time', '09:30:00', '08:15:00'],
    ['shut string', 'never', '08:15:00'],
  ])('types cells of text only where nothing is lost: %s', (...cells) => {
    const rows = read(written('texts.xlsx')).map((row) => row.split(' | '))
    expect(rows.map((row) => row[rows[0].indexOf(cells[0])])).toEqual(cells)
  })

  it('leaves the last word to the options', () => {
    expect(read(written('texts.xlsx'), { schema: 'version double' })[2]).toMatch(/^2\.1 \|/)
    expect(read(written('clocks.xlsx'), { infer: false })[0]).toContain('opens string | took string')
  })

  it.each(['openpyxl', 'xlsxwriter'])('keeps every character from pandas with %s', (engine) => {
    const rows = ['id int | note string', '1 | R&D 🚀', '2 | 𠀋 <b>', '3 | one\ntwo', '4 | NULL']
    expect(read(written(`pandas-${engine}.xlsx`))).toEqual(rows)
  })

  const sheets = written('sheets.xlsx')

  it('has escaped characters and runs of text', () => {
    expect(read(sheets, { sheet: 'Marks' })).toEqual(['mark string', 'bell\x07', 'a\r\nb', '_x0041_', 'half bold'])
  })

  it('finds a table under a title, away from the corner, with gaps, past hidden and empty sheets', () => {
    expect(read(sheets)).toEqual(['id int | n int', '1 | NULL', 'NULL | 5'])
  })

  it('reads the sheet asked for', () => {
    expect(read(sheets, { sheet: 1 })).toEqual(['key string'])
    expect(() => read(sheets, { sheet: 'Slaes' })).toThrow('There is no sheet "Slaes". Did you mean "Sales"?')
  })

  it('refuses an error value unless it is named as null', () => {
    expect(() => read(sheets, { sheet: 'Sums' })).toThrow('t.xlsx, sheet "Sums", cell A3: It holds the error #N/A.')
    expect(read(sheets, { sheet: 'Sums', null: '#N/A' })).toEqual(['sum int', '2', 'NULL'])
  })
})

describe('a workbook', () => {
  it.each<[Cell[], string[]]>([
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
      ['a duration', '12h', '1d 12h'],
    ],
    // As Excel stores a line break.
    [['one\r\ntwo'], ['a string', 'one\ntwo']],
  ])('reads the cells %j', (cells, rows) => {
    expect(read(column(...cells))).toEqual(rows)
  })

  it.each([
    [written('uncomputed.xlsx'), {}, 'cell A2: Its formula has no value yet.'],
    [column(1, 1.5), { schema: 'a int' }, 'cell A3, column "a": "1.5" does not fit the type int.'],
    [workbook({ Data: [] }), {}, 'It is empty: no visible sheet has a value.'],
    [workbook({ Cover: [['Sales']], Data: [['a', 'b']] }), {}, 'Set the option "sheet" to one of "Cover", "Data".'],
    [column('1,234', 1.5), {}, 'could be 1234 or 1.234'],
    [column(1).subarray(0, 200), {}, 'It is not an xlsx workbook, or it is damaged'],
    [written('orders.zip'), {}, 'It is a zip archive of "orders.csv". Unpack it'],
    [zipOf('mimetype', 'META-INF/manifest.xml'), {}, 'It is an OpenDocument file, such as .ods'],
    [zipOf('_rels/.rels', 'xl/workbook.bin'), {}, 'It is a binary .xlsb workbook'],
    [zipOf('Index/Document.iwa'), {}, 'It is an Apple .numbers file'],
    [zipOf('_rels/.rels', 'word/document.xml'), {}, 'It is a Word document'],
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
