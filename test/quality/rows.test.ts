import { describe, expect, it } from 'vitest'
import { defineCheck, frame, pl, runChecks, schemaOf, toRows } from '../../src/index.js'
import { column, enlarged, LARGE, resultOf } from './support.js'

defineCheck('is even', (x) => x.modulo(2).eq(0))
defineCheck('is never true', (x) => x.isNull().and(x.isNotNull()))
defineCheck('is rising', (low, high) => low.lt(high))
defineCheck('matches our style', (x) => x.str.startsWith('A'))

/** Which rows pass, as `+` and `-`. The answer must be the same whether or not the frame is large. */
async function marks(df, check, options?) {
  const spec = { name: 'flag', column: 'x', ...(typeof check === 'string' ? { check } : check) }
  const never = { column: 'x', check: 'is never true' }
  const [small, large] = await Promise.all(
    [df, enlarged(df)].map(async (each) => {
      const { invalid } = await runChecks(each, [spec, never], options)
      return toRows(invalid.head(df.height))
        .map(({ flag }) => ({ true: '+', false: '-' })[String(flag)])
        .join('')
    }),
  )
  expect(large).toBe(small)
  return small
}

describe('checks of values', () => {
  const floats = ['-Infinity', '-1', '-0.0', '0.1', 'Infinity', 'NaN', 'NULL']
  it.each([
    ['is not null', '++++++-'],
    ['is not negative', '--+++--'],
    ['is positive', '---++--'],
    ['is at least 0.1', '---++--'],
    ['is at most 0.1', '++++---'],
    ['is greater than -1', '--+++--'],
    ['is less than Infinity', '++++---'],
    ['is between -1 and 0', '-++----'],
    ['is one of 0, NaN', '--+--+-'],
    ['is one of 0.1, NULL', '---+--+'],
    ['is not one of 0, 0.1', '++--++-'],
    ['IS  Not Negative', '--+++--'],
  ])('%s, on NaN, infinities and null', async (check, expected) => {
    for (const type of ['double', 'float']) expect(await marks(column(type, ...floats), check)).toBe(expected)
  })

  it.each([
    ['bigint', ['9007199254740992', '9007199254740993'], 'is greater than 9007199254740992'],
    [
      'decimal(38,2)',
      ['123456789012345678901234567890.01', '123456789012345678901234567890.02'],
      'is one of 123456789012345678901234567890.02',
    ],
    [
      'timestamp',
      ['2024-01-01 00:00:00.000001', '2024-01-01 00:00:00.000002'],
      'is at least 2024-01-01 00:00:00.000001001',
    ],
    [
      'timestamp',
      ['2024-01-01 00:00:00.000000001', '2024-01-01 00:00:00.000001'],
      'is at least 2024-01-01 00:00:00.000001',
    ],
    ['timestamp(Asia/Tokyo)', ['2024-01-01 00:00:00Z', '2023-12-31 23:00:00Z'], 'is less than 2024-01-01 09:00:00'],
    ['date', ['2024-03-01', '2024-02-29'], 'is between 2024-02-01 and 2024-02-29'],
    ['duration', ['0 seconds', '1 second'], 'is positive'],
    ['boolean', ['false', 'true'], 'is one of yes'],
    ['string', ['\uffff', '😀'], 'is greater than \uffff'],
    ['string', ['a', 'a, b'], `is one of Can't, "a, b"`],
    ['string', ['NULL', '"NULL"'], 'is one of "NULL"'],
    ['string', ['x', 'rock and roll'], 'is between "rock and" and "rock and z"'],
    ['string', ['éé😀', 'é😀'], 'has length between 2 and 2'],
    ['binary', ['0x00', '0x0000'], 'has length between 2 and 2'],
    ['map<string,int>', ['{"a": 1}', '{"b": 2, "a": 1}'], 'is one of {"a": 1, "b": 2}, {}'],
  ])('loses nothing of %s %j: %s', async (type, cells, check) => {
    expect(await marks(column(type, ...cells), check)).toBe('-+')
  })

  it.each([
    ['a|b', ['ab', 'b']],
    ['^a$', ['a\\n', 'a']],
    ['\\d+', ['٣', '3']],
    ['\\w+', ['Müller', 'Muller_1']],
    ['\\p{L}+', ['M3', 'Müller']],
    ['a.b', ['a\\nb', 'a😀b']],
    ['(?i)de', ['dee', 'DE']],
    ['(?i)\\W', ['k', '-']],
    ['(?i)[\\W1]', ['S', 'é']],
    ['[\\w-.]+\\@x\\.com', ['a b@x.com', 'a-b.c@x.com']],
    ['(?!000)\\d{3}', ['000', '001']],
    ['(.)\\1', ['ab', 'aa']],
    ['(?P<n>a)\\b.*', ['ab', 'aé']],
    ['[a&&b]', ['c', '&']],
    ['\\p{L}{1000}|a', ['b', 'a']],
    ['" a"', ['a', '" a"']],
    ['(a+)+b', ['a'.repeat(100), 'aab']],
  ])('matches %s', async (pattern, cells) => {
    expect(await marks(column('string', ...cells), `matches ${pattern}`)).toBe('-+')
  })

  it('lets nulls pass when they are allowed, but not NaN', async () => {
    const df = column('double', '1', 'NULL', 'NaN')
    expect(await marks(df, { check: 'is positive', nulls: 'allowed' })).toBe('++-')
    expect(await marks(df, { check: 'is not one of 1', nulls: 'allowed' })).toBe('-++')
  })

  it('needs each of several columns to pass', async () => {
    const df = frame('| x | y |\n| 1 | 1 |\n| 1 | -1 |\n| | 1 |\n| | -1 |')
    expect(await marks(df, { column: 'x, y', check: 'is not null' })).toBe('++--')
    expect(await marks(df, { column: ['x', 'y'], check: 'is positive', nulls: 'allowed' })).toBe('+-+-')
  })

  it('judges a column that can hold only nulls', async () => {
    const df = column('void', 'NULL')
    for (const check of ['is positive', 'is one of a', 'matches a', 'is at least column "x"', 'is found in t.x']) {
      expect(await marks(df, check, { tables: { t: df } })).toBe('-')
      expect(await marks(df, { check, nulls: 'allowed' }, { tables: { t: df } })).toBe('+')
    }
  })
})

