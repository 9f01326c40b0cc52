import type { DataFrame } from 'nodejs-polars'

/** For each row of each frame, the number of its group. */
export interface Groups {
  actual: Int32Array
  expected: Int32Array
  count: number
}

/** Groups the rows of two frames by their hash in `columns`. Equal rows share a group; unequal ones very rarely do. */
export function groupByHash(actual: DataFrame, expected: DataFrame, columns: string[]): Groups {
  const rows = actual.height + expected.height
  const groups = new Int32Array(rows)
  const split = (count: number) => ({
    actual: groups.subarray(0, actual.height),
    expected: groups.subarray(actual.height),
    count,
  })
  if (columns.length === 0) return split(1)

  const hashes = new BigUint64Array(rows)
  hashes.set(hashesOf(actual, columns))
  hashes.set(hashesOf(expected, columns), actual.height)
  const halves = new Int32Array(hashes.buffer)

  // An open-addressed table of the first row with each hash. A Map would take five times the time and memory.
  const shift = Math.clz32(rows * 1.5)
  const firstRows = new Int32Array(2 ** (32 - shift)).fill(-1)
  let count = 0
  for (let row = 0; row < rows; row++) {
    const low = halves[2 * row]!
    const high = halves[2 * row + 1]!
    let at = Math.imul(low ^ high, 0x9e3779b1) >>> shift
    let first = firstRows[at]!
    while (first !== -1 && (halves[2 * first] !== low || halves[2 * first + 1] !== high)) {
      at = (at + 1) & (firstRows.length - 1)
      first = firstRows[at]!
    }
    if (first === -1) firstRows[at] = row
    groups[row] = first === -1 ? count++ : groups[first]!
  }
  return split(count)
}

function hashesOf(data: DataFrame, columns: string[]): BigUint64Array {
  return data
    .select(...columns)
    .hashRows()
    .rechunk()
    .toTypedArray() as BigUint64Array
}
