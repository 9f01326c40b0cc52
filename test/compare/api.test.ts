import { describe, expect, it } from 'vitest'
import { assertFrameEqual, compareFrames, frame, pl } from '../../src/index.js'

const column = (type, ...cells) => frame([`v: ${type}`, '***', ...cells].map((cell) => `| ${cell} |`).join('\n'))
const ints = (...cells) => column('int', ...cells)

it.each([
  [ints(2, 1), 'equal', 0],
  [column('bigint', 1, 2), 'schema-differs', 1],
  [ints(1, 2, 2), 'superset', 2],
  [ints(1), 'subset', 3],
  [ints(1, 1), 'rows-differ', 5],
])('gives a verdict and its code', (actual, verdict, code) => {
  expect(compareFrames(actual, ints(1, 2))).toMatchObject({ verdict, code })
})

it.each([
  ['double', 'NaN', 'NaN', '', true],
  ['double', '0.0', '-0.0', 'within 0', true],
  ['double', 'NULL', 'NaN', '', false],
  ['double', '0.30000000000000004', '0.3', '', true],
  ['double', '0.30000000000000004', '0.3', 'within 0', false],
  ['double', '1.00000000001', '1', '', false],
  ['double', '1e-300', '0', '', false],
  ['double', '1.01', '1', 'within 0.01', true],
  ['double', '1.011', '1', 'within 0.01', false],
  ['double', 'Infinity', '1e308', 'within 1000%', false],
  ['double', 'NULL', '0', 'within 1', false],
  ['float', '1.0000001', '1', '', true],
  ['float', '1.00001', '1', '', false],
  ['bigint', '9007199254740993', '9007199254740992', '', false],
  ['bigint', '9007199254740994', '9007199254740992', 'within 1', false],
  ['int', '101', '100', 'within 1%', true],
  ['int', '100', '99', 'within 1%', false],
  ['decimal(10,2)', '1.01', '1.00', 'within 0.01', true],
  ['decimal(10,2)', '1.02', '1.00', 'within 0.019', false],
  ['timestamp', '2024-01-01 00:00:05', '2024-01-01', 'within 5 seconds', true],
  ['timestamp', '2024-01-01 00:00:05.000001', '2024-01-01', 'within 5 seconds', false],
  ['timestamp', '2024-01-01 00:00:01', '2024-01-01', 'within 5', false],
  ['string', '""', 'NULL', '', false],
  ['array<int>', '[1, 2]', '[2, 1]', '', false],
  ['array<double>', '[NaN, -0.0, 1.001]', '[NaN, 0.0, 1]', 'within 0.01', true],
  ['map<string,int>', '{a -> 1, b -> 2}', '{b -> 2, a -> 1}', '', true],
  ['map<string,int>', '{}', 'NULL', '', false],
  ['struct<a:int>', '{"a": null}', 'NULL', '', false],
])('%s %s against %s, %s: equal is %s', (type, actual, expected, options, equal) => {
  expect(compareFrames(column(type, actual), column(type, expected), options).verdict === 'equal').toBe(equal)
})

