import { spanOf, splitAt, type Item } from '../../sql/outline.js'
import type { Change, Level } from './change.js'

const FILTERS = ['where', 'having', 'qualify', 'on']
const ENDS_EXPRESSION = new Set([
  ...FILTERS,
  ...', select from when then else as group order limit offset fetch window using set returning by asc desc'.split(' '),
  ...'union except intersect join left right inner full cross natural semi anti asof positional distinct'.split(' '),
])
const ALWAYS = /^(?:true|1\s*=\s*1)$/i

/** Swaps each `and` and `or`, and drops each condition of a filter or of such a chain. */
export function conditionChanges({ sql, items }: Level): Change[] {
  return splitAt(items, (_, i) => endsExpression(items, i)).flatMap(({ after, items: expression }) => {
    const operands = operandsOf(expression)
    const isFilter = FILTERS.includes(after?.word ?? '') && items[items.indexOf(after!) - 1]?.word !== 'distinct'
    // The `or` of `create or replace` joins no conditions.
    if ((operands.length === 1 && !isFilter) || /^(?:create|insert)$/.test(expression[0]!.word)) return []
    return operands.flatMap(({ after: joint, items: operand }, i): Change[] => {
      const span = spanOf(operand)
      const joints = [joint, operands[i + 1]?.after].flatMap((each) => each?.word ?? [])
      const neutral = joints.length > 0 && !joints.includes('and') ? 'false' : 'true'
      const swap = joint && { ...spanOf([joint]), kind: 'and/or' as const, text: joint.word === 'and' ? 'or' : 'and' }
      const drop = !ALWAYS.test(sql.slice(span.start, span.end)) && {
        ...span,
        kind: 'condition' as const,
        text: neutral,
      }
      return [swap, drop].filter((change) => !!change)
    })
  })
}

function endsExpression(items: readonly Item[], i: number): boolean {
  const word = (offset: number) => items[i + offset]?.word ?? ''
  const isCall = /^(?:left|right)$/.test(word(0)) && word(1) === '('
  const isComparison = (at: number) => word(at) === 'distinct' && /^(?:is|not)$/.test(word(at - 1))
  return ENDS_EXPRESSION.has(word(0)) && !isCall && !isComparison(0) && !isComparison(-1)
}

function operandsOf(expression: readonly Item[]): ReturnType<typeof splitAt> {
  let isBetween = false
  return splitAt(expression, ({ word }) => {
    const joins = word === 'or' || (word === 'and' && !isBetween)
    if (word === 'between' || word === 'and') isBetween = word === 'between'
    return joins
  })
}

/** Keeps each branch of a `case` from being taken. */
export function caseChanges({ sql, items, within }: Level): Change[] {
  if (within !== 'case') return []
  const never = items[0]?.word === 'when' ? 'false' : 'null'
  return splitAt(items, ({ word }) => /^(?:when|then|else)$/.test(word)).flatMap(({ after, items: part }): Change[] => {
    const span = spanOf(part)
    if (after?.word === 'when') return [{ ...span, kind: 'case', text: never }]
    const isNull = /^null$/i.test(sql.slice(span.start, span.end))
    return after?.word === 'else' && !isNull ? [{ ...span, kind: 'case', text: 'null' }] : []
  })
}
