import fc from 'fast-check'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { attempt } from '../../../src/errors.js'
import { defineGenerator, frame, generateFrames, pl, schemaOf, toRows, toTable } from '../../../src/index.js'
import { parsePattern, wholeValueRegExp } from '../../../src/quality/pattern.js'

const one = (column, options = {}) =>
  [...generateFrames({ columns: [{ column: 'a', ...column }], count: 1, rows: 200, ...options })][0]
const valuesOf = (column, options = {}) => toRows(one(column, options)).map((row) => row.a)

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllEnvs()
})

describe('generateFrames', () => {
  const columns = [{ column: 'a', type: 'int' }]
  const texts = (options) => Array.from(generateFrames({ columns, ...options }), toTable)

  it('gives 10 different frames of 10 rows', () => {
    expect(Array.from(generateFrames({ columns }), (df) => df.height)).toEqual(Array(10).fill(10))
    expect(new Set(texts({})).size).toBe(10)
  })

  it('is lazy, transforms each frame, and can be iterated again', () => {
    const transform = vi.fn((df) => df.lazy().select(pl.col('a').alias('b')))
    const frames = generateFrames({ columns, count: Infinity, transform })
    const [[first], [again]] = [frames, frames]
    expect(transform).toHaveBeenCalledTimes(2)
    expect(first.columns).toEqual(['b'])
    expect(toRows(again)).toEqual(toRows(first))
  })

  it('follows the seed', () => {
    expect(texts({ seed: 1 })).toEqual(texts({ seed: 1 }))
    expect(texts({ seed: 1 })).not.toEqual(texts({ seed: 2 }))
    expect(texts({ seed: 'random' })).not.toEqual(texts({ seed: 'random' }))
    vi.stubEnv('FRAMES_SEED', '2')
    expect(texts({})).toEqual(texts({ seed: 2 }))
  })

  it('leaves a column as it is when another is added', () => {
    const [wider] = generateFrames({ columns: [{ column: 'z', type: 'string' }, ...columns] })
    expect(toTable(wider.select('a'))).toBe(texts({})[0])
  })

  it('takes a range of sizes', () => {
    const heights = Array.from(generateFrames({ columns, rows: { min: 0, max: 2 }, count: 30 }), (df) => df.height)
    expect(new Set(heights)).toEqual(new Set([0, 1, 2]))
  })

  it('builds a large frame', () => {
    const [df] = generateFrames({
      rows: 30_000,
      columns: [
        { column: 'id', type: 'int', values: 'between 1 and 30000', unique: true },
        { column: 'boss', type: 'bigint', values: 'found in this.id' },
      ],
    })
    expect([df.height, df.getColumn('id').nUnique()]).toEqual([30_000, 30_000])
    expect(df.getColumn('boss').max()).toBeLessThanOrEqual(30_000)
  })

  it.each([
    [undefined, 'takes options with columns'],
    [{ columns: [] }, 'no columns'],
    [{ columns: ['a'] }, 'is an object'],
    [{ columns: [{ colum: 'a', type: 'int' }] }, 'no key "colum"'],
    [{ columns, row: 3 }, 'Did you mean "rows"?'],
    [{ columns, rows: -1 }, 'not -1'],
    [{ columns, rows: 1.5 }, 'not 1.5'],
    [{ columns, count: -1 }, 'count is -1'],
    [{ columns, seed: 'x' }, 'The seed is x'],
    [{ columns, transform: () => 1 }, 'returned a number'],
    [{ columns: [{ column: 'a', type: 'int', nulls: 10 }] }, 'from 0% to 100%'],
    [{ columns: [{ column: 'a', type: 'int', values: 'found in c.id' }] }, 'option tables'],
  ])('refuses %j', (options, words) => {
    expect(() => [...generateFrames(options)]).toThrow(words)
  })
})

describe('the whole range of a type', () => {
  it.each([
    ...['string', 'tinyint', 'smallint', 'int', 'bigint', 'UInt8', 'UInt64', 'float', 'double', 'boolean', 'binary'],
    ...['decimal(38,10)', 'decimal(2,2)', 'date', 'timestamp', 'timestamp(Europe/Paris)', 'time', 'duration'],
    ...['array<array<string>>', 'map<double,array<date>>', 'struct<a:binary,b:struct<c:decimal(4,1)>>'],
  ])('%s is varied, and prints as a table that reads back', (type) => {
    const df = one({ type, nulls: '10%' })
    expect(schemaOf(df)).toEqual([{ name: 'a', type }])
    expect(new Set(toTable(df).split('\n')).size).toBeGreaterThan(type === 'boolean' ? 5 : 50)
    expect(toRows(frame(toTable(df)))).toEqual(toRows(df))
  })

  it.each([
    ['int', [0, -(2 ** 31), 2 ** 31 - 1, 1, -1]],
    ['bigint', [0n, -(2n ** 63n), 2n ** 63n - 1n]],
    ['decimal(4,2)', ['0.00', '-99.99', '99.99', '0.01']],
    ['double', [0, Number.MAX_VALUE, -Number.MAX_VALUE]],
    ['string', ['', ' ', 'é', '日本語']],
    ['date', ['2024-02-29', '0001-01-01', '9999-12-31']],
    ['array<int>', [[]]],
  ])('%s has its edges in the first ten rows', (type, edges) => {
    expect(valuesOf({ type }, { rows: 10 })).toEqual(expect.arrayContaining(edges))
  })

  it('has finite floats, no nulls, and the hour that clocks repeat', () => {
    for (const type of ['float', 'double']) expect(valuesOf({ type }, { rows: 2000 }).every(Number.isFinite)).toBe(true)
    expect(valuesOf({ type: 'array<int>' }).flat()).not.toContain(null)
    expect(valuesOf({ type: 'timestamp(Europe/Paris)' })).toContain('2024-10-27 02:00:00+01:00')
  })
})

