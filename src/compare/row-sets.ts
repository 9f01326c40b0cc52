/** The row numbers below `count` that pass `keep`. */
export function rowsThat(count: number, keep: (row: number) => boolean): Uint32Array {
  const rows = new Uint32Array(count)
  let size = 0
  for (let row = 0; row < count; row++) if (keep(row)) rows[size++] = row
  return rows.subarray(0, size)
}

export function allRows(count: number): Uint32Array {
  const rows = new Uint32Array(count)
  for (let row = 0; row < count; row++) rows[row] = row
  return rows
}

/** The rows that a pairing gives no partner. */
export function unpairedRows(pairing: Int32Array): Uint32Array {
  return pairing.includes(-1) ? rowsThat(pairing.length, (row) => pairing[row] === -1) : new Uint32Array()
}

/** Turns a pairing round: for each of `count` actual rows, its expected row, or -1. */
export function invert(pairing: Int32Array, count: number): Int32Array {
  const inverse = new Int32Array(count).fill(-1)
  for (let row = 0; row < pairing.length; row++) if (pairing[row]! >= 0) inverse[pairing[row]!] = row
  return inverse
}
