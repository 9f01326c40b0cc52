import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { unzipSync, zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { attempt } from '../../src/errors.js'
import { linesOf, wordsOf } from '../../src/files/lines.js'
import { checkFileOptions } from '../../src/files/parse-options.js'
import { readFrame } from '../../src/files/read.js'
import { writeFrame } from '../../src/files/write.js'
import { readYaml } from '../../src/files/yaml.js'
import { parseTableText } from '../../src/tables/text.js'
import { seeded } from '../support/arbitraries.js'
import { file, scratch, shown } from './support.js'
import { workbook } from './workbook.js'

const RUNS = Number(process.env.TEST_RUNS ?? 100)

const CSV = 'Sales\n\na;b;c\r\n1;"x ""y""\n";31.01.2024\n2,5;[1];\n'
const JSON_ROWS = '[{"a": 1.5, "b": {"k": [1, null]}, "c": "2024-01-31"},\n{"a": 9007199254740993, "b": {}}]'
const MARKDOWN = '# Sales\n\n| a: int | b | c |\n|---|---|---|\n| 1 | "x" | 31 Jan 2024 |\n'
const YAML = 'a: &a {b: [1, "x"]}\nc:\n  - <<: *a\n    d: |\n      text\n'
const BOOK = workbook({
  Data: [
    ['a', 'b', 'c'],
    [1, '<c r="B2" t="s"><v>0</v></c>', '<c s="2"><v>45322.5</v></c>'],
  ],
})
const TABLE = parseTableText('| a: int | b: map<string,array<date>> |\n| 1 | {"k": ["2024-01-31"]} |\n| NULL | NULL |')

const TOKENS = [...'",;\t|\r\n[]{}:*&<>\\-.09e\0\xff\xc3', 'null', '1e999', '9'.repeat(40), '\xef\xbb\xbf', '\\ud800']

/** Bytes with a few pieces cut out, put in or overwritten. */
function damaged(bytes: Uint8Array) {
  const edit = fc.tuple(fc.nat(bytes.length), fc.constantFrom(0, 1, 1, 1, 5, Infinity), fc.constantFrom('', ...TOKENS))
  return fc.array(fc.noBias(edit), { minLength: 1, maxLength: 3 }).map((edits) => {
    const text = edits.reduce(
      (text, [at, cut, token]) => text.slice(0, at) + token + text.slice(at + cut),
      Buffer.from(bytes).toString('latin1'),
    )
    return Buffer.from(text, 'latin1')
  })
}

/** Most edits of a zip never reach its XML. */
const parts = unzipSync(BOOK)
const damagedInside = fc
  .constantFrom(...Object.keys(parts))
  .chain((name) => damaged(parts[name]).map((part) => zipSync({ ...parts, [name]: part })))

function written(name: string) {
  writeFrame(TABLE, scratch.path(name))
  return readFileSync(scratch.path(name))
}

const anyOptions = fc.constantFrom(
  {},
  {},
  { header: false },
  { header: 2, infer: false },
  { null: 'x', decimalMark: ',' as const, dateFormat: 'dd.MM.yy' },
  { schema: 'a decimal(5,2), b map<string,array<int>>' },
  { schema: 'b struct<k:array<tinyint>>, c timestamp' },
)

describe('a damaged file', () => {
  it.each([
    ['t.csv', () => damaged(Buffer.from(CSV))],
    ['wide.csv', () => damaged(Buffer.from(CSV, 'utf16le'))],
    ['t.csv.gz', () => damaged(gzipSync(CSV))],
    ['t.json', () => damaged(Buffer.from(JSON_ROWS))],
    ['t.md', () => damaged(Buffer.from(MARKDOWN))],
    ['t.xlsx', () => fc.oneof(damaged(BOOK), damagedInside)],
    ['t.parquet', () => damaged(written('t.parquet'))],
    ['t.arrow', () => damaged(written('t.arrow'))],
    ['t.arrows', () => damaged(written('t.arrows'))],
  ])('such as %s gives a whole frame or an error of ours', (name, anyContent) => {
    fc.assert(
      fc.property(anyContent(), anyOptions, (content, options) => {
        const frame = attempt(() => readFrame(file(name, content), checkFileOptions(options)))
        if (frame?.schema.length) expect(shown(frame)).toHaveLength(frame.toPolars().height + 1)
      }),
      seeded(RUNS),
    )
  })

  it.each([readYaml, linesOf, wordsOf])('gives %o a value or an error of ours', (read) => {
    fc.assert(
      fc.property(damaged(Buffer.from(YAML)), (content) => {
        expect(() => attempt(() => read(file('t.yaml', content)))).not.toThrow()
      }),
      seeded(RUNS),
    )
  })
})
