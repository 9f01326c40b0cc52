import type { Spot } from './errors.js'
import type { Strictness } from './settings/settings.js'

/** Something that is allowed, but that probably makes a scenario judge nothing. */
export interface Doubt {
  /** What was found, why it matters, and how to mend it. */
  message: string
  /** Where in the step's table or doc string. */
  spot?: Spot
  /** The least strictness that refuses it. Level 1 is closed, so that no upgrade turns a suite red. */
  level: 1 | 2
  /** A value that settles it, if the scenario expects that value anywhere. */
  unlessAsserted?: string
}

let listener: ((doubt: Doubt) => void) | undefined

/** Raises a doubt about the step or command that is under way. Outside of one it does nothing. */
export function raise(raised: Doubt): void {
  listener?.(raised)
}

/** Raises a doubt of level 1. A new doubt belongs to level 2. */
export function doubt(message: string, spot?: Spot): void {
  raise({ message, spot, level: 1 })
}

export function doubtAtLevel2(message: string, spot?: Spot): void {
  raise({ message, spot, level: 2 })
}

export function isRefused({ level }: Pick<Doubt, 'level'>, strict: Strictness): boolean {
  return Number(strict) >= level
}

/** Sends doubts to `hear`, until the function that it gives is called. A thread runs one step at a time. */
export function listenForDoubts(hear: (doubt: Doubt) => void): () => void {
  const outer = listener
  listener = hear
  return () => (listener = outer)
}

/** Runs work that released scenarios did not do, so that none of its doubts is of level 1. */
export async function doubtingAtLevel2<T>(work: () => Promise<T>): Promise<T> {
  const outer = listener
  const stop = listenForDoubts((raised) => outer?.({ ...raised, level: 2 }))
  return work().finally(stop)
}

/** Runs `work`, and lets `reword` say where its doubts were raised. */
export function placingDoubts<T>(work: () => T, reword: (doubt: Doubt) => Partial<Doubt>): T {
  const outer = listener
  const stop = listenForDoubts((raised) => outer?.({ ...raised, ...reword(raised) }))
  try {
    return work()
  } finally {
    stop()
  }
}
