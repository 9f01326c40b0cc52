import { Mismatch } from '../errors.js'
import { adopt, type AnyFrame } from '../tables/api.js'
import { compare } from './compare.js'
import type { Difference } from './difference.js'
import { describeDifference } from './message.js'
import { checkOptions, type CompareOptions } from './options.js'

/** How two frames differ. `options` may also be spelled as in a step: `'in order, within 1%'`. */
export function compareFrames(actual: AnyFrame, expected: AnyFrame, options?: CompareOptions | string): Difference {
  return compare(adopt(actual, 'compareFrames()'), adopt(expected, 'compareFrames()'), checkOptions(options))
}

/** Throws an error that shows the difference, unless the frames are equal. */
export function assertFrameEqual(actual: AnyFrame, expected: AnyFrame, options?: CompareOptions | string): void {
  const found = adopt(actual, 'assertFrameEqual()')
  const difference = compare(found, adopt(expected, 'assertFrameEqual()'), checkOptions(options))
  if (difference.verdict === 'equal') return
  const error = new Mismatch(describeDifference(difference, { actual: found }), difference)
  Error.captureStackTrace(error, assertFrameEqual)
  throw error
}
