import { abs } from '../../../types/numbers.js'
import type { Random } from '../random.js'
import { before, fastCheck, firstAccepted, shrinkWith, type Accept, type Source } from '../source.js'
import { markNear, type Range, type Scale } from './scales.js'

/** Integers, decimals, dates and times: evenly over `limits`, or else of every size that the type holds. */
export function wholes(scale: Scale, limits?: Range): Source {
  const [low, high] = limits ?? scale.range
  const finest = scale.steps.at(-1)!
  const unit = low % finest === 0n && high % finest === 0n ? finest : 1n
  const holds = (whole: bigint) => low <= whole && whole <= high
  const evenly = ([from, to]: Range, random: Random) => from + random.between(0n, (to - from) / unit) * unit
  const bits = (high - low).toString(2).length

  function draw(random: Random): bigint {
    if (limits || random.chance(0.2)) return evenly([low, high], random)
    if (scale.usual) return evenly(scale.usual, random)
    const reach = 1n << BigInt(random.below(bits))
    return evenly([low > -reach ? low : -reach, high < reach ? high : reach], random)
  }

  const marks = scale.landmarks.filter(holds)
  const edges = [...new Set([...marks.slice(0, 1), low, high, ...marks])]
  const toValue = (whole: bigint) => scale.toValue(whole)
  return {
    edges: edges.map(toValue),
    extremes: [high, low].map(toValue),
    all: { size: Number((high - low) / unit) + 1, at: (index) => toValue(low + BigInt(index) * unit) },
    has: (value) => holds(BigInt(value as bigint)) && BigInt(value as bigint) % unit === 0n,
    draw: (random) => toValue(draw(random)),
    round(random) {
      const drawn = draw(random)
      if (limits && !scale.usual && random.chance(0.4)) {
        const mark = markNear(drawn, high - low, random)
        if (holds(mark)) return toValue(mark)
      }
      const centre = random.chance(0.1) ? random.pick(edges) : scale.roundNear(drawn, random)
      const near = centre + random.pick([0n, 0n, 0n, 0n, unit, -unit])
      return toValue(holds(near) ? near : drawn)
    },
    shrink: (value, accept) =>
      shrinkWhole(BigInt(value as bigint), [low, high], [...scale.steps, unit], (whole) => accept(toValue(whole))),
  }
}

/** Moves a value towards 0, or the end of the range nearest to it, in each of the `steps` in turn. */
export async function shrinkWhole(
  value: bigint,
  [low, high]: Range,
  steps: readonly bigint[],
  accept: Accept<bigint>,
): Promise<void> {
  const holds = (whole: bigint) => low <= whole && whole <= high
  const target = low > 0n ? low : high < 0n ? high : 0n
  const plain = [0n, 1n, -1n, 2n].map((count) => target + count * steps[0]!).filter(holds)
  if ((await firstAccepted(before(plain, value), accept)) !== undefined || plain.includes(value)) return
  if (value < 0n && holds(abs(value)) && (await accept(abs(value)))) value = abs(value)

  for (const step of new Set(steps)) {
    const count = value / step
    if (!holds(count * step) || (count * step !== value && !(await accept(count * step)))) continue
    const counts = fastCheck().bigInt({ min: count < 0n ? count : 0n, max: count < 0n ? 0n : count })
    const offer = async (fewer: bigint) => holds(fewer * step) && accept(fewer * step)
    value = (await shrinkWith(counts, { value: count }, offer)).value * step
  }
}
