import { expect, it } from 'vitest'
import { drawLineage } from '../../src/report/html/lineage.js'
import { lineagesOf } from '../../src/report/lineage.js'

const entry = (name: string, reads: string[], writes: string[]) => ({ id: name, name, reads, writes, scenarios: [] })
const namesIn = ({ nodes }) => nodes.map(({ name }) => name).sort()

it('draws together the transformations that share tables, however far apart', () => {
  const entries = [entry('X', ['a'], ['b']), entry('Y', ['c'], ['d']), entry('W', ['e'], []), entry('Z', ['b'], ['c'])]
  expect(lineagesOf([...entries, entry('unused', [], [])]).map(namesIn)).toEqual([[...'XYZabcd'], [...'We']])
})

it('splits a crowd into pictures, and loses none of it', () => {
  const pictures = lineagesOf(Array.from({ length: 70 }, (_, i) => entry(`X${i}`, ['hub'], [`t${i}`])))
  expect(pictures.map(({ edges }) => edges.length)).toEqual([60, 60, 20])
})

it('draws an arrow each way for a table that is changed in place, even under the name of its transformation', () => {
  const [lineage] = lineagesOf([entry('orders', ['orders'], ['orders'])])
  const { text } = drawLineage(lineage, () => ({}))
  expect(text.match(/<rect/g)).toHaveLength(2)
  expect(new Set(text.match(/ d="M[\d. C]+"/g)).size).toBe(2)
})
