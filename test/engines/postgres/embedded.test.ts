import { expect, it } from 'vitest'
import { inProject } from '../../support/project.js'
import { expects, given } from '../../support/steps.js'
import { describePostgres } from './scenarios.js'

const env = { FRAMES_ENGINE: 'postgres', FRAMES_PYTHON: 'no-python' }

describePostgres('The embedded PostgreSQL', env)

it('serves accept and mutate, with no Python', () => {
  const files = {
    'features/q.sql': 'select n from t where n >= 2',
    'features/a.feature': `Feature: F\nScenario: S\n${given('t', 'n;1;3')}When I run the SQL file "q.sql"\n${expects('the result is', 'n;9')}`,
    'features/s.js': "import 'cucumber-frames/steps'",
  }
  return inProject(files, async (project) => {
    const cli = (...args: string[]) => project.node('node_modules/cucumber-frames/dist/cli/main.js', { args, env })
    expect(await cli('accept', '--yes')).toMatchObject({ code: 0 })
    const { stdout, stderr } = await cli('mutate')
    expect(stdout, stderr).toMatch(/>= becomes >\n[^]*Given the table "t":\s+\| n \|\s+\| 2 \|/)
  })
})
