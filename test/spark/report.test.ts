import { expect, it } from 'vitest'
import { IMPORTS, partOf, report } from '../report/run.js'
import { doc } from './support.js'

it('the report shows the first rows of what Spark computed, and its diff', async () => {
  const feature = `Feature: A
    Scenario: Large
      When I run the SQL as "numbers":\n${doc('select id + 7000 as n from range(0, 500, 1, 1)')}
      And I show the table "numbers"
    Scenario: Wrong
      When I run the SQL:\n${doc("select 'a' as k, 1 as n")}
      Then the result is:
        | k | n |
        | a | 2 |`
  const files = { 'features/a.feature': feature, 'features/support/steps.js': IMPORTS }
  const { markdown } = await report(files, { env: { FRAMES_ENGINE: 'spark' } })
  expect(partOf(markdown, 'Large').match(/500 rows\n[^]*?\| 7019 \|\n\n\*480 rows not shown/g)).toHaveLength(2)
  expect(partOf(markdown, 'Wrong')).toContain('| a | ~~2~~ → **1** |')
})
