import { parseTolerance } from '../../compare/tolerance.js'
import type { TotalRef } from '../../world/expect-totals.js'
import type { StepDefinition } from '../definition.js'

const TOTAL = 'the (sum|minimum|maximum|distinct count) of "column" in TABLE'

const toleranceIn = (text?: string) => (text === undefined ? undefined : parseTolerance(text))

export const totalSteps: StepDefinition[] = [
  {
    keyword: 'Then',
    pattern: `${TOTAL} is VALUE[, within VALUE]`,
    statesRows: () => true,
    summary: 'A total has this value, which is written as a cell is. Nulls are skipped.',
    example: 'Then the sum of "amount" in the result is 10.50, within 0.01',
    async run({ scenario }, ...[aggregate, column, ref, value, within]: [...TotalRef, string, string?]) {
      const { expectTotal } = await import('../../world/expect-totals.js')
      const tolerance = toleranceIn(within)
      return scenario.step((state) => expectTotal(state, [aggregate, column, ref], value, tolerance))
    },
  },
  {
    keyword: 'Then',
    pattern: `${TOTAL} equals ${TOTAL}[, within VALUE]`,
    summary: 'Two totals agree: exactly, or for floats within the default tolerance. Nulls are skipped.',
    example: 'Then the sum of "revenue" in the result equals the sum of "amount" in the table "orders"',
    async run({ scenario }, ...values: [...TotalRef, ...TotalRef, string?]) {
      const { expectSameTotal } = await import('../../world/expect-totals.js')
      const [left, right] = [values.slice(0, 3), values.slice(3, 6)] as [TotalRef, TotalRef]
      const tolerance = toleranceIn(values[6])
      return scenario.step((state) => expectSameTotal(state, left, right, tolerance))
    },
  },
]
