import { expect, it } from 'vitest'
import { formsOf } from '../../src/steps/forms.js'
import { BUILT_IN_STEPS } from '../../src/steps/language.js'
import { inProject } from '../support/project.js'
import { describeScenarios } from '../support/scenarios.js'

it("every built-in step yields to a user's own", () => {
  const texts = BUILT_IN_STEPS.flatMap(({ pattern }) => formsOf(pattern))
  const files = {
    'features/a.feature': `Feature: F\n${texts.map((text) => `Scenario: S\n* ${text}`).join('\n')}`,
    'features/steps.js': `import { Given } from '@cucumber/cucumber'\nGiven(/^.*$/, () => 'skipped')
      await import('cucumber-frames/steps')\nawait import('cucumber-frames/everyday')`,
  }
  return inProject(files, async (project) => {
    const { outcomes } = await project.cucumber()
    expect(outcomes.map(({ status }) => status)).toEqual(texts.map(() => 'SKIPPED'))
  })
})

const support = `import { Given } from '@cucumber/cucumber'\nimport { loadPhrases } from 'cucumber-frames/steps'
  Given('the table "mine" is empty', () => {})\nloadPhrases('w.phrases')`
const files = {
  'w.phrases': 'Feature: W\nScenario: the result has 7 rows\nThen the result has 1 row',
}

describeScenarios(
  'a step of ours',
  { support, files, background: 'Given the table "t":\n| a |\n| 1 |' },
  ({ passes, fails }) => {
    passes("yields to the user's step", 'Then the table "mine" is empty')
    fails('still runs for other texts', 'Then the table "t" is empty', 'has 1 row')
    passes("yields to the team's phrase", 'When I run the SQL:\n"""\nfrom t\n"""\nThen the result has 7 rows')
  },
)