describe('values', () => {
  it.each([
    ['int', 'between -3 and 3', -3, 3],
    ['double', 'between 0.25 and 0.5', 0.25, 0.5],
    ['double', 'between 1 and Infinity', 1, Infinity],
    ['decimal(3,2)', 'between 1.5 and 2', '1.50', '2.00'],
    ['date', 'between 2024-01-30 and 2024-03-01', '2024-01-30', '2024-03-01'],
    ['time', 'between 09:00 and 17:00', '09:00:00', '17:00:00'],
    ['string', 'one of b, "a, z", c', 'a, z', 'c'],
    ['int', 'sequence', 1, 200],
    ['date', 'sequence', '2024-01-01', '2024-07-18'],
    ['int', 'faker number.int {"min": 1, "max": 6}', 1, 6],
  ])('%s %s reaches both ends and no further', (type, values, low, high) => {
    const sorted = valuesOf({ type, values }).sort((a, b) => (a < b ? -1 : 1))
    expect([sorted[0], sorted.at(-1)]).toEqual([low, high])
  })

  it.each([
    String.raw`[A-Z]{3}-\d+`,
    'a|b.c',
    String.raw`[^ -~]\S\s\W`,
    String.raw`\p{Lu}[а-я]{2}`,
    String.raw`\w+@\w+\.com`,
  ])('matches %s', (pattern) => {
    const whole = new RegExp(`^(?:${pattern})$`, 'u')
    const values = valuesOf({ type: 'string', values: `matches ${pattern}` })
    expect(values.filter((value) => !whole.test(value) || /\p{Cc}/u.test(value))).toEqual([])
    expect(new Set(values).size).toBeGreaterThan(20)
  })

  it('has nulls at their rate, beside unique values too', () => {
    const present = valuesOf({ type: 'smallint', nulls: 0.25, unique: true }, { rows: 2000 }).filter((a) => a !== null)
    expect(present.length / 2000).toBeCloseTo(0.75, 1)
    expect(new Set(present).size).toBe(present.length)
    expect(new Set(valuesOf({ type: 'int', nulls: '100%' }))).toEqual(new Set([null]))
  })

  it.each([
    [{ type: 'tinyint' }, 256],
    [{ type: 'string', values: 'matches [a-j]{2}' }, 100],
    [{ type: 'string', values: 'faker date.month' }, 12],
    [{ type: 'tinyint', values: 'sequence' }, 127],
    [{ type: 'struct<a:boolean,b:boolean>' }, 4],
  ])('uses up the unique values of %j, and then says so', (column, rows) => {
    expect(new Set(valuesOf({ ...column, unique: true }, { rows }).map((a) => JSON.stringify(a))).size).toBe(rows)
    expect(() => one({ ...column, unique: true }, { rows: rows + 1 })).toThrow(`unique values, but only ${rows} can`)
  })

  it('lets nulls make up for unique values only as far as their share', () => {
    const column = { type: 'int', values: 'between 1 and 5', unique: true }
    expect(valuesOf({ ...column, nulls: '50%' }, { rows: 10 })).toHaveLength(10)
    expect(() => one({ ...column, nulls: '10%' }, { rows: 20 })).toThrow('20 rows need 18 unique values, but only 5')
  })

  it("keeps the user's numbers in what it suggests", () => {
    expect(() => one({ type: 'int', values: 'is between 1 and 3' })).toThrow('Did you mean: between 1 and 3?')
  })

  it('takes keys from another table', () => {
    const tables = { c: frame('| id |\n| 4 |\n| NULL |\n| 9 |') }
    expect(new Set(valuesOf({ type: 'bigint', values: 'found in c.id' }, { tables }))).toEqual(new Set([4n, 9n]))
  })

  it('refuses keys that go round in a circle', () => {
    const found = (column, other) => ({ column, type: 'int', values: `found in this.${other}` })
    expect(() => [...generateFrames({ columns: [found('a', 'b'), found('b', 'a')] })]).toThrow('that is found in it')
  })
})

