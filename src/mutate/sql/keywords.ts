import { isComma, isQuery, spanOf, splitAt } from '../../sql/outline.js'
import type { Change, Kind, Level } from './change.js'

const JOINS: Record<string, string> = {
  '': 'left',
  inner: 'left',
  left: 'inner',
  right: 'inner',
  full: 'left',
  semi: 'anti',
  anti: 'semi',
}
const OPPOSITES = ['min max', 'arg_min arg_max', 'min_by max_by', 'first last', 'first_value last_value', 'lag lead']
  .concat('least greatest', 'floor ceil', 'bool_and bool_or', 'logical_and logical_or', 'rank dense_rank')
  .map((pair) => pair.split(' ') as [string, string])
const FUNCTIONS = new Map([
  ...OPPOSITES,
  ...OPPOSITES.map(([one, other]) => [other, one] as const),
  ...Object.entries({ sum: 'max', avg: 'max', median: 'avg', row_number: 'rank', ceiling: 'floor' }),
])

/** Changes of joins, set operations, `distinct`, `true` and `false`, and calls. */
export function keywordChanges({ sql, items }: Level): Change[] {
  return items.flatMap(({ word }, i): Change[] => {
    const at = (offset: number) => items[i + offset]?.word ?? ''
    const put = (kind: Kind, text: string, first = 0, last = 0) => [
      { ...spanOf(items.slice(i + first, i + last + 1)), kind, text },
    ]
    if (word === 'true' || word === 'false') return put('boolean', String(word === 'false'))
    if (word === 'distinct')
      return /^(?:is|not|union|except|intersect)$/.test(at(-1)) || at(1) === 'on' ? [] : put('distinct', '')
    if (word === 'union' && at(1) === 'all') return put('union', 'union distinct', 0, 1)
    if (word === 'union') return put('union', 'union all', 0, Number(at(1) === 'distinct'))
    if (word === 'join') {
      const first = at(-1) === 'outer' ? -2 : -1
      if (/^(?:cross|positional)$/.test(at(-1))) return []
      return at(first) && Object.hasOwn(JOINS, at(first))
        ? put('join', `${JOINS[at(first)]} join`, first)
        : put('join', 'left join')
    }

    if (at(1) !== '(') return []
    const [first, second] = splitAt(items[i + 1]!.inner!, isComma)
    const span = first && spanOf(first.items)
    const argument = span && sql.slice(span.start, span.end)
    if (/^(?:coalesce|ifnull|nvl|nullif)$/.test(word) && second)
      return put('coalesce', first!.items.length > 1 ? `(${argument})` : argument!, 0, 1)
    if (word === 'count' && /^[*1]?$/.test(argument ?? '')) return put('function', 'max(1)', 0, 1)
    if (word === 'count') return first!.items[0]!.word === 'distinct' ? [] : put('function', 'count(*)', 0, 1)
    return FUNCTIONS.has(word) ? put('function', FUNCTIONS.get(word)!) : []
  })
}

const ENDS_KEYS = /^(?:partition|order|limit|offset|fetch|rows|range|groups|union|except|intersect)$/

/** Drops each key of a window's partition, and turns each key of an order that picks rows or values. */
export function windowChanges({ items, within }: Level): Change[] {
  const picksRows = (within === '(' && !isQuery(items)) || items.some(({ word }) => /^(?:limit|fetch)$/.test(word))
  return splitAt(items, ({ word }) => ENDS_KEYS.test(word)).flatMap(({ after, items: [by, ...list] }): Change[] => {
    if (by!.word !== 'by') return []
    const keys = splitAt(list, isComma).map((key) => key.items)
    if (after?.word === 'partition') {
      if (keys.length === 1) return [{ ...spanOf([after, ...list]), kind: 'partition', text: '' }]
      return keys.map((key) => ({ ...spanOf(key), kind: 'partition', text: 'null' }))
    }
    if (after?.word !== 'order' || !picksRows) return []
    return keys.map((key) => {
      const direction = key.find(({ word }) => word === 'asc' || word === 'desc')
      if (direction) return { ...spanOf([direction]), kind: 'order', text: direction.word === 'asc' ? 'desc' : 'asc' }
      const { end } = key.at(key.at(-2)?.word === 'nulls' ? -3 : -1)!
      return { start: end, end, kind: 'order', text: ' desc' }
    })
  })
}
