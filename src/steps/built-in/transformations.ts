import { expectFailure } from '../../world/expect-failure.js'
import { runAsAsked } from '../../world/run.js'
import type { StepDefinition } from '../definition.js'

export const transformationSteps: StepDefinition[] = [
  {
    keyword: 'When',
    pattern: 'I run the transformation "name"[ on "input"][ as "output"]',
    summary: 'Runs a transformation from the support code. Its input is by default the table last given or produced.',
    example: 'When I run the transformation "copy" on "orders" as "copied"',
    run({ scenario }, name: string, input?: string, output?: string) {
      const job = scenario.transformations.get(name)
      return scenario.step((state) => runAsAsked(scenario, state, { job, name, input, output }))
    },
  },
  {
    keyword: 'Then',
    pattern: 'the transformation "name"[ on "input"] fails with "text"',
    summary: 'Runs a transformation, which must fail with that text in its message.',
    example: 'Then the transformation "convert" fails with "no rate"',
    run({ scenario }, name: string, input: string | undefined, text: string) {
      const job = scenario.transformations.get(name)
      return scenario.step((state) => expectFailure(scenario, state, { job, name, input }, text))
    },
  },
]
