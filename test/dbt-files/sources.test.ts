import { symlinkSync, utimesSync } from 'node:fs'
import { relative } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { expect, it } from 'vitest'
import { mayConfigure, readSources } from '../../src/dbt/sources.js'
import { inProject, type Project } from '../support/project.js'

const empty = (paths: string[]) => Object.fromEntries(paths.map((path) => [path, '']))
const pathsIn = ({ folder }: Project, settings = {}) =>
  readSources(folder, settings)
    .map(({ path }) => relative(folder, path).replaceAll('\\', '/'))
    .sort()

it('finds what dbt reads, and not what it writes', () => {
  const read = ['.dbtignore', 'dbt_packages/p/dbt_project.yml', 'dbt_packages/p/any/m.sql', 'dbt_project.yml']
  read.push(
    'models/.generated/m.sql',
    'macros/m.sql',
    'models/target/m.sql',
    'models/m.py',
    'models/m.yaml',
    'seeds/s.csv',
    'tests/t.sql',
  )
  const unread = ['target/m.sql', 'features/t.csv', 'README.md', 'dbt_packages/p/integration_tests/m.sql']
  return inProject(empty([...read, ...unread]), (project) => expect(pathsIn(project)).toEqual(read.sort()))
})

it('follows the folders that the project names', () =>
  inProject(empty(['models/a.sql', 'sql/b.sql', 'vendor/p/c.sql']), (project) => {
    const named = { 'model-paths': ['sql'], 'packages-install-path': 'vendor' }
    expect(pathsIn(project, named)).toEqual(['sql/b.sql', 'vendor/p/c.sql'])
    expect(pathsIn(project, { 'model-paths': ["{{ env_var('MODELS') }}"] })).toContain('sql/b.sql')
  }))

it('follows links, and ends at one that leads back', () =>
  inProject(empty(['lib/m.sql', 'models/a.sql']), (project) => {
    symlinkSync(project.path('lib'), project.path('models/linked'), 'junction')
    symlinkSync(project.path('models'), project.path('lib/back'), 'junction')
    expect(pathsIn(project)).toEqual(['models/a.sql', 'models/linked/m.sql'])
  }))

it.each([0, 150])('sees an edit after %i ms that keeps the size and the time', (wait) =>
  inProject({}, async (project) => {
    const digests = new Set()
    for (const text of ['select 1', 'select 2', 'select 3']) {
      project.write({ 'models/m.sql': text })
      utimesSync(project.path('models/m.sql'), 1e9, 1e9)
      await setTimeout(wait)
      digests.add(readSources(project.folder, {})[0].digest)
    }
    expect(digests.size).toBe(3)
  }),
)

it.each([
  ['m.sql', `select {{ var('x') }}`, false],
  ['m.sql', `{{ config(materialized='table') }} select {{ var('x') }}`, false],
  ['m.sql', `{{ config(enabled=var('xy')) }}`, false],
  ['m.sql', `{{ config(enabled=var("x")) }}`, true],
  ['m.sql', `{% set on = var('x') %} {{ config(enabled=on) }}`, true],
  ['m.sql', `{{ config(meta={'a': {'b': 1}}, enabled=var('x')) }}`, true],
  ['m.sql', `{{ config(post_hook="{{ log(':)') }}", enabled=var('x')) }}`, true],
  ['m.sql', `{% macro on() %} {{ var('x') }} {% endmacro %}`, true],
  ['m.yml', `enabled: "{{ var('x') }}"`, true],
])('tells whether a var may configure %s: %s', (path, text, expected) => {
  expect(mayConfigure('x', [{ path, text, digest: '' }])).toBe(expected)
})
