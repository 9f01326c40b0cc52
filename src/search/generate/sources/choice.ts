import { keyOf } from '../../../types/identity.js'
import type { DataType, Value } from '../../../types/model.js'
import { firstAccepted, type Source } from '../source.js'

const FIRST_FEW = 20

export interface Choice extends Source {
  has(value: Value): boolean
}

/** One of some values. The earlier a value is listed, the simpler it is. */
export function choice(listed: readonly Value[], type: DataType): Choice {
  const ranks = new Map<string, number>()
  const values = listed.filter((value) => {
    const key = keyOf(value, type)
    return !ranks.has(key) && ranks.set(key, ranks.size)
  })
  return {
    edges: values.slice(0, FIRST_FEW),
    all: { size: values.length, at: (index) => values[index]! },
    has: (value) => ranks.has(keyOf(value, type)),
    draw: (random) => random.pick(values) ?? null,
    async shrink(value, accept) {
      const rank = Math.min(FIRST_FEW, ranks.get(keyOf(value, type)) ?? FIRST_FEW)
      const earlier = values.slice(0, rank).filter((each) => each !== null)
      await firstAccepted(earlier, accept)
    },
  }
}
