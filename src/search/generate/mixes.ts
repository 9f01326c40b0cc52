import type { Value } from '../../types/model.js'
import type { Random } from './random.js'
import type { Borrow } from './sharing.js'
import type { Source } from './source.js'

/** How a column is mixed from what its source gives. The result proposes the value of a row, given those above it. */
export type Mix = (source: Source, nulls: number, random: Random, borrow?: Borrow) => (above: readonly Value[]) => Value

/** For a sample: ordinary values, with the edges in every other row until all have come. */
export function sampleMix(rowsBefore: number): Mix {
  return (source, nulls, random) => {
    const edges = inEarlyOrder(source.edges, random)
    let dealt = Math.floor(rowsBefore / 2)
    return (above) => {
      if (random.chance(nulls)) return null
      return dealt < edges.length && (rowsBefore + above.length) % 2 ? edges[dealt++]! : source.draw(random)
    }
  }
}

/** For the first large case of a property: every edge in turn. */
export const edgeMix: Mix = (source, nulls, random) => {
  const edges = nulls === 1 ? [] : inEarlyOrder([...(nulls ? [null] : []), ...source.edges], random)
  return () => (edges.length > 0 ? edges.shift()! : random.chance(nulls) ? null : source.draw(random))
}

/**
 * For the other cases: each column leans its own way, towards edges, round values or repeats, since many bugs need
 * several of a kind. `twins` gives for some rows an earlier row to copy in every column.
 */
export function caseMix(twins: readonly (number | undefined)[]): Mix {
  return (source, nulls, random, borrow) => {
    const edgeRate = source.edges.length > 0 ? random.pick([0.05, 0.1, 0.5]) : 0
    const roundRate = random.pick([0.3, 0.7, 0.9])
    const repeatRate = random.pick([0, 0.1, 0.5])
    return (above) => {
      const twin = twins[above.length]
      if (twin !== undefined) return above[twin]!
      if (random.chance(nulls)) return null
      const borrowed = borrow?.(above.length)
      if (borrowed !== undefined) return borrowed
      const repeated = above.length > 0 && random.chance(repeatRate) ? random.pick(above) : null
      if (repeated !== null) return repeated
      if (random.chance(edgeRate)) return random.pick(source.edges)
      return source.round && random.chance(roundRate) ? source.round(random) : source.draw(random)
    }
  }
}

/** The likeliest edges stay first, but not in the same rows in every column. */
function inEarlyOrder(edges: readonly Value[], random: Random): Value[] {
  return [...random.shuffled(edges.slice(0, 5)), ...edges.slice(5)]
}
