import { exactSum } from '../../quality/local/floats.js'
import type { DataType, Value } from '../../types/model.js'

/** What Spark is to compute, and how its answers make the value. */
export interface Plan {
  parts: string[]
  finish(values: Value[]): Value
}

/** The rows that count, as a subquery of all rows and a condition. */
export interface Counted {
  rows: string
  where: string
}

/** Sums of decimals stop at 38 digits, so wide ones are added in two parts, cut this many digits from the right. */
const LOW_DIGITS = 20
/** A double scaled to about this many bits is a whole number, and fits a bigint. */
const WHOLE_BITS = 58

export function wholeSum(column: string, type: DataType, { where }: Counted): Plan {
  const scale = type.kind === 'decimal' ? type.scale : 0
  const wide = `CAST(${column} AS decimal(38,${scale}))`
  const unit = `CAST('1e${LOW_DIGITS - scale}' AS decimal(38,${scale}))`
  const isNarrow = type.kind !== 'decimal' || type.precision <= LOW_DIGITS
  const parts = isNarrow ? [wide] : [`${wide} % ${unit}`, `CAST(${wide} DIV ${unit} AS decimal(38,0))`]
  return {
    parts: parts.map((part) => `sum(${part}) FILTER (WHERE ${where})`),
    finish: ([low = null, high]) =>
      low === null ? null : (low as bigint) + ((high ?? 0n) as bigint) * 10n ** BigInt(LOW_DIGITS),
  }
}

/**
 * Spark's own sum rounds at every row, and over millions of rows drifts by more than a comparison allows. So the
 * values of each binary exponent are added as whole numbers, and those few totals are added here.
 */
export function floatSum(column: string, { rows, where }: Counted): Plan {
  const value = `double(${column})`
  const isFinite = `abs(${value}) < double('Infinity')`
  // Applied twice, since the whole factor may be more than a double can hold.
  const shift = `int((${WHOLE_BITS} - log2(abs(${value}))) / 2)`
  const shifted = `SELECT ${value} AS x, ${shift} AS shift FROM ${rows} WHERE ${where} AND ${isFinite} AND ${value} != 0`
  const total = 'sum(CAST(bigint(x * pow(2, shift) * pow(2, shift)) AS decimal(38,0)))'
  const totals = `SELECT shift, ${total} AS total FROM (${shifted}) GROUP BY shift`
  return {
    parts: [
      `sum(IF(${isFinite}, 0, ${value})) FILTER (WHERE ${where})`,
      `(SELECT collect_list(struct(shift, total)) FROM (${totals}))`,
    ],
    finish: ([unbounded = null, groups]) => (unbounded === 0 ? addUp(groups as [number, bigint][]) : unbounded),
  }
}

function addUp(groups: [shift: number, total: bigint][]): number {
  const terms = groups.flatMap(([shift, total]) => {
    const rounded = Number(total)
    return [rounded, Number(total - BigInt(rounded))].map((part) => part / 2 ** shift / 2 ** shift)
  })
  return exactSum(Float64Array.from(terms))
}
