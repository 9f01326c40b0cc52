import { chmodSync, chownSync, linkSync, readdirSync, statSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { writeText, writeWhole } from '../../src/files/drafts.js'
import { inProject } from '../support/project.js'

describe.skipIf(process.platform === 'win32')('a file that is written again', () => {
  it('keeps its mode and its owner', () =>
    inProject({ a: 'old' }, (project) => {
      chmodSync(project.path('a'), 0o666)
      if (process.getuid() === 0) chownSync(project.path('a'), 1234, 4321)
      const { mode, uid, gid } = statSync(project.path('a'))
      writeText(project.path('a'), 'new')
      expect(statSync(project.path('a'))).toMatchObject({ mode, uid, gid, size: 3 })
    }))

  it('keeps its hard links', () =>
    inProject({ a: 'the old text' }, (project) => {
      linkSync(project.path('a'), project.path('b'))
      writeText(project.path('a'), 'new')
      expect(project.read('b')).toBe('new')
    }))
})

it('leaves nothing of a file that could not be finished', () =>
  inProject({}, (project) => {
    const fill = () => {
      throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' })
    }
    expect(() => writeWhole([{ path: project.path('new/a'), fill }])).toThrow()
    expect(readdirSync(project.path('new'))).toEqual([])
  }))
