import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { alignTables } from '../../src/cli/align-tables.js'
import { parseFeature } from '../../src/cli/feature-files.js'
import { tablesOf } from '../../src/steps/written-step.js'
import { splitAtBars } from '../../src/tables/text.js'
import { widthOf } from '../../src/text/layout.js'
import { seeded } from '../support/arbitraries.js'

const parse = (text: string, path = 'a.feature') => parseFeature(path, Buffer.from(text), { language: 'en' })
const align = (text: string, path?: string) => alignTables(parse(text, path))

const OPENING = 'Feature: F\n  Scenario: S\n    Given a step\n'
const MARKDOWN = '# Feature: F\n## Scenario: S\n* Given a step\n'

describe('aligning tables', () => {
  it.each([
    [
      'pads cells, at the margin of the first row',
      '  |a|long|\n      | ccc   |d|  \n',
      '  | a   | long |\n  | ccc | d    |\n',
    ],
    ['counts wide and combining characters', '|名前|\n|e\u0301|\n|👍|\n', '| 名前 |\n| e\u0301    |\n| 👍   |\n'],
    ['keeps escapes as written', '|a\\|b|\\n|\n|\\\\|\\d\\ |\n', '| a\\|b | \\n  |\n| \\\\   | \\d\\ |\n'],
    ['keeps comments', '|a|  # why\n# |not|a row|\n\n|bb|\n', '| a  |  # why\n# |not|a row|\n\n| bb |\n'],
    ['keeps each line ending, and a missing last one', '|a|\r\n|b|\n|c|', '| a |\r\n| b |\n| c |'],
    ['does not stretch a separator, which is a value to other steps', '|amount|\n|***|\n', '| amount |\n| ***    |\n'],
    ['aligns Examples', 'Examples:\n|a|\n|bb|\n', 'Examples:\n| a  |\n| bb |\n'],
    ['leaves a doc string alone', '"""\n|a|\n|bb|\n"""\n', '"""\n|a|\n|bb|\n"""\n'],
  ])('%s', (_, before, after) => expect(align(OPENING + before)).toEqual({ text: OPENING + after, problems: [] }))

  it('aligns the separator of a Markdown table too', () => {
    const { text } = align(`${MARKDOWN}  |amount|\n  |--:|\n  |1|\n`, 'a.feature.md')
    expect(text).toBe(`${MARKDOWN}  | amount |\n  | --:    |\n  | 1      |\n`)
  })

  it('leaves alone a table whose text it would lose, and aligns the next', () => {
    const { text, problems } = align(`${OPENING}|a|\n|bb| lost\nAnd a step\n|c|\n`)
    expect(text).toBe(`${OPENING}|a|\n|bb| lost\nAnd a step\n| c |\n`)
    expect(problems).toMatchObject([{ line: 5, column: 6 }])
  })
})

describe.each([
  { path: 'a.feature', opening: OPENING },
  { path: 'a.feature.md', opening: MARKDOWN },
])('for any table in $path', ({ path, opening }) => {
  const pieces = ['a', '1', ' ', '\t', '\\|', '\\\\', '\\n', '\\ ', '\\x', '"', '#', '名', '👍', 'e\u0301']
  const odd = ['-', '---', '\u00a0', '\u3000', '\u2028', '\ufeff', '\r', '\u0085']
  const rarely = <T>(usual: T[], rare: T[]) =>
    fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...usual) }, fc.constantFrom(...rare))
  const cell = fc.string({ unit: rarely(pieces, odd), maxLength: 4 })
  const row = (width: number) =>
    fc
      .tuple(
        rarely(['  ', '    '], ['', '\t', '        ']),
        fc.array(cell, { minLength: width, maxLength: width }),
        rarely(['', ' ', ' # note '], [' lost', '\\', '\r']),
        rarely(['\n', '\r\n'], ['\n\n', '\n  # aside\r\n']),
      )
      .map(([margin, cells, rest, end]) => `${margin}|${cells.map((each) => `${each}|`).join('')}${rest}${end}`)
  const anyFeature = fc
    .tuple(
      fc.constantFrom('', '\ufeff'),
      fc.integer({ min: 0, max: 3 }).chain((width) => fc.array(row(width), { minLength: 1, maxLength: 4 })),
    )
    .map(([mark, rows]) => mark + opening + rows.join(''))

  const meaning = (text: string) =>
    JSON.stringify(parse(text, path).document, (key, value) => (key === 'column' ? 0 : value))
  const unspaced = (text: string) => text.replace(/[ \t]/g, '')

  it('changes only spaces, and no value, and is done in one go', () => {
    const outcomes = new Set<string>()
    const property = fc.property(anyFeature, (before) => {
      const { text, problems } = align(before, path)
      outcomes.add(problems.length > 0 ? 'left' : text === before ? 'same' : 'aligned')
      if (problems.length > 0) expect(text).toBe(before)
      expect(unspaced(text)).toBe(unspaced(before))
      expect(text.match(/# (?:note|aside) ?/g)).toEqual(before.match(/# (?:note|aside) ?/g))
      expect(meaning(text)).toBe(meaning(before))
      expect(align(text, path).text).toBe(text)
    })
    fc.assert(property, seeded(1000))
    expect([...outcomes]).toEqual(expect.arrayContaining(['left', 'aligned']))
  })

  it('puts the bars under one another', () => {
    const property = fc.property(anyFeature, (before) => {
      const { text, problems } = align(before, path)
      const { document, lines } = parse(text, path)
      const [rows] = tablesOf(document)
      fc.pre(problems.length === 0 && rows?.[0].cells.length > 0)
      const widths = rows.map(({ location }) =>
        splitAtBars(lines[location.line - 1])
          .slice(0, -1)
          .map(widthOf),
      )
      expect(new Set(widths.map(String)).size).toBe(1)
    })
    fc.assert(property, seeded(300))
  })
})
