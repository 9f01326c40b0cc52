import { expect, it } from 'vitest'
import { inProject } from '../support/project.js'
import { coldCache, dbtProject, given, gives, profile, run } from './projects.js'

const env = coldCache()

it.each([
  ['bigquery', "# don't"],
  ['snowflake', "// don't"],
])("finds a %s model's parents and mutants after %j", (adapter, comment) => {
  const files = {
    ...dbtProject('shop', {
      'profiles.yml': profile('shop', `type: ${adapter}, schema: a, dataset: a`),
      'models/stg.sql': 'select 1 as n',
      'models/m.sql': `${comment}\nselect 'it\\'s' as s, n from {{ ref('stg') }} where n > 1`,
    }),
    'features/a.feature': `Feature: F\nScenario: S\nGiven the dbt project "shop"\n${given('stg', 'n;1;2')}${run('m')}${gives("s,n;it's,2")}`,
    'features/s.js': "import 'cucumber-frames/steps'",
  }
  return inProject(files, async (project) => {
    const { stdout, stderr } = await project.node('node_modules/cucumber-frames/dist/cli/main.js', {
      args: ['mutate'],
      env,
    })
    expect(stdout, stderr).toContain('5 of 5 mutants noticed')
  })
})
