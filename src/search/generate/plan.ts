import { caseMix, edgeMix, sampleMix } from './mixes.js'
import type { Draw } from './random-table.js'
import { Random } from './random.js'
import { sharing, type Lender } from './sharing.js'
import type { Size } from './sizes.js'

/** The case in which every table is at its largest and holds its edge values. Case 0 is the smallest. */
export const LARGEST_CASE = 1

type Plan = Omit<Draw, 'parents'>

export interface CasePosition {
  seed: number
  /** Which case, from 0. */
  index: number
  /** Which of the scenario's tables, from 0. */
  table: number
  /** How often the case was drawn again because a table had too few keys for another. */
  redraws: number
  /** Rows to add, for this table may be the one that had too few. */
  extraRows: number
  /** The columns of the tables that come before it. */
  earlier: readonly Lender[]
}

/** The `index`th of a series of samples. */
export function planSample(seed: number, rows: number, index = 0): Plan {
  return { labels: [seed, 'sample', index], rows, atLeast: rows, mix: sampleMix(index * rows) }
}

/** One table in one case of a property. It does not depend on how many cases there are. */
export function planCase({ min, max }: Size, { seed, index, table, redraws, extraRows, earlier }: CasePosition): Plan {
  const labels = [seed, index, table, redraws]
  // A table that cannot have a row even here would let the property pass on nothing.
  if (index === LARGEST_CASE) return { labels, rows: max, atLeast: Math.max(min, Math.min(1, max)), mix: edgeMix }

  const random = new Random(...labels)
  // After the largest case, each table in turn is at its smallest while the others are not.
  const isSmallest = index === 0 || index === LARGEST_CASE + 1 + table || (index > 10 && random.chance(0.02))
  const above = isSmallest ? 0 : 1 + random.below(random.chance(0.25) ? 3 : max - min)
  const rows = Math.min(max, min + above + extraRows)
  const twinRate = random.pick([0, 0, 0.2])
  const twins = Array.from({ length: rows }, (_, row) =>
    row && random.chance(twinRate) ? random.below(row) : undefined,
  )
  return { labels, rows, atLeast: min, mix: caseMix(twins), sharing: sharing(earlier, rows, labels) }
}
