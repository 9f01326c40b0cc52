import fc from 'fast-check'
import { expect, it } from 'vitest'
import { exactSum } from '../../../src/quality/local/floats.js'
import { seeded } from '../../support/arbitraries.js'

it.each([
  [[1e300, 1e100, 1, -1e100, -1e300], 1],
  [[1e308, 1e308, -1e308], 1e308],
  [[1e308, 1e308], Infinity],
  [[Infinity, -Infinity], NaN],
])('adds %j', (values, sum) => {
  expect(exactSum(Float64Array.from(values))).toBe(sum)
})

it('loses nothing to terms that cancel', () => {
  const finite = fc.double({ min: -1e300, max: 1e300, noNaN: true })
  const property = fc.property(fc.array(finite), finite, (terms, rest) => {
    expect(exactSum(Float64Array.from([...terms, rest, ...terms.map((term) => -term)]))).toBe(rest + 0)
  })
  fc.assert(property, seeded(300))
})
