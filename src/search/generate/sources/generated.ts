import { explaining, FramesError, messageOf, SpecError } from '../../../errors.js'
import { once } from '../../../lazy.js'
import { printCell } from '../../../types/cells.js'
import type { DataType, Value } from '../../../types/model.js'
import { withFaker } from '../faker.js'
import { fromPlain } from '../from-plain.js'
import type { ValueGenerator } from '../generators.js'
import { Random } from '../random.js'
import { firstAccepted, type Accept, type Source } from '../source.js'

const POOL = 50
const OFFERED = 5

/** What a Faker method or a user's generator gives. `title` names it in messages. */
export function generated(title: string, generator: ValueGenerator, type: DataType, locale?: string): Source {
  const call = withFaker(generator, locale)

  function draw(random: Pick<Random, 'next'>): Value {
    let made: unknown
    try {
      made = call(random)
    } catch (error) {
      throw error instanceof FramesError ? error : new SpecError(`${title} failed: ${messageOf(error)}`)
    }
    const wrongValue = (error: SpecError) => new SpecError(`${title} gave a wrong value: ${error.message}`)
    return explaining(() => fromPlain(made, type), wrongValue)
  }

  /** The value when the first random number is `share`. For numbers and dates, it mostly grows with `share`. */
  function drawAt(share: number): Value {
    const rest = new Random()
    const first = [share]
    return draw({ next: () => first.pop() ?? rest.next() })
  }

  const order = (a: Value, b: Value) => compareSimplicity(a, b, type)
  const pool = once(() => Array.from({ length: POOL }, (_, i) => (i ? draw(new Random(i)) : drawAt(0))).sort(order))

  async function bisect(value: Value, accept: Accept): Promise<void> {
    for (let [low, high, left] = [0, 1, 53]; left > 0; left--) {
      const middle = (low + high) / 2
      const other = drawAt(middle)
      if (order(other, value) >= 0) high = middle
      else if (await accept(other)) [value, high] = [other, middle]
      else low = middle
    }
  }

  return {
    edges: [],
    draw,
    round: (random) => (random.chance(0.1) ? drawAt(random.pick([0, 1 - 2 ** -53])) : draw(random)),
    // Only the generator knows which values are valid, so a simpler one must come from it.
    async shrink(value, accept) {
      const simpler = pool().filter((other) => order(other, value) < 0)
      const taken = await firstAccepted(simpler.slice(0, OFFERED), accept)
      if (isNumber(value)) await bisect(taken ?? value, accept)
    },
  }
}

function isNumber(value: Value): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint'
}

/** Lower numbers and shorter texts come first, and null last. */
function compareSimplicity(a: Value, b: Value, type: DataType): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null)
  if (isNumber(a) && isNumber(b)) return a < b ? -1 : Number(a > b)
  const [first, second] = [printCell(a, type), printCell(b, type)]
  return first.length - second.length || (first < second ? -1 : Number(first > second))
}
