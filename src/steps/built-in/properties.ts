import { parseOptions } from '../../compare/options.js'
import type { TableRef } from '../../world/case.js'
import { expectProperty, properties } from '../../world/properties/define.js'
import type { StepDefinition } from '../definition.js'

export const propertySteps: StepDefinition[] = [
  {
    keyword: 'Then',
    pattern: 'the result does not depend on row order[, OPTIONS]',
    summary: 'Does the runs again with the rows of their inputs in other orders. The result must have the same rows.',
    example: 'Then the result does not depend on row order',
    async run({ scenario }, text?: string) {
      const [options, { expectAnyRowOrder }] = [parseOptions(text), await import('../../world/properties/row-order.js')]
      await expectAnyRowOrder(scenario, options)
    },
  },
  {
    keyword: 'Then',
    pattern: 'running it again on the result changes nothing[, OPTIONS]',
    summary: 'Does the last run again, on its own output. It must give the same rows.',
    example: 'Then running it again on the result changes nothing',
    async run({ scenario }, text?: string) {
      const [options, { expectIdempotent }] = [
        parseOptions(text),
        await import('../../world/properties/idempotence.js'),
      ]
      await scenario.step((state) => expectIdempotent(scenario, state, options))
    },
  },
  {
    keyword: 'Then',
    pattern: 'TABLE has the property "name"',
    statesRows: () => true,
    summary: 'Applies a test that the support code names with defineProperty.',
    example: 'Then the result has the property "adds up to the paid orders"',
    run({ scenario }, ref: TableRef, name: string) {
      const property = properties.get(name)
      return scenario.step((state) => expectProperty(state, ref, name, property))
    },
  },
]
