import { SpecError } from '../errors.js'
import { lazyPackage, once } from '../lazy.js'
import { grouped } from '../text/words.js'
import { MIB } from './limits.js'

const v8 = lazyPackage<typeof import('node:v8')>('node:v8')
const heapBytes = once(() => v8().getHeapStatistics().heap_size_limit)

/** About what a value takes in JavaScript on its way from a text into a frame. */
const VALUE_BYTES = 150

/** Whether Node's heap could hold this many values, and the text that they come from. */
export function hasRoom(values: number, textLength = 0): boolean {
  const needed = values * VALUE_BYTES + textLength * 2
  return needed < 16 * MIB || needed < heapBytes()
}

/** A full heap would end the process with no word about the file. */
export function checkRoom(values: number, textLength = 0): void {
  if (hasRoom(values, textLength)) return
  throw new SpecError(
    `It is too large for the ${grouped(Math.round(heapBytes() / MIB))} MiB of memory that Node allows itself. ` +
      'Use a smaller file or Parquet, or allow more, as with NODE_OPTIONS=--max-old-space-size=8192.',
  )
}