describe('checks across columns and rows', () => {
  it.each([
    ['int', 'double', '1', ['1.5', '1']],
    ['bigint', 'UInt64', '9007199254740992', ['9007199254740993', '9007199254740992']],
    ['decimal(38,0)', 'decimal(38,38)', '0', ['0.00000000000000000000000000000000000001', '0']],
    ['date', 'timestamp(Europe/Paris)', '2024-01-01', ['2024-01-01 00:00:01', '2024-01-01 00:00:00']],
    ['timestamp', 'timestamp', '2024-01-01', ['2024-01-01 00:00:00.000000001', '2024-01-01']],
  ])('sets %s beside %s', async (left, right, value, others) => {
    const df = frame([`| x: ${left} | y: ${right} |`, ...others.map((other) => `| ${value} | ${other} |`)].join('\n'))
    expect(await marks(df, 'is at least column "y"')).toBe('-+')
    expect(await marks(df, { column: 'y', check: 'is found in t.x' }, { tables: { t: df } })).toBe('-+')
  })

  it('looks values up once, however often they occur, and never finds a null', async () => {
    const tables = { 'shop.people': frame('| No. |\n| 1 |\n| 1 |\n| NULL |') }
    expect(await marks(column('bigint', '1', '2', 'NULL'), 'is found in shop.people."No."', { tables })).toBe('+--')
    expect(await marks(column('int', '1'), 'is found in t.x', { tables: { t: column('int') } })).toBe('-')
  })

  it('fails every copy, and takes nulls, NaNs, zeros and reordered maps for copies', async () => {
    expect(await marks(column('double', '1', 'NaN', 'NaN', '0.0', '-0.0', '', ''), 'is unique')).toBe('+------')
    expect(await marks(column('int', '', '', '1', '1'), { check: 'is unique', nulls: 'allowed' })).toBe('++--')
    const maps = column('map<int,int>', '{}', 'NULL', '{1: 1, 2: 2}', '{2: 2, 1: 1}')
    expect(await marks(maps, 'is unique')).toBe('++--')
  })

  it.each([
    [[], 0],
    [[null], 0],
    [[null, null], 2],
    [[7, null], 2],
    [[7, 7, 9, null, null], 7],
  ])('finds the copies among many distinct integers and %j', async (extra, failing) => {
    const values = [...extra, ...Array.from({ length: LARGE }, (_, row) => LARGE - row)]
    const { rows } = await resultOf(column('bigint', ...values.map(String)), 'is unique')
    expect(rows.failing).toBe(failing)
  })

  it('looks for copies only among the rows of "where"', async () => {
    const df = frame('| x | live |\n| 1 | true |\n| 1 | false |\n| 1 | NULL |\n| 2 | true |\n| 2 | true |')
    expect(await marks(df, { check: 'is unique', where: 'live' })).toBe('+++--')
    expect((await resultOf(df, { column: 'x', check: 'is unique', where: 'live' })).rows).toEqual({
      checked: 3,
      failing: 2,
    })
  })

  it('fails a row for which SQL gives null, unless nulls are allowed', async () => {
    const df = column('int', '1', '5', 'NULL')
    expect(await marks(df, { column: undefined, check: 'satisfies x < 5' })).toBe('+--')
    expect(await marks(df, { column: undefined, check: 'satisfies x < 5', nulls: 'allowed' })).toBe('+-+')
    expect(await marks(df, 'satisfies coalesce(x, 0) < 5')).toBe('+-+')
  })
})

