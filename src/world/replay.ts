const REPLAY = /\n\nTo replay it/

/** How to get the same random tables again. */
export function howToReplay(seed: number): string {
  return `To replay it, set FRAMES_SEED=${seed} or add the step: Given the seed is ${seed}`
}

/** A copy of an error that ends with the seed. The original may be cached, and thrown in other scenarios too. */
export function withSeed(error: unknown, seed: number | undefined): unknown {
  if (seed === undefined || (error instanceof Error && REPLAY.test(error.message))) return error
  if (!(error instanceof Error)) return new Error(`${String(error)}\n\n${howToReplay(seed)}`)
  const message = `${error.message}\n\n${howToReplay(seed)}`
  const stack = error.stack?.replace(error.message, () => message)
  const copy = Object.setPrototypeOf(new Error(message), Object.getPrototypeOf(error) as object) as Error
  return Object.defineProperties(copy, {
    ...Object.getOwnPropertyDescriptors(error),
    message: { value: message, writable: true, configurable: true },
    stack: { value: stack, writable: true, configurable: true },
  })
}
