import { describe, expect, it } from 'vitest'
import { FORMATTER } from '../report/run.js'
import { inProject } from '../support/project.js'
import { shop } from './unit-tests-project.js'

const MODELS = {
  base: `select id from {{ source('raw', 'orders') }}`,
  middle: `select id from {{ ref('base') }}`,
  top: `{{ config(post_hook='analyze') }} select id from {{ ref('middle') }}`,
  broken: `select nothing(1) as id`,
  lonely: 'select 1 as id',
}
const FILES = {
  ...shop(MODELS, 'sources: [{ name: raw, tables: [{ name: orders }] }]', 'postgres'),
  'features/support/steps.js': `import 'cucumber-frames/steps'`,
  'features/models.feature': `
    Feature: Models
      Background:
        Given the dbt project "../shop"
      Scenario: Top
        Given the table "base":
          | id |
          | 1  |
        When I run the dbt model "top"
        Then the result has 1 row
      Scenario: Broken
        When I run the dbt model "broken"
        Then the result has 1 row`,
}

describe('the report of dbt models', () => {
  it.each([[[]], [['--parallel', '2']]])('shows those that run, and lists the others: %j', async (more) => {
    await inProject(FILES, async (project) => {
      const formats = ['md', 'html'].flatMap((kind) => ['--format', `"${FORMATTER}":"report.${kind}"`])
      await project.cucumber({ args: [...formats, ...more] })
      const [markdown, page] = [project.read('report.md'), project.read('report.html')]
      expect(markdown).toMatch(/\| top +\| base +\| top +\|.*\[Top\]/)
      expect(markdown).toMatch(/\| broken +\|.*\[Broken\]/)
      expect(markdown.match(/Actual output/g)).toHaveLength(1)
      expect(markdown).toContain(
        [
          '## dbt models that no scenario runs\n',
          '- Not used: lonely',
          '- Only given as a table: base',
          '- Only built for another model or for data tests: middle\n',
        ].join('\n'),
      )
      expect(page).toContain('<h3>Not used</h3><p>lonely</p>')
      for (const report of [markdown, page]) {
        expect(report).toContain('translated from PostgreSQL')
        expect(report).toMatch(/hook of .*top.* is not run/)
        expect(report).not.toContain('result of top')
      }
    })
  })
})
