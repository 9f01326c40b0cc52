import { isQuery, spanOf, type Item } from '../../sql/outline.js'
import type { Edit } from '../../sql/statements.js'

/**
 * DuckDB gives the tree of a query alone. These edits make one of a statement that writes, with every expression where it
 * was. Undefined if it has no expressions.
 */
export function asQuery(items: readonly Item[]): Edit[] | undefined {
  const find = (from: number, ...words: string[]) => items.findIndex(({ word }, i) => i >= from && words.includes(word))
  const put = (text: string, first: number, last = first): Edit[] =>
    first === -1 || last < first ? [] : [{ ...spanOf(items.slice(first, last + 1)), text }]
  const verb = items[0]!.word === 'with' ? find(0, 'select', 'from', 'insert', 'update', 'delete', 'merge') : 0
  const conflict = items.findIndex(({ word }, i) => word === 'on' && items[i + 1]?.word === 'conflict')
  const tail = put('', conflict === -1 ? find(0, 'returning') : conflict, items.length - 1)
  const query = items.findIndex((_, i) => i > verb && isQuery(items.slice(i, i + 1)))

  switch (items[verb]?.word) {
    case 'create': {
      const as = find(0, 'as')
      const isTable = items[as + 1]?.word === 'table'
      if (as === -1 || find(0, 'type') === 1) return undefined
      return put(isTable || isQuery(items.slice(as + 1)) ? '' : 'select', 0, as + Number(isTable))
    }
    case 'insert':
      return query === -1 ? undefined : [...put('', verb, query - 1), ...tail]
    case 'copy':
      return query === 1 ? [...put('', 0), ...put('', 2, items.length - 1)] : undefined
    case 'delete':
      return [...put('', verb), ...put(',', find(verb, 'using')), ...tail]
    case 'update':
      return [...put('select', verb, find(verb, 'set')), ...tail]
    case 'merge': {
      const first = find(verb, 'when')
      const actions = items.flatMap(({ word }, i) => (i > first && MERGE_WORDS.test(word) ? put('', i) : []))
      const lists = items.flatMap(({ word }, i) => (i > first && Object.hasOwn(MERGE_LISTS, word) ? i : []))
      const starts = lists.filter(
        (i) => items[i]!.word !== 'and' || /^(?:matched|source|target)$/.test(items[i - 1]!.word),
      )
      return [
        ...put('from', verb, verb + 1),
        ...put('join', find(verb, 'using')),
        ...put('select 0', first, find(first, 'matched')),
        ...starts.flatMap((i) =>
          put(MERGE_LISTS[items[i]!.word]!, i, items[i]!.word === 'when' ? find(i, 'matched') : i),
        ),
        ...actions,
        ...items.flatMap(({ word }, i) =>
          i > first && /^(?:insert|update)$/.test(items[i - 1]!.word) && /[(*]/.test(word) ? put('', i) : [],
        ),
        ...tail,
      ]
    }
  }
  return []
}

/** The conditions and values of a merge's branches become one select list. */
const MERGE_LISTS: Record<string, string> = { when: ',0', and: ',', set: ',', values: ',' }
const MERGE_WORDS = /^(?:by|source|target|name|then|update|insert|delete|do|nothing)$/
