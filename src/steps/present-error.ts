import { FramesError, JobError, Mismatch, SpecError, withEnding, type Spot } from '../errors.js'
import { OUR_FOLDER } from '../package-files.js'

/** Readies an error for Cucumber to print: ours gets its place and loses its stack, and a user's keeps its own stack. */
export function presentError(error: unknown, placeOf: (spot?: Spot) => string, ending = ''): unknown {
  if (error instanceof FramesError) {
    const spot = error instanceof SpecError || error instanceof JobError ? error.spot : undefined
    // A step that is only a draft has no place.
    const place = error instanceof Mismatch ? '' : placeOf(spot)
    const message = (place && `${place}: `) + error.message + ending
    // A copy, because a cached error may be thrown in many scenarios.
    const copy = Object.assign(new Error(message), { name: error.name, stack: `${error.name}: ${message}` })
    // Cucumber tells formatters the name of an error's class.
    return Object.setPrototypeOf(copy, Object.getPrototypeOf(error) as object) as Error
  }
  if (error instanceof Error && error.stack) {
    const isOurs = (line: string) => /^\s+at /.test(line) && line.includes(OUR_FOLDER)
    const lines = error.stack.split('\n')
    // An error that starts in our code is our bug, and its whole stack is needed to report it.
    if (!isOurs(lines.find((line) => /^\s+at /.test(line)) ?? ''))
      error.stack = lines.filter((line) => !isOurs(line)).join('\n')
  }
  return ending ? withEnding(error, ending) : error
}
