import { expect, it } from 'vitest'
import { inProject } from '../support/project.js'

const COMPARISON = `Feature: F
Scenario: S
Given the table "t":
| name |
| Möhr |
Then the table "t" is:
| name |
| Mähr |`

const FILES = {
  'features/support/steps.js': "import 'cucumber-frames/steps'",
  // Read as UTF-8, both names would become the same garbled text.
  'features/a.feature': Buffer.from(COMPARISON, 'latin1'),
  'features/b.feature': 'Feature: F\nScenario: S\nGiven the table "t":\n| <a> |\nExamples:\n| a |\n| x | y',
  'features/c.feature.md': `# Feature: F
## Scenario: S
* Given the table "t":
  | <a> |
### Examples:
  | a |
  | --- |
  | x |
  | - |`,
  'features/d.feature.md': '# Feature: F\n## Scenario: S\n* Given the table "t":\n| a |\n  | 1 |\n  | 2 |',
  'features/e.feature.md': '# Feature: F\n## Scenario: S\n* Given the table "t":\n| a |\n| 1 |',
}

it('fails a step when Cucumber did not read what was written', () =>
  inProject(FILES, async (project) => {
    const { outcomes } = await project.cucumber()
    expect(outcomes.map(({ message }) => message)).toEqual([
      expect.stringContaining('a.feature:5: The file is not in UTF-8'),
      expect.stringContaining('b.feature:7: "y" comes after the last |'),
      expect.stringContaining('c.feature.md:9: A Markdown feature drops any row with a cell of dashes'),
      expect.stringContaining('d.feature.md:4: This row would be lost'),
      expect.stringContaining('e.feature.md:3: This step needs a table under it. In a Markdown feature, indent'),
    ])
  }))