describe('Faker', () => {
  it('gives the same dates on any day and in any zone', () => {
    const dates = () => [
      valuesOf({ type: 'date', values: 'faker date.birthdate' }),
      valuesOf({
        type: 'timestamp',
        values: 'faker date.between {"from": "2020-01-01T00:00", "to": "2020-01-02 00:00"}',
      }),
    ]
    const today = dates()
    vi.useFakeTimers({ now: new Date('2077-07-07') })
    vi.stubEnv('TZ', 'Asia/Tokyo')
    expect(dates()).toEqual(today)
  })

  it('speaks the locale of the column, or else of the options', () => {
    const month = { type: 'string', values: 'faker date.month' }
    expect(valuesOf({ ...month, locale: 'pt-br' }, { locale: 'de' })).toContain('Março')
    expect(valuesOf(month, { locale: 'de' })).toContain('März')
  })

  it.each([
    ['decimal(6,2)', 'finance.amount', /^"\d+\.\d\d"$/],
    ['string', 'helpers.arrayElement ["x"]', /^"x"$/],
    ['string', 'string.fromCharacters "y", 3', /^"yyy"$/],
    ['string', 'string.numeric(4)', /^"\d{4}"$/],
    ['struct<code:string>', 'finance.currency', /^{"code":"[A-Z]{3}"}$/],
    ['array<double>', 'location.nearbyGPSCoordinate', /^\[.+,.+\]$/],
  ])('fills a %s from %s', (type, call, pattern) => {
    expect(JSON.stringify(valuesOf({ type, values: `faker ${call}` })[0])).toMatch(pattern)
  })

  it.each([
    ['helpers.fake "since {{date.past}}"', "prints dates in the machine's zone"],
    ['string.alpha 1e9', 'one value took over 1,000,000 random numbers'],
  ])('refuses %s', (call, message) => {
    expect(() => valuesOf({ type: 'string', values: `faker ${call}` })).toThrow(message)
  })
})

describe('matches', () => {
  it('makes text for a pattern that JavaScript would take years to test', () => {
    for (const text of valuesOf({ type: 'string', values: 'matches (a*)*a{50}' })) expect(text).toMatch(/^a{50,}$/)
  })

  it('gives only text that matches, whatever the pattern', () => {
    const atoms = ['a', '.', 'é', '😀', '[^a]', '[a-c😀]', '[\\W\\d]', '\\S', '\\s', '\\.', '\\u00e9', '(a|b)']
    const piece = fc.oneof(
      fc.constantFrom('^', '$', '|'),
      fc.tuple(fc.constantFrom(...atoms), fc.constantFrom('', '?', '*', '+?', '{2}', '{0,2}')).map((it) => it.join('')),
    )
    let met = 0
    const property = fc.property(fc.array(piece, { minLength: 1, maxLength: 4 }), (pieces) => {
      const pattern = pieces.join('')
      const texts = attempt(() => valuesOf({ type: 'string', values: `matches ${pattern}` }, { rows: 10 })) ?? []
      met += Number(texts.length > 0)
      const regexp = wholeValueRegExp(parsePattern(pattern))
      expect(texts.filter((text) => !regexp.test(text as string))).toEqual([])
    })
    fc.assert(property, { seed: 1, numRuns: 100 })
    expect(met).toBeGreaterThan(50)
  })
})

describe('defineGenerator', () => {
  it('names a generator that has a seeded Faker and seeded chance', () => {
    defineGenerator('pet', ({ faker, random }) => new Map([[faker.animal.type(), Math.floor(random() * 3)]]))
    const pets = () => valuesOf({ type: 'map<string,int>', values: 'pet' })
    expect(pets()).toEqual(pets())
    expect(new Set(pets().flatMap((pet) => [...pet.values()]))).toEqual(new Set([0, 1, 2]))
    expect(() => one({ type: 'int', values: 'pets' })).toThrow('Did you mean: pet?')
  })

  it('replaces the default of a type, at any depth', () => {
    defineGenerator({ type: 'UInt16' }, () => 5)
    expect(new Set(valuesOf({ type: 'array<uint16>' }).flat())).toEqual(new Set([5]))
    expect(valuesOf({ type: 'UInt16', values: 'one of 6' })[0]).toBe(6)
  })

  it.each([
    [() => 1.5, '"1.5" does not fit the type int'],
    [() => undefined, 'undefined does not fit'],
    [async () => 1, 'cannot be async'],
    [() => JSON.parse('{'), 'The generator failed'],
  ])('refuses what %s gives', (values, words) => {
    expect(() => one({ type: 'int', values })).toThrow(words)
  })

  it('refuses a name that could never be used', () => {
    expect(() => defineGenerator('between us', () => 1)).toThrow('built in')
    expect(() => defineGenerator('x', 1)).toThrow('got a number')
  })

  it('guesses at a mistyped kind of values', () => {
    expect(() => one({ type: 'int', values: 'betwen 1 and 2' })).toThrow('Did you mean: between 1 and 10?')
  })
})
