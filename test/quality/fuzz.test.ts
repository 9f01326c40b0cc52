import fc from 'fast-check'
import { expect, it } from 'vitest'
import { attempt, SpecError } from '../../src/errors.js'
import { frame, runChecks } from '../../src/index.js'
import { checksInGrid, checksInList } from '../../src/quality/check-list.js'
import { parsePattern, wholeValueRegExp } from '../../src/quality/pattern.js'
import { anyText, seeded } from '../support/arbitraries.js'

const OPENINGS =
  `is not null,is unique,is positive,is one of,is not one of,is between,is at least,is less than column,matches,
  has length between,is found in,has sum between,has mean between,has minimum between,has standard deviation between,
  has distinct count between,is,has`.split(/,\s*/)
const PIECES = [
  ...`" ' , . [ ] { } ( ) \\ ^ $ * + ? | - 0 1 -1 1.5 1e9999 NaN Infinity NULL t s n 2024-01-01 0x00 😀`.split(' '),
  ' ',
  ' and ',
  '\n',
  '\ud800',
]
const noise = fc.array(fc.oneof(fc.constantFrom(...PIECES), anyText), { maxLength: 6 }).map((parts) => parts.join(''))
const operand = fc.oneof(
  noise,
  fc
    .tuple(fc.constantFrom(...PIECES), fc.constantFrom(' and ', ', ', '.'), fc.constantFrom(...PIECES))
    .map((parts) => parts.join('')),
)
const wording = fc.tuple(fc.constantFrom(...OPENINGS), operand).map((parts) => parts.join(' '))

const table = frame(`
  | s: string | n: int | f: double | d: decimal(4,1) | t: timestamp | m: map<string,int> | b: binary | v: void |
  | a         | 1      | NaN       | 1.5             | 2024-01-01   | {"a": 1}           | 0x00      |         |
  |           |        |           |                 |              |                    |           |         |`)

it('gives a result or one of our errors for any wording on any type', async () => {
  const column = fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom(...'snfdtmbv', 's, n') },
    { weight: 1, arbitrary: noise },
  )
  let judged = 0
  const property = fc.asyncProperty(column, wording, async (column, check) => {
    await runChecks(table, [{ column, check }], { tables: { t: table } }).then(
      () => judged++,
      (error) => expect(error, error.stack).toBeInstanceOf(SpecError),
    )
  })
  await fc.assert(property, seeded(1500))
  expect(judged).toBeGreaterThan(50)
})

it('reads or refuses any table and any list', () => {
  const key = fc.constantFrom('column', 'check', 'name', 'nulls', 'where', 'threshold', 'severity', '__proto__')
  const cell = fc.oneof(wording, noise, fc.constantFrom('allowed', 'warning', '95%'))
  const list = fc.oneof(fc.anything(), fc.array(fc.dictionary(key, fc.oneof(cell, fc.anything()))))
  const property = fc.property(list, fc.array(fc.tuple(key, cell)), (items, pairs) => {
    const grid = [
      ['check', ...pairs.map(([name]) => name)],
      ['is unique', ...pairs.map(([, text]) => text)],
    ]
    for (const read of [() => checksInList(items, [], () => 'here'), () => checksInGrid(grid, [])]) {
      expect(attempt(read)?.length).not.toBe(0)
    }
  })
  fc.assert(property, seeded(1000))
})

it('respells a pattern without changing what it matches', () => {
  const atoms =
    String.raw`a b 1 - \- \. . \d \D \w \W [a-c] [^a] [\d-] [^\W] [\D] [a&&b] [+-/] [\]] ( ) (?: | * + ? {2} ^ $ \b \p{L} é 😀`.split(
      ' ',
    )
  const source = fc.array(fc.constantFrom(...atoms), { maxLength: 4 }).map((parts) => parts.join(''))
  const texts = ['', ...'ab1-.,&]é😀 ', 'aa', 'ab', 'a1', 'a-', '11']
  const property = fc.property(source, (text) => {
    let original: RegExp
    try {
      original = new RegExp(`^(?:${new RegExp(text, 'u').source})$`, 'u')
    } catch {
      return fc.pre(false)
    }
    const respelled = wholeValueRegExp(parsePattern(text))
    expect(texts.filter((each) => respelled.test(each))).toEqual(texts.filter((each) => original.test(each)))
  })
  fc.assert(property, seeded(1500))
})

it.each(['is one of "', 'is one of [', 'is between ', 'matches ', 'is found in ', 'is '])(
  'soon answers a huge "%s…"',
  (opening) => {
    for (const filler of [',', ' ', ' and ', '[', '"', '\\', '[a,', '\\p{', '[:a']) {
      const checks = attempt(() =>
        checksInGrid(
          [
            ['column', 'check'],
            ['x', `${opening}${filler.repeat(30_000)}x`],
          ],
          [],
        ),
      )
      expect(checks?.length).not.toBe(0)
    }
  },
)
