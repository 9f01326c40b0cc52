import type { DataFrame } from 'nodejs-polars'
import { slot, takeRows } from '../tables/polars.js'
import { storageOf } from '../tables/storage.js'
import { isNested, MAX_PRECISION, scalarsOf } from '../types/model.js'
import type { Sides } from './align.js'
import type { ColumnRule } from './column-rule.js'
import { groupByHash, type Groups } from './hash-groups.js'
import { UNPAIRED } from './matching.js'
import { pairInMemory, type Pairing } from './pair-in-memory.js'
import { allRows, rowsThat } from './row-sets.js'
import { doubtfulRows, polarsDecides } from './sure-matches.js'

/** Whether the frames are large enough for Polars to pay, and stored alike so that it can compare them. */
export function suitsPolars({ actual, expected, rules }: Sides): boolean {
  if ((actual.isSmall && expected.isSmall) || rules.length === 0) return false
  const scalars = rules.flatMap((rule) => scalarsOf(rule.type))
  if (scalars.some((type) => type.kind === 'decimal' && type.precision > MAX_PRECISION)) return false
  return String(storageOf(actual.data)) === String(storageOf(expected.data))
}

/**
 * Pairs the rows of large frames. Rows are grouped by the hash of their exact columns and paired off within each group,
 * and Polars then checks every pair on its real values. Only groups with a doubtful pair are redone in JavaScript.
 */
export function pairInPolars(sides: Sides): Pairing {
  const { actual, expected, rules } = sides
  if (actual.height === 0 || expected.height === 0) return new Int32Array(expected.height).fill(UNPAIRED)
  const groups = groupByHash(actual.data, expected.data, slotsOf(rules, isHashable))
  const sizes = sizesOf(groups)
  const loose = sizes.some((size) => size > 2) ? slotsOf(rules, (rule) => !isHashable(rule) && isSortable(rule)) : []
  const pairing = pairOff(groups, sortedRows(actual.data, loose), sortedRows(expected.data, loose))

  const paired = rowsThat(expected.height, (row) => pairing[row] !== UNPAIRED)
  const partners = paired.map((row) => pairing[row]!)
  const wanted = paired.length === expected.height ? expected.data : takeRows(expected.data, paired)
  const doubtful = doubtfulRows(takeRows(actual.data, partners), wanted, rules)

  const final = rules.every(polarsDecides)
  const unsettled = new Uint8Array(groups.count)
  for (const index of doubtful) {
    const row = paired[index]!
    const group = groups.expected[row]!
    pairing[row] = UNPAIRED
    if (!final || sizes[group]! > 2) unsettled[group] = 1
  }
  if (doubtful.length > 0) redoInMemory(sides, groups, unsettled, pairing)
  return pairing
}

export function isHashable(rule: ColumnRule): boolean {
  return rule.isExact && isSortable(rule) && rule.type.kind !== 'float'
}

function isSortable({ type }: ColumnRule): boolean {
  return !isNested(type) && type.kind !== 'void'
}

function slotsOf(rules: readonly ColumnRule[], pick: (rule: ColumnRule) => boolean): string[] {
  return rules.flatMap((rule, i) => (pick(rule) ? [slot(i)] : []))
}

/** How many rows each group has, on both sides together. */
function sizesOf({ actual, expected, count }: Groups): Uint32Array {
  const sizes = new Uint32Array(count)
  for (let row = 0; row < actual.length; row++) sizes[actual[row]!]!++
  for (let row = 0; row < expected.length; row++) sizes[expected[row]!]!++
  return sizes
}

function sortedRows(data: DataFrame, by: string[]): Uint32Array {
  if (by.length === 0) return allRows(data.height)
  const sorted = data.lazy().withRowIndex('row').sort(by, false, false, true).select('row').collectSync()
  return sorted.getColumn('row').rechunk().toTypedArray() as Uint32Array
}

/** Pairs the first with the first in each group, the second with the second, and so on. */
function pairOff(groups: Groups, actualOrder: Uint32Array, expectedOrder: Uint32Array): Pairing {
  const first = new Int32Array(groups.count).fill(UNPAIRED)
  const next = new Int32Array(actualOrder.length)
  for (let i = actualOrder.length - 1; i >= 0; i--) {
    const row = actualOrder[i]!
    next[row] = first[groups.actual[row]!]!
    first[groups.actual[row]!] = row
  }
  const pairing = new Int32Array(expectedOrder.length)
  for (let i = 0; i < expectedOrder.length; i++) {
    const group = groups.expected[expectedOrder[i]!]!
    const partner = (pairing[expectedOrder[i]!] = first[group]!)
    if (partner !== UNPAIRED) first[group] = next[partner]!
  }
  return pairing
}

function redoInMemory(
  { actual, expected, rules }: Sides,
  groups: Groups,
  unsettled: Uint8Array,
  pairing: Pairing,
): void {
  const found = rowsThat(actual.height, (row) => unsettled[groups.actual[row]!] === 1)
  const wanted = rowsThat(expected.height, (row) => unsettled[groups.expected[row]!] === 1)
  const redone = pairInMemory({ actual: actual.take(found), expected: expected.take(wanted), rules })
  wanted.forEach((row, i) => (pairing[row] = found[redone[i]!] ?? UNPAIRED))
}
