import type { Frame } from '../tables/frame.js'
import { takeSides, type Sides } from './align.js'
import { ColumnRule } from './column-rule.js'
import { UNPAIRED } from './matching.js'
import type { Pairing } from './pair-in-memory.js'
import { isHashable } from './pair-in-polars.js'
import { distinctRows, pairRows } from './pair.js'

/** Setting every row beside every other is kept to this many cells. */
const MOST_CELLS = 1_000_000
const KEYS_TRIED = 5

/** Pairs rows that have no match with the rows they most likely were. This shapes the message, never the verdict. */
export function pairChanges(sides: Sides, extra: Uint32Array, missing: Uint32Array, keyedBy: string[]): Pairing {
  if (extra.length * missing.length * sides.rules.length <= MOST_CELLS) {
    return pairByLikeness(takeSides(sides, extra, missing), keyedBy)
  }
  const leftoversIn = (names: string[], ruleOf: (rule: ColumnRule) => ColumnRule) => {
    const rules = names.map((name) => ruleOf(sides.rules[sides.expected.indexOf(name)]!))
    return takeSides(
      { actual: sides.actual.select(names), expected: sides.expected.select(names), rules },
      extra,
      missing,
    )
  }
  if (keyedBy.length) return pairRows(leftoversIn(keyedBy, (rule) => rule))
  const candidates = sides.expected.names.filter((_, i) => isHashable(exact(sides.rules[i]!)))
  for (const name of candidates.slice(0, KEYS_TRIED)) {
    const key = leftoversIn([name], exact)
    if (hasNoRepeats(key.actual) && hasNoRepeats(key.expected)) return pairRows(key)
  }
  return new Int32Array(missing.length).fill(UNPAIRED)
}

const exact = ({ type }: ColumnRule) => new ColumnRule(type)
const hasNoRepeats = (frame: Frame) => distinctRows(frame).length === frame.height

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
