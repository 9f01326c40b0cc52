import { execFileSync, spawnSync } from 'node:child_process'
import { renameSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { Project, ROOT } from '../support/project.js'

/** Add the commit of each release here. */
const RELEASES = ['5991eae', 'b20fa64']

/** What passed must pass. What failed may since have been given a meaning, or a better message. */
const ONLY_PASSING = `import { describeScenarios as all } from './all-scenarios.js'
export const describeScenarios = (title, setup, declare) =>
  all('released: ' + title, setup, ({ passes }) => {
    passes('nothing', '')
    declare({ passes, fails() {} })
  })`

const git = (...args: string[]) => spawnSync('git', args, { cwd: ROOT, maxBuffer: 2 ** 28 })

for (const release of RELEASES) {
  // A shallow clone has no history.
  describe.skipIf(git('cat-file', '-e', release).status !== 0)(`with the built package, ${release}`, () => {
    let project: Project

    beforeAll(() => {
      project = new Project({}, false)
      execFileSync('tar', ['-x'], { cwd: project.folder, input: git('archive', release).stdout })
      for (const name of ['dist', 'node_modules']) symlinkSync(join(ROOT, name), project.path(name), 'junction')
      renameSync(project.path('test/support/scenarios.ts'), project.path('test/support/all-scenarios.ts'))
      const manual = project.read('test/support/manual.ts').replace(/if \(status === 'FAILED'\) .*/, '')
      project.write({ 'test/support/scenarios.ts': ONLY_PASSING, 'test/support/manual.ts': manual })
    })
    afterAll(() => project.remove())

    it('passes and lints its examples', async () => {
      const { code, stdout, outcomes } = await project.cucumber()
      expect([code, outcomes.length > 5], stdout).toEqual([0, true])
      expect(await project.cli('lint')).toMatchObject({ code: 0 })
    })

    it("passes the scenarios of its tests and its manual's examples", async () => {
      const picked = ['test/steps', 'test/world', 'test/docs', '-t', '^released: |the (feature|program) at line']
      const { code, stdout, stderr } = await project.node('node_modules/vitest/vitest.mjs', {
        args: ['run', ...picked],
      })
      expect(code, stdout + stderr).toBe(0)
      expect(Number(/Tests +(\d+) passed/.exec(stdout)[1])).toBeGreaterThan(100)
    })
  })
}
