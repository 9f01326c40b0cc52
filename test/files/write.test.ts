import { existsSync, mkdirSync, readdirSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readFrame } from '../../src/files/read.js'
import { writeFrame, writeFrames } from '../../src/files/write.js'
import { parseTableText } from '../../src/tables/text.js'
import { parseSchema } from '../../src/types/ddl.js'
import { anyFrame, frameOf, rowsOf, seeded } from '../support/arbitraries.js'
import { file, scratch, shown } from './support.js'

function written(table: string, name: string) {
  writeFrame(parseTableText(table), scratch.path(name))
  return scratch.read(name)
}

describe('what is written', () => {
  it.each([
    ['csv', 300],
    ['tsv', 50],
    ['csv.gz', 10],
    ['json', 50],
    ['jsonl', 300],
    ['parquet', 80],
    ['arrow', 30],
    ['arrows', 10],
  ])('as .%s reads back the same', (extension, runs) => {
    const path = scratch.path(`any.${extension}`)
    const isTyped = /parquet|arrow/.test(extension)
    fc.assert(
      fc.property(anyFrame(), (frame) => {
        writeFrame(frame, path)
        const back = readFrame(path, isTyped ? {} : { known: frame.schema })
        expect(back.schema).toEqual(frame.schema)
        expect(rowsOf(back)).toEqual(rowsOf(frame))
      }),
      seeded(runs * Number(process.env.TEST_RUNS ?? 1)),
    )
  })

  it('is plain CSV, in which null is not empty text', () => {
    expect(written('| s | n |\n| "" | 1 |\n| NULL | 2 |\n| a,"b" | NULL |', 't.csv')).toBe(
      's,n\n"",1\n,2\n"a,""b""",\n',
    )
  })

  it('marks a row of nulls that would look blank', () => {
    expect(written('| s | n |\n| | |\n| a | 1 |\n| | |', 't.csv')).toBe('s,n\n,\na,1\n,""\n')
    expect(written('| s |\n| |\n| a |', 't.csv')).toBe('s\n<null>\na\n')
  })

  it('is valid JSON', () => {
    const table = '| x: double | m: map<array<int>,float> |\n| NaN | {[1]: Infinity} |'
    expect(JSON.parse(written(table, 't.json'))).toEqual([{ x: 'NaN', m: { '[1]': 'Infinity' } }])
  })

  it('keeps a map that Parquet forbids as a list of entries', () => {
    const frame = frameOf(parseSchema('m map<int,int>'), [
      [
        [
          [1, 1],
          [1, 2],
        ],
      ],
    ])
    writeFrame(frame, scratch.path('twice.parquet'))
    expect(shown(readFrame(scratch.path('twice.parquet')))).toEqual(shown(frame))
  })
})

describe('a write that fails', () => {
  const good = parseTableText('| a |\n| 1 |')
  const bad = frameOf(parseSchema('m map<int,int>'), [[[[null, 1]]]])

  it('leaves the old file, and nothing else', () => {
    const old = file('atomic/old.jsonl', 'old')
    expect(() =>
      writeFrames([
        [good, scratch.path('atomic/new.csv')],
        [bad, old],
      ]),
    ).toThrow('old.jsonl: JSON cannot hold')
    expect(readdirSync(scratch.path('atomic'))).toEqual(['old.jsonl'])
    expect(scratch.read('atomic/old.jsonl')).toBe('old')
  })

  it('names the cause', () => {
    mkdirSync(scratch.path('folder.csv'))
    expect(() => writeFrame(good, scratch.path('folder.csv'))).toThrow('It is a folder, not a file.')
    expect(() => writeFrame(good, `${file('plain', '')}/t.csv`)).toThrow('A part of the path is a file')
    expect(() => writeFrame(good, scratch.path('none/t.xlsx'))).toThrow('end the name in .csv')
    expect(existsSync(scratch.path('none'))).toBe(false)
  })
})
