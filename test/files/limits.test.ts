import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { MIB } from '../../src/files/limits.js'
import { inProject } from '../support/project.js'
import { readerOf } from './support.js'
import { workbook } from './workbook.js'

const times = <T>(count: number, make: (i: number) => T) => Array.from({ length: count }, (_, i) => make(i))

describe('the limits on a file', () => {
  it('let through a gzipped file that is larger than its last member says', () => {
    const members = [gzipSync('a\n1'), gzipSync(' '.repeat(17 * MIB)), gzipSync('\n2')]
    expect(readerOf('t.csv.gz')(Buffer.concat(members))).toEqual(['a int', '1', '2'])
  })

  it('refuse a gzipped file by the size that it states', () => {
    const bytes = gzipSync(Buffer.alloc(17 * MIB))
    bytes.writeUInt32LE(501 * MIB, bytes.length - 4)
    expect(() => readerOf('t.csv.gz')(bytes)).toThrow('more than 500 MiB, which is the limit')
  })

  it('refuse too many columns', () => {
    expect(() => readerOf('t.csv')(','.repeat(100_000))).toThrow('more than 100,000 columns')
  })

  it('refuse small files that would fill a small heap', async () => {
    const files = {
      'sparse.json': times(5000, (i) => `{"k${i}": 1}`).join('\n'),
      'dense.json.gz': gzipSync(`{"a": [${'0,'.repeat(5e6)}0]}`),
      'ragged.txt': `${'a '.repeat(5000)}\n${'a\n'.repeat(5000)}`,
      'far.xlsx': workbook({ Data: times(5000, () => ['<c r="XFD1"><v>1</v></c>']) }),
      'run.js': `
        import { readTable, readWords } from 'cucumber-frames'
        for (const name of ['sparse.json', 'dense.json.gz', 'ragged.txt', 'far.xlsx']) {
          try {
            await (name.endsWith('txt') ? readWords : readTable)(name)
          } catch ({ message }) {
            console.log(message)
          }
        }`,
    }
    const env = { NODE_OPTIONS: '--max-old-space-size=128' }
    const { stdout } = await inProject(files, (project) => project.node('run.js', { env }))
    expect(stdout.match(/: It is too large for the \d+ MiB of memory/g)).toHaveLength(4)
  })
})
