/** Small enough that no sum of doubles scaled by it overflows. */
const SCALE = 2 ** -64

/** A sum with nothing rounded until the end, so that it does not depend on the order of the rows. */
export function exactSum(values: Float64Array): number {
  const infinite = values.reduce((sum, value) => (Number.isFinite(value) ? sum : sum + value), 0)
  if (infinite !== 0) return infinite
  const sum = sumInParts(values)
  return Number.isFinite(sum) ? sum : sumInParts(values.map((value) => value * SCALE)) / SCALE
}

/** Of a sample, by Welford's method, which gives exactly 0 for equal values. */
export function standardDeviation(values: Float64Array): number | null {
  if (values.length < 2) return values.some(Number.isNaN) ? NaN : null
  let [mean, squares] = [0, 0]
  values.forEach((value, index) => {
    const gap = value - mean
    mean += gap / (index + 1)
    squares += gap * (value - mean)
  })
  return Math.sqrt(squares / (values.length - 1))
}

/** Shewchuk's method: the running sum is a list of doubles, small to large, that keeps every rounding error. */
function sumInParts(values: Float64Array): number {
  const parts: number[] = []
  let size = 0
  for (let carried of values) {
    let kept = 0
    for (let i = 0; i < size; i++) {
      const sum = carried + parts[i]!
      const taken = sum - carried
      const error = carried - (sum - taken) + (parts[i]! - taken)
      if (error !== 0) parts[kept++] = error
      carried = sum
    }
    if (!Number.isFinite(carried)) return carried
    parts[kept] = carried
    size = kept + 1
  }
  return parts.slice(0, size).reduceRight((sum, part) => sum + part, 0)
}
