import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import type { Outcome } from './outcomes.js'
import { Project, type Files, type RunOptions } from './project.js'

interface Setup extends RunOptions {
  /** Support code, which has all of the package's exports as `frames`. */
  support?: string
  files?: Files
  /** Steps that run before each scenario. */
  background?: string
}

/** A text that the message holds, a pattern that it matches, or a function that asserts on it. */
type Expectation = string | RegExp | ((message: string, outcome: Outcome) => void)

interface Scenarios {
  passes(name: string, steps: string): void
  /** Every step but the last passes, and the last fails. */
  fails(name: string, steps: string, expected: Expectation, ...more: Expectation[]): void
}

const IMPORTS = `import 'cucumber-frames/steps'\nimport * as frames from 'cucumber-frames'\n`

/** Declares scenarios as tests. They are written to features/test.feature and run in one real cucumber-js process. */
export function describeScenarios(title: string, setup: Setup, declare: (scenarios: Scenarios) => void) {
  describe(title, () => {
    const parts = ['Feature: Test', ...(setup.background ? [`Background:\n${setup.background}`] : [])]
    let project: Project
    let run: Awaited<ReturnType<Project['cucumber']>>

    const add = (name: string, steps: string, check: (outcome: Outcome) => void) => {
      parts.push(`Scenario: ${name}\n${steps}`)
      it(name, () => {
        const outcomes = run.outcomes.filter((outcome) => outcome.name === name)
        expect(outcomes, run.stderr).toHaveLength(1)
        check(outcomes[0])
      })
    }

    beforeAll(async () => {
      const support = IMPORTS + (setup.support ?? '')
      project = new Project({
        'features/test.feature': parts.join('\n'),
        'features/support/steps.js': support,
        ...setup.files,
      })
      run = await project.cucumber(setup)
    })
    afterAll(() => project.remove())

    declare({
      passes: (name, steps) => add(name, steps, ({ status, printed }) => expect(status, printed).toBe('PASSED')),
      fails: (name, steps, ...expected) => add(name, steps, (outcome) => expectFailure(outcome, expected)),
    })
  })
}

function expectFailure(outcome: Outcome, expectations: Expectation[]) {
  expect(outcome, outcome.printed).toMatchObject({ status: 'FAILED', reachedLastStep: true })
  for (const expected of expectations) {
    if (typeof expected === 'function') expected(outcome.message, outcome)
    else if (typeof expected === 'string') expect(outcome.message).toContain(expected)
    else expect(outcome.message).toMatch(expected)
  }
}
