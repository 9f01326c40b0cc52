import { expect, it } from 'vitest'
import { Anchors } from '../../src/report/anchors.js'
import { percent } from '../../src/report/wording.js'

it.each([
  [100, '100%'],
  [99.99999999999, '99.9%'],
  [66.666, '66.6%'],
  [(100 * 29) / 100, '29%'],
  [0.001, '<0.1%'],
  [0, '0%'],
])('writes a rate of %d as %s', (rate, text) => {
  expect(percent(rate)).toBe(text)
})

it('gives names that are alike ids of their own', () => {
  const anchors = new Anchors()
  const ids = ['A b', 'a-b', 'a b 2', 'Größe', '"><', ''].map((name) => anchors.make('x', name))
  expect(ids).toEqual(['x--a-b', 'x--a-b.2', 'x--a-b-2', 'x--größe', 'x--', 'x--.2'])
})
