import type { Sides } from './align.js'
import { ColumnRule } from './column-rule.js'
import { UNPAIRED } from './matching.js'
import type { Pairing } from './pair-in-memory.js'
import { isHashable } from './pair-in-polars.js'
import { distinctRows, pairRows } from './pair.js'

/** Setting every row beside every other is kept to this many cells. */
const MOST_CELLS = 1_000_000
const KEYS_TRIED = 5

/** Pairs rows that have no match with the rows they most likely were. This shapes the message, never the verdict. */
export function pairChanges(leftovers: Sides, keyedBy: readonly string[]): Pairing {
  const { actual, expected, rules } = leftovers
  if (actual.height * expected.height * rules.length <= MOST_CELLS) return pairByLikeness(leftovers, keyedBy)
  const keys = keyedBy.length ? keyedBy : apparentKey(leftovers)
  if (keys.length === 0) return new Int32Array(expected.height).fill(UNPAIRED)
  const keyRules = keys
    .map((name) => rules[expected.indexOf(name)]!)
    .map((rule) => (keyedBy.length ? rule : new ColumnRule(rule.type)))
  return pairRows({ actual: actual.select(keys), expected: expected.select(keys), rules: keyRules })
}

/** Pairs the most alike first. Rows must share their key or, with no key, at least half of their cells. */
function pairByLikeness({ actual, expected, rules }: Sides, keyedBy: readonly string[]): Pairing {
  const keys = keyedBy.map((name) => expected.indexOf(name))
  const candidates: { a: number; e: number; shared: number }[] = []
  for (let e = 0; e < expected.height; e++) {
    for (let a = 0; a < actual.height; a++) {
      const same = rules.map((rule, i) => rule.matches(actual.values(i)[a]!, expected.values(i)[e]!))
      const shared = same.filter(Boolean).length
      if (keys.length ? keys.every((i) => same[i]) : shared * 2 >= rules.length) candidates.push({ a, e, shared })
    }
  }
  candidates.sort((x, y) => y.shared - x.shared || Math.abs(x.a - x.e) - Math.abs(y.a - y.e))

  const pairing = new Int32Array(expected.height).fill(UNPAIRED)
  const taken = new Set<number>()
  for (const { a, e } of candidates) {
    if (pairing[e] !== UNPAIRED || taken.has(a)) continue
    pairing[e] = a
    taken.add(a)
  }
  return pairing
}

/** The first column with no repeats on either side. */
function apparentKey({ actual, expected, rules }: Sides): string[] {
  const candidates = expected.names.filter((_, i) => isHashable(new ColumnRule(rules[i]!.type))).slice(0, KEYS_TRIED)
  const key = candidates.find((name) =>
    [actual, expected].every((frame) => distinctRows(frame.select([name])).length === frame.height),
  )
  return key === undefined ? [] : [key]
}