describe('defineCheck', () => {
  it('adds a check that takes the options of any other', async () => {
    const df = column('int', '2', '3', 'NULL')
    expect(await marks(df, 'is even')).toBe('+--')
    expect(await marks(df, { check: 'is even', nulls: 'allowed', where: 'x < 3' })).toBe('+++')
    expect(await marks(frame('| x | * |\n| 1 | 2 |\n| 2 | 1 |'), { column: 'x, *', check: 'is rising' })).toBe('+-')
  })

  it('may start like a built-in check', async () => {
    expect(await marks(column('string', 'A', 'our style'), 'matches our style')).toBe('+-')
  })

  it.each([
    ['gives a boolean', () => true, 'must return a Polars expression, but returned a boolean'],
    ['gives numbers', (x) => x, 'must give true or false, but gives int'],
    ['gives one answer', (x) => x.max().gt(0), 'must give an answer for each row, but gives 1 for 2 rows'],
    ['wants text', (x) => x.str.startsWith('a'), 'cannot be run on "x" (int): '],
    ['names a column', (x) => x.lt(pl.col('y')), 'uses the column "y" by name'],
    ['wants two', (a, b) => a.lt(b), 'takes 2 columns, but was given 1'],
  ])('refuses one that %s', async (name, check, message) => {
    defineCheck(name, check)
    const checks = [
      { column: 'x', check: 'is even' },
      { column: 'x', check: name },
    ]
    await expect(runChecks(column('int', '1', '2'), checks)).rejects.toThrow(`Check 2: The check "${name}" ${message}`)
  })

  it('refuses a second definition, and what is not a function', () => {
    expect(() => defineCheck('is even', (x) => x)).toThrow('defined twice')
    expect(() => defineCheck('is odd', pl.col('x'))).toThrow('must be a function')
  })
})

