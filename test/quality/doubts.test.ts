import { describe, expect, it } from 'vitest'
import { listenForDoubts, type Doubt } from '../../src/doubts.js'
import { readColumnList } from '../../src/search/generate/column-list.js'
import { checksInGrid } from '../../src/quality/check-list.js'
import { nearestCheck } from '../../src/quality/unknown-check.js'
import { parseGrid } from '../../src/tables/parse.js'
import { Case } from '../../src/world/case.js'
import { expectChecks } from '../../src/world/expect-checks.js'
import { expectSameTotal } from '../../src/world/expect-totals.js'
import { Scenario } from '../../src/world/scenario.js'
import { LARGE } from './support.js'

const grid = (...rows: string[]) => rows.map((row) => row.split('|'))
const t = parseGrid(
  grid('n|status|paid|shipped|bill_to|blank', '1|paid|true|2024-01-02 late|x|', '2|shipped|false|soon|y|'),
)
const state = (table = t) =>
  Case.EMPTY.withTable('t', table, 'a test').withTable('blocked', parseGrid(grid('id|none', 'paid|')), 'a test')

async function doubtsOf(work: () => unknown) {
  const heard: Doubt[] = []
  const stop = listenForDoubts(({ message, spot }) => heard.push({ message, spot }))
  await Promise.resolve().then(work).finally(stop)
  return heard
}

/** `row` has a column, a check and a where. Each table is one case. */
function judged(row: string, tables = [t]) {
  const scenario = new Scenario({})
  scenario.step = async (action) => {
    for (const table of tables) await action(state(table))
  }
  return doubtsOf(() => expectChecks(scenario, 't', grid('column|check|where|nulls', `${row}|allowed`)))
}

describe('a value that names a column', () => {
  it.each([
    ['is at most shipped', 'is at most column "shipped"'],
    ['is between shipped and zz', 'is at least column "shipped"'],
    ['has maximum between a and shipped', 'can only be values'],
    ['is not one of shipped', 'satisfies status <> shipped'],
    ['is not one of x, bill_to', 'satisfies status <> bill_to'],
    ['is not one of blocked.id', 'is not found in blocked.id'],
    ['is one of x, blocked.id', 'is found in blocked.id'],
    ['is at most blocked.id', 'only of the table that is checked'],
  ])('is refused in: %s', (check, remedy) => expect(judged(`status|${check}|`)).rejects.toThrow(remedy))

  it.each(['is at most "shipped"', 'is one of paid, shipped', 'is not one of "blocked.id", a.b', 'is between n and z'])(
    'is a value in: %s',
    async (check) => expect(await judged(`status|${check}|`)).toEqual([]),
  )
})

describe('a hint', () => {
  it.each([
    ['is none of a, b', 'is not one of a, b'],
    ["isn't one of a, b", 'is not one of a, b'],
    ['is never one of a', 'is not one of a'],
    ['not in a', 'is not one of a'],
    ['is no more than 5', 'is at most 5'],
    ['is not less than 5', 'is at least 5'],
    ['is not positive', 'is at most 0'],
    ['is negative', 'is less than 0'],
    ['is non-negative', 'is not negative'],
    ['is never null', 'is not null'],
    ['is nto null', 'is not null'],
    ['is unqiue', 'is unique'],
  ])('for "%s" is "%s"', (text, hint) => expect(nearestCheck(text)).toBe(hint))

  it.each(['is not unique', "isn't unique", 'is nonunique', 'not between 1 and 2', 'mismatches a', 'is not even'])(
    'is never the opposite of "%s"',
    (text) => expect(nearestCheck(text, ['is even'])).toBeUndefined(),
  )
})

describe('doubts about wording', () => {
  const read = (check: string) => doubtsOf(() => checksInGrid(grid('column|check', `x|${check}`), []))

  it.each([
    ['is not one of 9,999', 'write 9999'],
    ['is one of 5, 100,200', 'write 100200'],
    ['is one of a, b or c', '"b or c"'],
    ['is one of DE, GB and FR', '"GB and FR"'],
    ['is at most 5 characters', 'has length between'],
    ['satisfies x = NULL', '"is null"'],
  ])('%s', async (check, said) =>
    expect(await read(check)).toEqual([{ message: expect.stringContaining(said), spot: { row: 1 } }]),
  )

  it.each([
    'is one of 9, 999',
    'is one of 200,404',
    'is one of 1,2,300',
    'is one of "9,999", "b or c"',
    'is one of Chad, Trinidad and Tobago',
    'is at most 2 days',
    "satisfies x <=> NULL or y = '= NULL' or x is null = y",
  ])('are not raised by %s', async (check) => expect(await read(check)).toEqual([]))

  it('are raised by column lists', async () =>
    expect(await doubtsOf(() => readColumnList(grid('column|type|values', 'x|int|one of 9,999')))).toMatchObject([
      { spot: { row: 1 } },
    ]))
})

describe('doubts about data', () => {
  it.each([
    ["n|is positive|status = 'PAID'", 'picks no row'],
    ['n|has sum between 0 and 9|n > 5', 'picks no row'],
    ['n|is positive|status != NULL', '"is not null"'],
    ['status|is not one of PAID|', 'has "paid"'],
    ["status|is not one of 'paid', void|", 'has "paid"'],
    ['status|is at least 5 kg|', 'by the alphabet'],
  ])('%s', async (row, said) =>
    expect(await judged(row)).toEqual([{ message: expect.stringContaining(said), spot: { row: 1 } }]),
  )

  it('spare an empty table, a where that picks in some case, and rows that it leaves out', async () => {
    expect(await judged('n|is positive|n > 5', [t.head(0)])).toEqual([])
    expect(await judged('n|is positive|n > 1', [t.head(1), t, t.head(1)])).toEqual([])
    expect(await judged('status|is not one of PAID|n = 2')).toEqual([])
  })
})

describe('an open column', () => {
  const large = t.take(Array.from({ length: LARGE }, () => 0))

  it.each([
    'blank|is between 0 and 5|',
    'blank|has sum between 0 and 0|',
    'blank|matches a|',
    'blank|satisfies blank|',
    'blank|is found in t.n|',
    'n|is at most column "blank"|',
    'n|is positive|coalesce(blank, 0) < 1',
    "blank|satisfies blank like 'a%'|",
    'blank|satisfies year(blank) in (2023, 2024)|',
    "blank|satisfies length(blank) < 3 and trim(blank) <> ''|",
    'blank|satisfies blank + 1 > 0 and abs(blank) > 0|',
    "n|is positive|coalesce(upper(blank), 'a') = 'a'",
    "n|is positive|coalesce(blank, 'a') = 'a' and (blank like 'a%') is null",
    "n|is positive|coalesce(blank, date '2024-01-01') < date '2025-01-01'",
  ])('suits %s', async (row) => expect(await judged(row, [t, large])).toEqual([]))

  it('holds no key, and has totals', async () => {
    await expect(judged('n|is found in blocked.none|')).rejects.toThrow('2 of 2 rows fail')
    await expect(expectSameTotal(state(), ['sum', 'blank', 't'], ['sum', 'n', 't'])).rejects.toThrow('is 0')
    await expect(expectSameTotal(state(), ['maximum', 'blank', 't'], ['maximum', 'n', 't'])).rejects.toThrow('is NULL')
  })
})