describe('options', () => {
  const expected = '| id | x |\n| 1 | 1.5 |\n| 2 | 2.5 |'

  it.each([
    ['| id | x |\n| 2 | 2.5 |\n| 1 | 1.5 |', { inOrder: true }, 'equal', 'rows-differ'],
    ['| x | id |\n| 1.5 | 1 |\n| 2.5 | 2 |', { withColumnsInOrder: true }, 'equal', 'schema-differs'],
    ['| id | x |\n| 1 | 1.6 |\n| 2 | 2.5 |', { within: { amount: 0.1, on: 'x' } }, 'rows-differ', 'equal'],
    ['| id | x |\n| 1 | 1.6 |\n| 2 | 2.5 |', { within: { amount: 1, on: 'id' } }, 'rows-differ', 'rows-differ'],
    ['| id | x |\n| 1 | 1.5 |\n| 3 | 2.5 |', { within: 1, keyedBy: 'id' }, 'rows-differ', 'rows-differ'],
    ['| id | x |\n| 1 | a |\n| 2 | b |', { ignoring: ['x'] }, 'schema-differs', 'equal'],
    ['| id | x | y |\n| 1 | 1.5 | |\n| 2 | 2.5 | |', { ignoringOtherColumns: true }, 'schema-differs', 'equal'],
    ['| id |\n| 1 |\n| 2 |', { ignoringOtherColumns: true }, 'schema-differs', 'schema-differs'],
    ['| id: bigint | x: decimal(9,2) |\n| 1 | 1.5 |\n| 2 | 2.5 |', { ignoringTypes: true }, 'schema-differs', 'equal'],
    ['| id: double | x |\n| 1.4 | 1.5 |\n| 2 | 2.5 |', { ignoringTypes: true }, 'schema-differs', 'rows-differ'],
    [`${expected}\n| 2 | 2.5 |`, { ignoringDuplicates: true }, 'superset', 'equal'],
  ])('%j with %j', (actual, options, without, withOptions) => {
    expect(compareFrames(frame(actual), frame(expected)).verdict).toBe(without)
    expect(compareFrames(frame(actual), frame(expected), options).verdict).toBe(withOptions)
  })

  it.each([
    [{ inorder: true }, 'Did you mean "inOrder"?'],
    [{ inOrder: 'no' }, 'takes true or false'],
    [{ within: -1 }, '"-1" is not a tolerance'],
    [{ within: NaN }, '"NaN" is not a tolerance'],
    [{ ignoring: 'idd' }, 'Did you mean "id"?'],
    [{ ignoring: ['id', 'x'] }, 'No column is left'],
    [{ keyedBy: 'id', ignoring: 'id' }, 'which is not compared'],
    ['within 5 seconds on "x"', 'does not suit "x", which is double'],
    ['in ordr', 'Did you mean: in order?'],
    ['ignoring "id" "x"', 'a comma between options'],
  ])('refuses %j', (options, message) => {
    expect(() => compareFrames(frame(expected), frame(expected), options)).toThrow(message)
  })
})

