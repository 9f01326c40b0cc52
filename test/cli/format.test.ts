import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { inProject } from '../support/project.js'

const feature = (table: string) => `\ufeffFeature: F\r\n  Scenario: S\r\n    Given a step\r\n${table}`
const [RAGGED, ALIGNED] = [feature('  |é|\r\n  |bb|\r\n'), feature('  | é  |\r\n  | bb |\r\n')]

describe('format', () => {
  it('names ragged files with --check, and rewrites only those without it', () =>
    inProject({ 'features/a.feature': RAGGED, 'features/deep/b.feature': ALIGNED }, async (project) => {
      const checked = await project.cli('format', '--check')
      expect(checked.code).toBe(1)
      expect(checked.stdout).toContain(`${join('features/a.feature')}:4:1: This table is not aligned.`)
      expect(checked.stdout).not.toContain('b.feature')
      expect(project.read('features/a.feature')).toBe(RAGGED)

      const untouched = statSync(project.path('features/deep/b.feature')).mtimeMs
      expect((await project.cli('format')).code).toBe(0)
      expect(project.read('features/a.feature')).toBe(ALIGNED)
      expect(statSync(project.path('features/deep/b.feature')).mtimeMs).toBe(untouched)
      expect(readdirSync(project.path('features'))).toEqual(['a.feature', 'deep'])
      expect((await project.cli('format', '--check')).code).toBe(0)
    }))

  it('leaves the bytes of a file that it cannot read, says why, and goes on', () => {
    const files = {
      'features/broken.feature': Buffer.from(`${RAGGED}nonsense`),
      'features/latin.feature': Buffer.from(RAGGED.slice(1), 'latin1'),
      'features/utf16.feature': Buffer.from(RAGGED, 'utf16le'),
    }
    return inProject({ ...files, 'features/z.feature': RAGGED }, async (project) => {
      const { code, stdout } = await project.cli('format')
      expect(code).toBe(1)
      expect(stdout).toMatch(
        /broken.feature:6:1: .*nonsense[^]*latin.feature:4:4: .*UTF-8[^]*utf16.feature:1:1: .*UTF-16/,
      )
      for (const [name, bytes] of Object.entries(files)) expect(readFileSync(project.path(name))).toEqual(bytes)
      expect(project.read('features/z.feature')).toBe(ALIGNED)
    })
  })

  it.skipIf(process.platform === 'win32')('keeps a link and the permissions', () =>
    inProject({ 'real.feature': RAGGED }, async (project) => {
      chmodSync(project.path('real.feature'), 0o660)
      symlinkSync('real.feature', project.path('link.feature'))
      await project.cli('format', 'link.feature')
      expect(project.read('real.feature')).toBe(ALIGNED)
      expect(lstatSync(project.path('link.feature')).isSymbolicLink()).toBe(true)
      expect(statSync(project.path('real.feature')).mode & 0o777).toBe(0o660)
    }),
  )
})
