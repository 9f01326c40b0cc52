import type { FloatType } from '../../../types/model.js'
import type { Random } from '../random.js'
import { before, firstAccepted, type Accept, type Source } from '../source.js'
import { markNear, roundNumber } from './scales.js'
import { shrinkWhole } from './wholes.js'

const LIMITS = {
  32: { most: (2 - 2 ** -23) * 2 ** 127, least: 2 ** -149, exponent: 38 },
  64: { most: Number.MAX_VALUE, least: Number.MIN_VALUE, exponent: 308 },
}
const POWERS = [1, 2, 3, 6, 9, 12, 15, 16, 20, 30, 38, 100, 200, 300, 308].map((exponent) => Number(`1e${exponent}`))

/** Floats: evenly over `limits`, or else finite ones of every size. */
export function floats({ bits }: FloatType, limits?: readonly [number, number]): Source {
  const { most, least, exponent } = LIMITS[bits]
  const [low, high] = limits ?? [-most, most]
  const fit = (value: number) => (bits === 32 ? Math.fround(value) : value)
  const holds = (value: number) => low <= value && value <= high
  const clamp = (value: number) => Math.min(high, Math.max(low, fit(value)))
  const isBounded = limits?.every(Number.isFinite)

  function draw(random: Random): number {
    const share = random.next()
    if (isBounded) return clamp(low * (1 - share) + high * share)
    const reach = random.pick([3, 3, 9, exponent])
    // Read from text, since powers may differ in their last bit from one machine to the next.
    const size = Number(`${share.toFixed(random.pick([3, 17]))}e${random.below(2 * reach + 1) - reach}`)
    const signed = random.chance(0.5) ? size : -size
    return clamp(holds(signed) ? signed : low > -most ? low + size : high - size)
  }

  const marks = [0, low, high, 0.1, -1, 1, 0.5, least, ...(limits ? [] : [-0])].map(fit).filter(holds)
  return {
    edges: marks.filter((mark, i) => before(marks, mark).length === i),
    extremes: [high, low],
    has: (value) => holds(value as number),
    draw,
    round(random) {
      const drawn = draw(random)
      if (Math.abs(drawn) >= 1e15) return drawn
      const cents = (value: number) => BigInt(Math.trunc(value * 100))
      const isMark = high - low < 1e15 && random.chance(0.4)
      const near = isMark ? markNear(cents(drawn), cents(high - low), random) : roundNumber(cents(drawn), random)
      const round = Number(near) / 100
      return holds(fit(round)) ? fit(round) : drawn
    },
    shrink: (value, accept) =>
      shrinkFloat(value as number, clamp(0), async (simpler) => {
        const fitted = fit(simpler)
        return holds(fitted) && !Object.is(fitted, value) && accept(fitted)
      }),
  }
}

/** Whole numbers are simpler than fractions, and few digits than many. */
async function shrinkFloat(value: number, target: number, accept: Accept<number>): Promise<void> {
  const plain = [target, 1, -1, 0.5, 0.1]
  if ((await firstAccepted(before(plain, value), accept)) !== undefined || before(plain, value) !== plain) return
  const sign = Math.sign(value)
  const powers = POWERS.filter((power) => power < Math.abs(value)).map((power) => sign * power)
  const wholes = Number.isInteger(value) ? [] : [Math.trunc(value) || sign, Math.trunc(value) + sign]
  value = (await firstAccepted([...powers, ...wholes], accept)) ?? value
  if (Number.isSafeInteger(value)) {
    const size = BigInt(Math.abs(value))
    return shrinkWhole(BigInt(value), [-size, size], [1n], (whole) => accept(Number(whole)))
  }
  const shorter = Array.from({ length: 16 }, (_, digits) => Number(value.toPrecision(digits + 1)))
  await firstAccepted(before(shorter, value), accept)
}
