import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Frame } from '../../src/tables/frame.js'
import { printTable } from '../../src/tables/print.js'
import { parseTableText } from '../../src/tables/text.js'
import { anyFrame, frameOf, rowsOf, seeded } from '../support/arbitraries.js'

function expectSame(found: Frame, wanted: Frame) {
  expect(found.schema).toEqual(wanted.schema)
  expect(rowsOf(found)).toEqual(rowsOf(wanted))
}

it('parses any printed frame back, upright or sideways', () => {
  const property = fc.property(anyFrame(), fc.boolean(), (frame, sideways) =>
    expectSame(parseTableText(printTable(frame, { sideways }), { sideways }), frame),
  )
  fc.assert(property, seeded(1000))
})

it('takes any frame into Polars and back', () => {
  const property = fc.property(anyFrame(), (frame) => expectSame(Frame.fromPolars(frame.toPolars().clone()), frame))
  fc.assert(property, seeded(500))
})

it('takes, selects and appends the rows of a large frame without loss', () => {
  const property = fc.property(
    anyFrame().filter(({ height }) => height > 0),
    (small) => {
      const rows = Array.from({ length: 5001 }, (_, row) => small.row(row % small.height))
      const large = Frame.fromPolars(frameOf(small.schema, rows).toPolars())
      const names = small.names.toReversed()
      const picked = large
        .append(small)
        .select(names)
        .take(rowsOf(small).map((_, row) => 5001 + row))
      expectSame(picked, small.select(names))
      expectSame(large.head(small.height), small)
    },
  )
  fc.assert(property, seeded(40))
})
