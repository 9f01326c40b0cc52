import type { Difference } from '../../compare/difference.js'
import { FramesError, JobError, Mismatch } from '../../errors.js'
import { OUR_FOLDER } from '../../package-files.js'
import type { Trial } from './trial.js'

/** A case on which a step failed. */
export interface Failure {
  trial: Trial
  error: unknown
}

/** A failure once it is shrunk. */
export interface Shrunk extends Failure {
  /** False if time ran out first. */
  minimal: boolean
  /** False if the same input passed when it was tried again. */
  recurs: boolean
}

/** Bad input and timeouts say nothing about the code under test. */
export function isCounterexample(error: unknown): boolean {
  return error instanceof Mismatch || error instanceof JobError || !(error instanceof FramesError)
}

/** Whether two cases fail in the same step for the same kind of reason, so that shrinking stays on one bug. */
export function failAlike(a: Failure, b: Failure): boolean {
  return a.trial.done === b.trial.done && kindOf(a.error) === kindOf(b.error)
}

/** The lines of a stack that are in the user's code. */
export function ownFrames({ stack = '' }: Error): string[] {
  const frames = stack.split('\n').filter((line) => /^\s+at .*:\d+:\d+/.test(line))
  const others = [OUR_FOLDER, decodeURI(OUR_FOLDER.replace('file://', '')), 'node_modules', 'node:']
  return frames.filter((line) => !others.some((place) => line.includes(place))).map((line) => line.trim())
}

function thrownAt(error: Error): string | undefined {
  // Which of the awaiting callers fit in a stack varies from one run to the next.
  return ownFrames(error).find((frame) => !frame.startsWith('at async '))
}

/** Messages hold values, which shrinking changes, so they cannot be compared whole. */
function kindOf(error: unknown): string {
  if (error instanceof Mismatch) {
    const finding = error.finding as Partial<Difference> | undefined
    return `${error.name} ${finding?.kind} ${finding?.schema !== undefined} ${thrownAt(error)}`
  }
  if (error instanceof JobError) return `${error.name} ${/^[\w. ]*(?:Error|Exception)|^\[\w+/.exec(error.reason)?.[0]}`
  return error instanceof Error ? `${error.name} ${thrownAt(error)}` : typeof error
}
