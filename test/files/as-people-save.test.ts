import { describe, expect, it } from 'vitest'
import { toArrow } from '../../src/tables/storage.js'
import { writeFrame } from '../../src/files/write.js'
import { parseTableText } from '../../src/tables/text.js'
import { readFileSync } from 'node:fs'
import { inProject } from '../support/project.js'
import { doubtsOf, readerOf, scratch } from './support.js'

const [csv, markdown] = [readerOf('t.csv'), readerOf('t.md')]

describe('a comma in a number', () => {
  it.each([1, 5000])('is text beside decimal points, in %i rows', (count) => {
    const [columns, row] = csv(`fee,floors,big\n${'10.50,"2,4","1,250"\n'.repeat(count)}`)
    expect([columns, row]).toEqual(['fee double | floors string | big int', '10.5 | 2,4 | 1250'])
  })

  it('does not settle another column if it may be a list', () => {
    expect(() => csv('floors,big\n"2,4","1,250"\n')).toThrow('decimal mark')
  })

  it.each(['a;b\n2,4;1,250\n', 'a,b\n"2,40","1,250"\n'])('is a decimal mark on the evidence of %j', (text) => {
    expect(doubtsOf(() => expect(csv(text)[1]).toBe('2.4 | 1.25'))).toEqual([])
  })

  it('is text if the option says so', () => {
    expect(csv('a\n"2,4"\n', { decimalMark: '.' })).toEqual(['a string', '2,4'])
  })
})

it.each([1, 9000])('names blank and repeated columns as DuckDB does, in %i rows', (count) => {
  const read = () =>
    expect(csv(`id,,a,a,a\n${'1,2,3,4,5\n'.repeat(count)}`)[0]).toBe('id int | column1 int | a int | a_1 int | a_2 int')
  expect(doubtsOf(read).join()).toMatch(/called "a_1".*called "a_2".*called "column1"/s)
})

describe('a table of markdown-frames', () => {
  const TABLE = "| s | d |\n| str | decimal<4.2> |\n| --- | --- |\n| None | 1.50 |\n| '' | None |"

  it('keeps None and quotes as text, unless options say otherwise', () => {
    expect(markdown(TABLE)).toEqual(['s string | d decimal(4,2)', 'None | 1.50', "'' | NULL"])
    expect(markdown(TABLE, { null: 'None', emptyText: "''" }).slice(1)).toEqual(['NULL | 1.50', '"" | NULL'])
  })

  it('has the type row that an option says', () => {
    expect(csv('s\nstring\na\n')).toEqual(['s string', 'string', 'a'])
    expect(csv("s\nstring\n''\n", { typeRow: true, emptyText: "''" })).toEqual(['s string', '""'])
    expect(csv('n\nint\n1\n', { typeRow: false })).toEqual(['n string', 'int', '1'])
    expect(markdown('| n |\n| --- |\n| bigint |\n| 1 |', { typeRow: true })).toEqual(['n bigint', '1'])
  })
})

it.each(['t.parquet', 't.arrow'])('saves no string_view in %s', (name) => {
  writeFrame(parseTableText('| s: string | a: array<binary> |\n| x | [] |'), scratch.path(name))
  const bytes = readFileSync(scratch.path(name))
  const stated = /\/{5}[\w+/]+=*/.exec(bytes.toString('latin1'))?.[0]
  const [text, list] = toArrow(() => (name.endsWith('arrow') ? bytes : Buffer.from(stated, 'base64'))).schema.fields
  const [LARGE_BINARY, LARGE_TEXT] = [19, 20]
  expect([text.type.typeId, list.type.children[0].type.typeId]).toEqual([LARGE_TEXT, LARGE_BINARY])
})

it.each(['n/a', '#DIV/0!'])('names the cell %s that keeps a check from running', (cell) =>
  inProject(
    { 'a.csv': `n\n1\n${cell}\n3\n`, 'c.yaml': 'checks:\n- { column: n, check: is positive }' },
    async (project) => {
      const { code, stderr } = await project.cli('check', 'a.csv', 'c.yaml')
      expect([code, stderr]).toEqual([2, expect.stringContaining(`Row 2 of "n" has "${cell}", which is not a number.`)])
    },
  ),
)