describe('a split', () => {
  const flagsOf = async (df, checks) =>
    schemaOf((await runChecks(df, checks)).invalid)
      .slice(schemaOf(df).length)
      .map(({ name }) => name)

  it('names a flag for each check of rows', async () => {
    const checks = [
      'is not null',
      'is unique',
      'is one of a',
      'is not one of a',
      'is between a and b',
      'is at least a',
      'is less than column x',
      'matches a',
      'has length between 1 and 2',
      'has distinct count between 0 and 1',
      'satisfies true',
      'matches our style',
    ]
    expect(
      await flagsOf(
        column('string'),
        checks.map((check) => ({ column: 'x', check })),
      ),
    ).toEqual([
      'x_is_not_null',
      'x_is_unique_identifier',
      'x_is_in_allowed_values',
      'x_is_not_in_forbidden_values',
      'x_is_in_range',
      'x_is_at_least',
      'x_is_less_than',
      'x_matches_pattern',
      'x_has_length_in_range',
      'x_satisfies_condition',
      'x_matches_our_style',
    ])
  })

  it('counts both of two checks that want one name, and keeps a column that has it', async () => {
    const df = frame('| x | X_is_in_range |\n| 1 | a |\n| 5 | b |\n| 9 | c |')
    const { valid, invalid } = await runChecks(df, [
      { column: 'x', check: 'is between 1 and 5' },
      { column: 'x', check: 'is between 5 and 9' },
      { column: 'x', check: 'is positive', name: 'x_is_in_range_2' },
    ])
    expect(toRows(valid)).toEqual([{ x: 5, X_is_in_range: 'b' }])
    expect(toRows(invalid)).toEqual([
      { x: 1, X_is_in_range: 'a', x_is_in_range_3: true, x_is_in_range_4: false, x_is_in_range_2: true },
      { x: 9, X_is_in_range: 'c', x_is_in_range_3: false, x_is_in_range_4: true, x_is_in_range_2: true },
    ])
  })

  it('moves rows within a threshold, and none for a warning or a check of the table', async () => {
    const { passed, valid, invalid } = await runChecks(column('int', '1', '-1', 'NULL'), [
      { column: 'x', check: 'is not null', threshold: '50%' },
      { column: 'x', check: 'is positive', severity: 'warning' },
      { column: 'x', check: 'has sum between 0 and 0' },
    ])
    expect([passed, toRows(valid)]).toEqual([true, [{ x: 1 }, { x: -1 }]])
    expect(toRows(invalid)).toEqual([{ x: null, x_is_not_null: false, x_is_positive: false }])
  })

  it('keeps every row when there are only checks of the table', async () => {
    for (const df of [column('int', '1'), enlarged(column('int', '1'))]) {
      const { passed, valid, invalid } = await runChecks(df, [{ column: 'x', check: 'has sum between 0 and 0' }])
      expect([passed, valid.height, invalid.shape]).toEqual([false, df.height, { height: 0, width: 1 }])
    }
  })

  it('takes a name with a comma for one column, if that is what the table has', async () => {
    const df = frame('| Name, first | ^a$ |\n| a | b |')
    const checks = ['Name, first', '"Name, first", ^a$'].map((name) => ({ column: name, check: 'is not null' }))
    expect(await flagsOf(df, checks)).toEqual(['Name, first_is_not_null', 'Name, first_^a$_is_not_null'])
  })
})

describe('a threshold', () => {
  it.each([
    ['75%', true, '1 of 4 rows fails, so 75% pass and 75% must'],
    ['75.001 %', false, '1 of 4 rows fails, so 75% pass and 75.001% must'],
  ])('of %s is met exactly or not at all', async (threshold, passed, summary) => {
    const result = await resultOf(column('int', '1', '2', '3', ''), { column: 'x', check: 'is not null', threshold })
    expect(result).toMatchObject({ passed, summary })
  })

  it('is not fooled by binary fractions or by rounding', async () => {
    const df = (passing, rows) => pl.DataFrame({ x: Array.from({ length: rows }, (_, row) => Number(row < passing)) })
    const judged = (data, threshold) => resultOf(data, { column: 'x', check: 'is positive', threshold })
    expect((await judged(df(57, 100), '57%')).passed).toBe(true)
    expect(await judged(df(9999, 10_000), '100%')).toMatchObject({
      passed: false,
      summary: expect.stringContaining('99.9% pass'),
    })
  })

  it('is met by no rows', async () => {
    const result = await resultOf(column('int'), {
      column: 'x',
      check: 'is positive',
      threshold: '100%',
      where: 'x > 1',
    })
    expect(result).toMatchObject({ passed: true, rows: { checked: 0, failing: 0 } })
  })
})