describe('large frames', () => {
  const ids = Array.from({ length: 20_000 }, (_, row) => row)
  const expected = pl.DataFrame({
    id: pl.Series('id', ids, pl.Int32),
    name: ids.map((id) => `n${id % 7}`),
    x: ids.map((id) => id / 3),
  })
  const reversed = expected.sort('id', true)
  const withX = (x) => reversed.withColumns(x.alias('x'))
  const countsOf = (actual, options) => compareFrames(actual, expected, options).counts
  const none = { changed: 0, missing: 0, extra: 0, moved: 0, forbidden: 0 }

  it('are equal in any order, unless the order is asked for', () => {
    expect(countsOf(reversed)).toEqual(none)
    expect(countsOf(expected, 'in order')).toEqual(none)
    expect(countsOf(reversed, 'in order')).toEqual({ ...none, moved: 19_999 })
  })

  it('count changed, missing and extra rows', () => {
    expect(countsOf(withX(pl.when(pl.col('id').lt(10)).then(pl.lit(-1)).otherwise(pl.col('x'))))).toEqual({
      ...none,
      changed: 10,
    })
    expect(countsOf(reversed.slice(1, 20_000))).toEqual({ ...none, missing: 1 })
    expect(countsOf(reversed.vstack(expected.head(2)))).toEqual({ ...none, extra: 2 })
    expect(countsOf(reversed.vstack(expected), 'ignoring duplicates')).toEqual(none)
  })

  it('meet a tolerance only if every row does', () => {
    const noisy = withX(pl.col('x').add(0.0005))
    expect(countsOf(noisy, 'within 0.001')).toEqual(none)
    expect(countsOf(withX(pl.col('x').sub(1e6)), 'within 1%')).toEqual({ ...none, changed: 20_000 })
    expect(countsOf(noisy, 'within 0.0001')).toEqual({ ...none, changed: 20_000 })
  })

  it('show a change in any of the slices that they are checked in', () => {
    const ids = Int32Array.from({ length: 500_001 }, (_, row) => row)
    const values = new Float64Array(ids.length)
    const frameOf = () => pl.DataFrame([pl.Series('id', ids), pl.Series('x', values.slice())])
    const [wanted, edges] = [frameOf(), [0, 249_999, 250_000, 500_000]]
    for (const row of edges) values[row] = 1
    expect(compareFrames(frameOf(), wanted).rows.map(({ actual }) => actual.row - 1)).toEqual(edges)
  })

  it.each([
    ['string', (i) => `k${i}`],
    ['binary', (i) => `0x${i.toString(16).padStart(4, '0')}`],
    ['decimal(10,2)', (i) => `${i}.25`],
    ['double', (i) => (i === 1 ? 'NaN' : `${i}.5`)],
    ['smallint', (i) => i],
    ['date', (i) => `${1000 + i}-01-01`],
    ['timestamp(Asia/Tokyo)', (i) => `${2000 + i}-01-01 10:00`],
    ['time', (i) => `10:00:00.${String(i).padStart(4, '0')}`],
    ['duration', (i) => `${i}s`],
  ])('are paired on a key of the type %s', (type, keyOf) => {
    const rows = Array.from({ length: 3000 }, (_, i) => `| ${i ? keyOf(i) : 'NULL'} | 0 |`)
    const of = (lines) => frame([`| k: ${type} | n: int |`, ...lines].join('\n'))
    expect(compareFrames(of(rows.toReversed()), of(rows)).counts).toEqual(none)
    const changed = rows.with(7, `| ${keyOf(7)} | 1 |`).toReversed()
    expect(compareFrames(of(changed), of(rows)).counts).toEqual({ ...none, changed: 1 })
    // The key repeats only beyond the rows that are sampled, so sorting by it pairs these two wrongly.
    const twins = [1, 2].map((n) => `| ${keyOf(7)} | ${n} |`)
    expect(compareFrames(of([...rows, ...twins]), of([...rows, ...twins.toReversed()])).counts).toEqual(none)
  })

  it('are compared by value, however Polars stores them', () => {
    const stamped = (unit, step) =>
      expected.withColumns(pl.col('id').cast(pl.Int64).mul(pl.lit(step).cast(pl.Int64)).cast(pl.Datetime(unit)))
    const stored = stamped('ms', 1).withColumns(pl.col('name').cast(pl.Categorical))
    expect(compareFrames(stored, stamped('ns', 1e6)).verdict).toBe('equal')
    expect(compareFrames(stored, stamped('ns', 1)).verdict).toBe('rows-differ')
  })
})

it('assertFrameEqual throws the diff, from the line that called it', () => {
  expect(() => assertFrameEqual(ints(1), ints(1))).not.toThrow()
  expect(() => assertFrameEqual(ints(1), ints(1, 2))).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(/^1 row missing/),
      stack: expect.not.stringContaining('compare/api.ts'),
    }),
  )
})

it('compares large frames whose decimals meet in more digits than Polars has', () => {
  const keyed = (type, offset) =>
    frame(`| k | v: ${type} |\n${Array.from({ length: 5001 }, (_, i) => `| ${i} | ${i + offset} |`).join('\n')}`)
  const options = 'ignoring types, ignoring duplicates'
  const { counts } = compareFrames(keyed('decimal(38,0)', 0), keyed('decimal(38,10)', 0.5), options)
  expect(counts).toMatchObject({ changed: 5001, missing: 0, extra: 0 })
})

it('does not round a bigint to meet a double within 0', () => {
  const compare = (whole) =>
    compareFrames(column('bigint', whole), column('double', '9007199254740992'), 'ignoring types, within 0')
  expect(compare('9007199254740992').verdict).toBe('equal')
  expect(() => compare('9007199254740993')).toThrow('The column "v" cannot be compared exactly')
})

it.each([
  [null, 'as an object or a text'],
  [true, 'as an object or a text'],
  ['in any order', 'any order is the default'],
  ['ignoring v', 'in double quotes'],
])('says what to do about the options %j', (options, remedy) => {
  expect(() => compareFrames(ints(1), ints(1), options)).toThrow(remedy)
})
