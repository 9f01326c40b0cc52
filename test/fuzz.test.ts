import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseOptions } from '../src/compare/options.js'
import { attempt } from '../src/errors.js'
import { Frame } from '../src/tables/frame.js'
import { printTable } from '../src/tables/print.js'
import { parseTableText } from '../src/tables/text.js'
import { parseCell, printCell } from '../src/types/cells.js'
import { parseSchema, parseType, printType } from '../src/types/ddl.js'
import { inferCells } from '../src/types/infer.js'
import { anyFrame, anyType, anyValue, frameOf, seeded } from './support/arbitraries.js'

// `attempt` lets through every error but our own, so a crash fails these tests.

const PIECES = [
  ...'"\'`\\|,:<>()[]{}+-.%e09 \n\0\ud800é',
  '->',
  'null',
  '99999999999999999999',
  '1e9999',
  'constructor',
  '__proto__',
  '\\u',
  '\\U0011',
]

/** Valid text with a few pieces put in, swapped or taken out, which reaches deeper than random text does. */
const damaged = (texts) =>
  fc
    .tuple(texts, fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...PIECES)), { maxLength: 3 }))
    .map(([text, edits]) =>
      edits.reduce((now, [place, cut, piece]) => {
        const at = place % (now.length + 1)
        return now.slice(0, at) + piece + now.slice(at + cut)
      }, text),
    )

it('a damaged type is refused, or prints as itself', () => {
  const property = fc.property(damaged(anyType().map(printType)), (text) => {
    attempt(() => parseSchema(`a ${text}`))
    const type = attempt(() => parseType(text))
    if (type) expect(parseType(printType(type))).toEqual(type)
  })
  fc.assert(property, seeded(3000))
})

it('a damaged cell is refused, or prints as itself and fits in Polars', () => {
  const cells = anyType().chain((type) =>
    fc.tuple(fc.constant(type), damaged(anyValue(type).map((value) => printCell(value, type)))),
  )
  const property = fc.property(cells, ([type, cell]) => {
    if (cell.isWellFormed()) expect(() => parseCell(cell, inferCells([cell]))).not.toThrow()
    const value = attempt(() => parseCell(cell, type))
    if (value === undefined) return
    expect(parseCell(printCell(value, type), type)).toEqual(value)
    const stored = attempt(() => frameOf([{ name: 'v', type }], [[value]]).toPolars())
    if (stored) expect(Frame.fromPolars(stored).row(0)).toEqual([value])
  })
  fc.assert(property, seeded(3000))
})

it('a damaged table is refused, or prints as itself', () => {
  const property = fc.property(damaged(anyFrame().map((frame) => printTable(frame))), (text) => {
    const printed = attempt(() => printTable(parseTableText(text)))
    if (printed) expect(printTable(parseTableText(printed))).toBe(printed)
  })
  fc.assert(property, seeded(1000))
})

it('damaged options are refused, or have no negative tolerance', () => {
  const OPTIONS = [
    'in order',
    'within 0.01',
    'within 1% on "a" and "b"',
    'within 5 seconds',
    'ignoring "a", "b"',
    'keyed by "id"',
  ]
  const property = fc.property(damaged(fc.subarray(OPTIONS).map((some) => some.join(', '))), (text) => {
    expect(attempt(() => parseOptions(text))?.tolerances.filter(({ size }) => size.digits < 0n) ?? []).toEqual([])
  })
  fc.assert(property, seeded(3000))
})

it.each(['[', '{', '"', '\\', '9', ' ', 'a:', 'array<', '1d ', '"a", '])(
  'a long run of %j ends in a value or a refusal',
  (piece) => {
    const text = `${piece.repeat(100_000)}!`
    const types = [
      'int',
      'double',
      'decimal(9,2)',
      'timestamp',
      'duration',
      'array<string>',
      'map<string,string>',
      'struct<a:string>',
    ]
    const readers = [parseType, parseOptions, (each) => parseTableText(`| ${each} |\n| ${each} |`)]
    for (const type of types.map(parseType))
      readers.push(
        (cell) => parseCell(cell, type),
        (cell) => parseCell(`{${cell}`, type),
        (cell) => parseCell(`[${cell}`, type),
      )
    for (const read of readers) expect(() => attempt(() => read(text))).not.toThrow()
  },
)
