import type { DataFrame } from 'nodejs-polars'
import { SpecError } from '../../errors.js'
import { applyTransform, readOptions, type GenerateOptions } from './options.js'
import { planSample } from './plan.js'
import { Random } from './random.js'

/**
 * Random frames, each made when it is asked for: by default 10 frames of 10 rows. The same seed gives the same frames,
 * each time they are iterated.
 */
export function generateFrames(options: GenerateOptions): Iterable<DataFrame> {
  const { table, parents, seed } = readOptions('generateFrames()', options, { min: 10, max: 10 })
  const { count = 10, transform } = options
  if (count !== Infinity && !(Number.isInteger(count) && count >= 0)) {
    throw new SpecError(`count is ${String(count)}, but must be a whole number from 0.`)
  }
  const { min, max } = table.size
  return {
    *[Symbol.iterator]() {
      const sizes = new Random(seed, 'sizes')
      for (let index = 0; index < count; index++) {
        const plan = planSample(seed, min + sizes.below(max - min + 1), index)
        yield applyTransform(table.draw({ ...plan, atLeast: min, parents }), transform)
      }
    },
  }
}
