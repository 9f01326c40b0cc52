/** An error whose message says all there is to say, so that users are shown no stack. */
export class FramesError extends Error {
  /** The SQL file that it is about, if it is about one. */
  declare sqlFile?: string

  constructor(message: string) {
    super(message)
    this.name = new.target.name
  }
}

/** A place in a step's table or doc string, counted from 0. */
export interface Spot {
  row: number
  column?: number
}

/** Bad input: the spec, a file or a setting is wrong, so nothing was judged. */
export class SpecError extends FramesError {
  /** Set if a column's type does not suit what is asked of it. */
  declare needsType?: boolean
  readonly spot: Spot | undefined

  constructor(message: string, spot?: Spot) {
    super(message)
    this.spot = spot
  }
}

/** What a step found, as plain data that messages and reports are views of. */
export interface Finding {
  readonly kind: string
}

/** A wrong result: the spec is sound and the data does not meet it. */
export class Mismatch extends FramesError {
  declare readonly finding: Finding | undefined

  constructor(message: string, finding?: Finding) {
    super(message)
    // Not enumerable, or test runners would dump it under the message.
    Object.defineProperty(this, 'finding', { value: finding })
  }
}

/** A user's SQL or Python failed. `reason` is what it said, without the place and the traceback. */
export class JobError extends FramesError {
  readonly reason: string
  /** Set if the engine refused the SQL before it ran. Its message may then quote pieces of that. */
  declare neverRan?: boolean
  readonly spot: Spot | undefined

  constructor(message: string, reason: string, spot?: Spot) {
    super(message)
    this.reason = reason
    this.spot = spot
  }
}

/** The message of anything thrown. Errors from other realms, and plain objects, have one too. */
export function messageOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown }
  return typeof message === 'string' ? message : String(error)
}

/** Runs `work`, and lets `reword` say where any bad input was found. */
export function explaining<T>(work: () => T, reword: (error: SpecError) => SpecError): T {
  try {
    return work()
  } catch (error) {
    throw error instanceof SpecError ? Object.assign(reword(error), error.needsType && { needsType: true }) : error
  }
}

/** Runs `work`, and puts `prefix` before the message of any bad input. */
export function prefixing<T>(prefix: string, work: () => T): T {
  return explaining(work, ({ message }) => new SpecError(prefix + message))
}

/** The result of `work`, or undefined when it refuses its input. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof SpecError) return undefined
    throw error
  }
}

/** A copy of an error whose message goes on. The original may be cached, and thrown in other scenarios too. */
export function withEnding(thrown: unknown, ending: string): Error {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown))
  const message = error.message + ending
  const stack = error.stack?.replace(error.message, () => message)
  return Object.assign(new Error(message), error, { name: error.name, message, stack })
}
