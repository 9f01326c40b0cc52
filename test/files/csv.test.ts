import { gzipSync } from 'node:zlib'
import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { readerOf } from './support.js'

const read = readerOf('t.csv')

const CLEAN = 'name,price,sold\nCafé €,1234.5,2024-01-31\nTee,2,2024-02-01\n'
const ROWS = ['name string | price double | sold date', 'Café € | 1234.5 | 2024-01-31', 'Tee | 2.0 | 2024-02-01']
const SEMICOLONS = CLEAN.replaceAll(',', ';')

describe('a CSV file as people save it', () => {
  it.each<[string, string | Uint8Array]>([
    ['nothing unusual', CLEAN],
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ...['utf-16le', 'utf-16be', 'utf-32le'].map((name): [string, Uint8Array] => [
      name,
      iconv.encode(`\ufeff${CLEAN}`, name),
    ]),
    ['UTF-16 with no mark', iconv.encode(CLEAN, 'utf-16le')],
    ['Windows-1252', iconv.encode(CLEAN, 'windows-1252')],
    ['gzip', gzipSync(CLEAN)],
    ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['doubled line ends', CLEAN.replaceAll('\n', '\r\r\n')],
    ['no last line end', CLEAN.trim()],
    ['blank lines', `\n${CLEAN.replace('\nTee', '\n\n  \nTee')}\n`],
    ['bare delimiters under it', `${CLEAN},,\n,,\n`],
    ['a closing delimiter', CLEAN.replaceAll('\n', ',\n')],
    ['semicolons', SEMICOLONS],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['bars', CLEAN.replaceAll(',', '|')],
    ['a sep= line', `sep=^\n${CLEAN.replaceAll(',', '^')}`],
    ['every field quoted', CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ['spaces around names', CLEAN.replace('name,price', ' name,price ')],
    ['spaces around every delimiter', CLEAN.replaceAll(',', ' , ')],
    ['a title', `Sales\n${CLEAN}`],
    ['a title as a spreadsheet pads it', `Sales,,\n,,\n${CLEAN}`],
    ['a title with a comma above semicolons', `Sales, 2024\n\n${SEMICOLONS}`],
    ['a title with a comma', `Sales by shop, March\n${CLEAN}`],
    ['a title with as many commas as the header', `Sales by shop, March, draft\n\n${CLEAN}`],
    ['a Ctrl-Z at the end', `${CLEAN}\x1a`],
    ['details of the export', `Exported,2024-03-01\nBy,Ada\n\n${CLEAN}`],
    ['comments on top', `# Source: tills, all shops\n# Draft\n${CLEAN}`],
    ['a decimal comma', SEMICOLONS.replace('1234.5', '1234,5')],
    ...['1.234,5', '1 234,5', '1\u202f234,50', "1'234.5", '1,234.5', '1.2345E+03', '１２３４．５'].map(
      (price): [string, string] => [`the number ${price}`, SEMICOLONS.replace('1234.5', price)],
    ),
    ...[
      ['31/01/2024', '01/02/2024'],
      ['1/31/2024', '2/1/2024'],
      ['31.01.2024', '1.2.2024'],
      ['2024/01/31', '2024/2/1'],
      ['31 Jan 2024', '1 February 2024'],
      ['31-JAN-2024', '01-FEB-2024'],
      ['"January 31, 2024"', '"Feb 1, 2024"'],
    ].map(([a, b]): [string, string] => [`dates like ${a}`, CLEAN.replace('2024-01-31', a).replace('2024-02-01', b)]),
  ])('reads the same with %s', (_, content) => {
    expect(read(content)).toEqual(ROWS)
  })
})

describe('fields', () => {
  it('keeps delimiters, quotes and line ends inside quotes', () => {
    expect(read('a,b\n"1,\r\n2","say ""hi"""\n5" disk,x')).toEqual([
      'a string | b string',
      '1,\r\n2 | say "hi"',
      '5" disk | x',
    ])
  })

  it('reads the backslashes that Spark puts before quotes', () => {
    expect(read('a,b\n"say \\"hi\\"","C:\\"')[1]).toBe('say "hi" | C:\\')
  })

  it('tells empty text from null, in a string column only', () => {
    expect(read('s,n\n"",""\n,\na,1').slice(1)).toEqual(['"" | NULL', 'NULL | NULL', 'a | 1'])
  })

  it('keeps the spaces and null words of a string, and drops those of a number', () => {
    expect(read('s,n\n a , 1 \nNULL,NULL\nNA,None')).toEqual([
      's string | n int',
      '" a " | 1',
      '"NULL" | NULL',
      'NA | NULL',
    ])
  })

  it('takes other null words as an option', () => {
    expect(read('s,n\nNA,n/a\nb,1', { null: ['NA', 'n/a'] })).toEqual(['s string | n int', 'NULL | NULL', 'b | 1'])
  })

  it.each([
    '007',
    '+4930123456',
    '9223372036854775808',
    '501 234 567',
    '192.168.100.200',
    '1.2.3',
    '(5)',
    'Nan',
    '5 kg',
  ])('leaves %s as text', (text) => expect(read(`a,b\n${text},1`)).toEqual(['a string | b int', `${text} | 1`]))

  it('reads a minus and an infinity however they are written', () => {
    expect(read('n\n−1.5\n(2.50)\n3-\n-inf\nnan')).toEqual(['n double', '-1.5', '-2.5', '-3.0', '-Infinity', 'NaN'])
  })

  it('keeps big integers and declared decimals exact, and reads nested cells', () => {
    const options = { schema: 'm map<string,int>, d decimal(38,2)' }
    expect(read('n,d,m\n9223372036854775807,12345678901234567890.12,{a -> 1}', options)).toEqual([
      'n bigint | d decimal(38,2) | m map<string,int>',
      '9223372036854775807 | 12345678901234567890.12 | {"a": 1}',
    ])
  })

  it('infers nothing when told not to', () => {
    expect(read('a,b\n1,03/04/2024\n', { infer: false, schema: 'a bigint' })).toEqual([
      'a bigint | b string',
      '1 | 03/04/2024',
    ])
  })
})

describe('the header', () => {
  it('may be absent, with names from the schema or by place', () => {
    expect(read('1,a', { header: false })).toEqual(['c_0 int | c_1 string', '1 | a'])
    expect(read('1,a', { header: false, schema: 'id long, s string' })).toEqual(['id bigint | s string', '1 | a'])
  })

  it('may be on a given line', () => {
    expect(read('Who,,What\na,b,c\n1,2,3', { header: 2 })).toEqual(['a int | b int | c int', '1 | 2 | 3'])
  })

  it('may leave the first column unnamed, and have no rows', () => {
    expect(read(',a\n0,x')).toEqual(['c_0 int | a string', '0 | x'])
    expect(read('a;b\n')).toEqual(['a string | b string'])
  })
})

describe('ambiguous values', () => {
  it('are settled by an option', () => {
    expect(read('d\n03/04/2024', { dateFormat: 'MM/dd/yyyy' })[1]).toBe('2024-03-04')
    expect(read('n\n1,234', { decimalMark: ',' })[1]).toBe('1.234')
    expect(read('n;s\n1.234;a', { decimalMark: ',' })[1]).toBe('1234 | a')
    expect(read('n;s\n1,234;a', { decimalMark: '.' })[1]).toBe('1234 | a')
    expect(read('a,b;c\n1,2;3', { delimiter: ';', infer: false })[0]).toBe('a,b string | c string')
    expect(read(iconv.encode('a\nПривет', 'cp1251'), { encoding: 'windows-1251' })[1]).toBe('Привет')
  })

  it('are settled by another column', () => {
    expect(read('a,b\n03/04/2024,31/01/2024')[1]).toBe('2024-04-03 | 2024-01-31')
    expect(read('a;b\n1.234;1,5')[1]).toBe('1234 | 1.5')
    expect(read('a;b\n1.234;1.5')[1]).toBe('1.234 | 1.5')
    expect(read('a,b\n1.234,01/01/2024')[1]).toBe('1.234 | 2024-01-01')
  })

  it.each([
    ['%d/%m/%y', '03/04/24', '2024-04-03'],
    ['DD/MM/YYYY', '3/4/2024 1:05 PM', '2024-04-03 13:05:00'],
    ['dd/mm/yyyy hh:mm:ss', '03/04/2024 23:05:06', '2024-04-03 23:05:06'],
    ["MM-dd-yyyy'T'hh:mm a XXX", '03-04-2024T12:30 am +01:00', '2024-03-03 23:30:00'],
    ['yyyyMMdd', '20240304', '2024-03-04'],
  ])('follow the date format %s', (dateFormat, text, value) => {
    expect(read(`d,n\n${text},7`, { dateFormat })[1]).toBe(`${value} | 7`)
  })
})

describe('a fault', () => {
  it.each([
    ['a,b\n1,2\n\n"x\ny",2\n7,8,9', {}, 't.csv, line 6: This row has 3 fields, but line 1 has 2:\n\n  7,8,9'],
    ['a,b\n1,2\n3', {}, 'It ends before column 2, "b".'],
    ['a,b\n1,2,3\n4,5,6', {}, 'line 2: This row has 3 fields'],
    ['a,b\nx,y,z\n4,5,6', {}, 'line 2: This row has 3 fields'],
    ['name\nLovelace, Ada\nHopper, Grace', {}, 'line 2: This row has 2 fields'],
    ['a,b\n1,"2\n3,4', {}, 'line 2: A field that starts with a quote has no closing quote.'],
    ['"a"x,b\n1,2', {}, 'line 1: A field that starts with a quote goes on after its closing quote.'],
    ['a,b;c\n1,2;3', {}, 'could be separated by "," or by ";". Set the option "delimiter".'],
    ['', {}, 't.csv: It is empty.'],
    ['```csv\na\n```', {}, 'line 1: This is a Markdown code fence.'],
    ['a\n1', { header: 5 }, 'No row starts on line 5'],
    ['1,2', { header: false, schema: 'a int' }, 'With no header, the schema must name every column.'],
    [
      'id,qty\n1,2',
      { schema: 'qyt int' },
      'declares the column "qyt", but the file has only "id", "qty". Did you mean "qty"?',
    ],
    ['n\n1\nmany', { schema: 'n int' }, 'line 3, column "n": "many" does not fit the type int.'],
    [
      'n;s\n1,005;a\n1,5;b',
      { schema: 'n decimal(9,2)' },
      'line 2, column "n": "1,005" does not fit the type decimal(9,2).',
    ],
    [
      'n;s\n1,5;a\n2.5;b',
      { schema: 'n double' },
      'line 3, column "n": "2.5" is not written with the decimal mark ",".',
    ],
    ['d\n31/01/2024\n31/04/2024', { schema: 'd date' }, 'line 3, column "d": "31/04/2024" does not fit the type date.'],
    ['d\n45322', { schema: 'd date' }, 'set the option "date format"'],
    ['d\n2024-01-31 10:00', { schema: 'd date' }, 'does not fit the type date.'],
    ['d\n03/04/2024', {}, '"03/04/2024" could be 2024-04-03 or 2024-03-04. Set the option "date format"'],
    ['n,s\n"1,234",a', {}, '"1,234" could be 1234 or 1.234. Set the option "decimal mark"'],
    ['n;s\n1.000;a', { schema: 'n int' }, '"1.000" could be 1.000 or 1000.'],
    [iconv.encode('a\nПривет', 'cp1251'), {}, 'line 2: This is neither UTF-8 nor Windows-1252.'],
    [Buffer.concat([Buffer.from('a\né\n'), Buffer.of(0xe9)]), {}, 'line 3: This is not valid UTF-8.'],
    [Buffer.of(0x89, 0x50, 0x4e, 0x47, 0, 0), {}, 'It is not text'],
    [gzipSync(CLEAN).subarray(0, 30), {}, 'It is gzipped, but damaged or cut short'],
  ])('in %j is named', (content, options, message) => {
    expect(() => read(content, options)).toThrow(message)
  })
})
