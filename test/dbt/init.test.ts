import { readdirSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { inProject, type Project } from '../support/project.js'
import { MODELS, shop } from './unit-tests-project.js'

const SOURCE = 'sources: [{ name: raw, tables: [{ name: orders }] }]\n'

/** Cucumber looks for a package from its own folder, which a linked project does not hold. */
function run(project: Project) {
  project.write({ 'cucumber.mjs': project.read('cucumber.mjs').replace(/^ *format.*$/gm, '') })
  return project.cucumber()
}

describe('init --dbt', () => {
  it('writes a passing example for a model, which fails when the model changes', async () => {
    const clock = `select id, now() as seen from {{ source('raw', 'orders') }}`
    await inProject(shop({ clock, stg_orders: MODELS.stg_orders, tiers: MODELS.tiers_v1 }, SOURCE), async (project) => {
      const before = readdirSync(project.path('shop'), { recursive: true })
      expect(await project.cli('init', '--dbt', 'shop')).toMatchObject({ code: 0, stderr: '' })
      expect(project.read('cucumber.mjs')).toContain(`{ strict: 2, dtypes: 'numpy', dbt: { project: 'shop' } }`)
      expect(project.read('features/example.feature')).toContain('When I run the dbt model "stg_orders"')
      expect(() => project.read('features/example.sql')).toThrow('ENOENT')
      expect(await project.cli('lint', '--strict')).toMatchObject({ code: 0 })
      expect(await run(project)).toMatchObject({ code: 0, outcomes: [{ status: 'PASSED' }] })
      expect(readdirSync(project.path('shop'), { recursive: true })).toEqual(before)

      project.write({ 'shop/models/stg_orders.sql': MODELS.stg_orders.replace('lower', 'upper') })
      expect(await run(project)).toMatchObject({ outcomes: [{ status: 'FAILED' }] })
    })
  })

  it('takes rows from a seed, and an adapter in place of a profile', async () => {
    const files = {
      ...shop({ names: `select upper(name) as name from {{ ref('people') }}` }, ''),
      'shop/profiles.yml': '',
      'shop/seeds/people.csv': 'id,name\n1,Ada\n2,Bo\n3,Cy\n4,Di\n',
    }
    await inProject(files, async (project) => {
      expect(await project.cli('init', '--dbt', 'shop', '--adapter', 'postgres')).toMatchObject({ code: 0 })
      expect(project.read('features/example.feature')).toMatch(/\| CY +\|\n$/)
      expect(await run(project)).toMatchObject({ code: 0, outcomes: [{ status: 'PASSED' }] })
    })
  })

  it('counts the rows of a long result', async () => {
    await inProject(shop({ days: 'select * from range(400)' }, ''), async (project) => {
      await project.cli('init', '--dbt', 'shop')
      expect(project.read('features/example.feature')).toMatch(/Then the result has 400 rows\n$/)
      expect(await run(project)).toMatchObject({ code: 0, outcomes: [{ status: 'PASSED' }] })
    })
  })

  it('says what to fill in, and keeps a configuration', async () => {
    const paid = `select id from {{ source('raw', 'orders') }} where status = 'paid'`
    await inProject({ ...shop({ paid }, SOURCE), 'cucumber.json': '{}' }, async (project) => {
      const { stdout } = await project.cli('init', '--dbt', 'shop')
      expect(stdout).toContain('Fill in the tables of features/example.feature.')
      expect(stdout).toContain(`{ frames: { dbt: { project: 'shop' } } }`)
      expect(project.read('features/example.feature')).toContain('status: string')
      expect(project.read('cucumber.json')).toBe('{}')
    })
  })

  it('writes nothing for a folder that is no dbt project', async () => {
    await inProject({}, async (project) => {
      const { code, stderr } = await project.cli('init', '--dbt', 'shop')
      expect([code, readdirSync(project.folder)]).toEqual([2, ['node_modules', 'package.json']])
      expect(stderr).toContain('has no dbt_project.yml')
    })
  })
})
