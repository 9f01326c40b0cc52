import { describe, expect, it } from 'vitest'
import { readYaml } from '../../src/files/yaml.js'
import { file } from './support.js'

const read = (text: string | Buffer, options = {}) => readYaml(file('t.yaml', text), options)

describe('a YAML file', () => {
  it('gives its value and the line of each part', () => {
    const { value, placeOf } = read('\ufeffbase: &b {n: 1}\r\nlist:\r\n  - 1\r\n  - <<: *b\r\n    m: 2\r\n')
    expect(value).toEqual({ base: { n: 1 }, list: [1, { n: 1, m: 2 }] })
    const lines = [[], ['list'], ['list', 1, 'm'], ['list', 1, 'absent']].map((keys) => placeOf(keys).split(':').at(-1))
    expect(lines).toEqual(['1', '2', '5', '4'])
    expect(read('# nothing').value).toBeNull()
  })

  it('keeps scalars as written when asked', () => {
    expect(read('a: &a {n: 007}\nb: {<<: *a, m: null}', { asText: true }).value).toEqual({
      a: { n: '007' },
      b: { n: '007', m: 'null' },
    })
  })

  it('allows many plain uses of one anchor', () => {
    expect(read(`- &a [1, 2]\n${'- *a\n'.repeat(500)}`).value).toHaveLength(501)
  })

  const laughs = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`)

  it.each([
    ['a: 1\na: 2', 't.yaml:2: The key "a" appears twice.'],
    ['a: 1\n---\nb: 2', 't.yaml:2: A second YAML document starts here.'],
    ['```yaml\na: 1\n```', 't.yaml:1: This is a Markdown code fence.'],
    ['a:\n  - b:\u00a01', 't.yaml:2: This line has a no-break space'],
    ['a:\n\u00a0\u00a0b: 1', 't.yaml:2: This line has a no-break space'],
    [Buffer.from('a: \xcf\xf0\xe8\xe2\xe5\xf2', 'latin1'), 'neither UTF-8 nor Windows-1252. Save it as UTF-8.'],
    ['a: &a [*a]', 't.yaml:1: The alias *a needs a whole anchor above it.'],
    [['a0: &a0 x', ...laughs].join('\n'), 'Its aliases stand for more than 100,000 values, which is the limit.'],
    ['['.repeat(100_000), 'It nests more than 32 levels deep, which is the limit.'],
    ['- '.repeat(100_000), 'It nests more than 32 levels deep, which is the limit.'],
  ])('names a fault (%#)', (text, message) => {
    expect(() => read(text)).toThrow(message)
  })
})
