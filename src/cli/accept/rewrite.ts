import type { Options } from '../../compare/options.js'
import { listenForDoubts } from '../../doubts.js'
import { FramesError, SpecError } from '../../errors.js'
import type { Frame } from '../../tables/frame.js'
import type { Splice } from './splice.js'

/** One scenario's comparison with an expected table or file. */
export interface Use {
  /** `features/orders.feature:12`, and the scenario's name. */
  label: string
  options: Options
  /** Absent if the scenario does something else with the file, or has no one table to show. */
  actual?: Frame
}

/** What may be written, once it is proved. */
export type Rewrite = { path: string; before: Buffer; shown: string } & ({ splice: Splice } | { bytes: Buffer })

/** Refuses a draft that some scenario would fail with, or would doubt. The draft was made for the first. */
export async function prove(
  uses: readonly Use[],
  check: (actual: Frame, options: Options) => Promise<void>,
): Promise<void> {
  for (const [i, { label, actual, options }] of uses.entries()) {
    const fault = actual ? await faultOf(() => check(actual, options)) : ''
    if (fault === undefined) continue
    if (i === 0) throw new SpecError(`The step would fail even with the actual rows. ${fault.split('\n', 1)[0]}`)
    const why = actual ? 'with other rows' : 'in a way that cannot be checked'
    throw new SpecError(`It is also used by ${label}, ${why}. Give each its own.`)
  }
}

async function faultOf(check: () => Promise<void>): Promise<string | undefined> {
  let doubted: string | undefined
  const stopListening = listenForDoubts(({ message, level }) => (doubted ??= level === 1 ? message : undefined))
  try {
    await check()
    return doubted
  } catch (error) {
    if (error instanceof FramesError) return error.message
    throw error
  } finally {
    stopListening()
  }
}
