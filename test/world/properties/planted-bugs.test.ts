import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import type { Outcome } from '../../support/outcomes.js'
import { Project } from '../../support/project.js'

interface Bug {
  /** The `any table` steps. */
  given: string
  code: string
  then: string
  /** What the shrunk input must hold. */
  input: RegExp
}

const anyTable = (name: string, ...columns: string[]) =>
  [`Given any table "${name}":`, '| column | type | values | nulls |', ...columns.map((row) => `| ${row} |`)].join('\n')

const SAME_SIZE = 'the result has as many rows as the table "t"'

const BUGS: Record<string, Bug> = {
  'an inner join for a left one': {
    given: `${anyTable('c', 'id | int | sequence | ')}\n${anyTable('t', 'id | int | between 1 and 25 | ')}`,
    code: `(t, { table }) => t.join(table('c'), { on: 'id', how: 'inner' })`,
    then: SAME_SIZE,
    input: /\| 1 +\|$/,
  },
  'null keys dropped': {
    given: anyTable('t', 'key | string | one of a, b | 2%', 'amount | int | between 0 and 1000 | '),
    code: `(t) => t.dropNulls('key').groupBy('key').agg(pl.col('amount').sum())`,
    then: 'the result has the property "keeps the total"',
    input: /\| NULL +\| 1 +\|$/,
  },
  'integer overflow': {
    given: anyTable('t', 'amount | int | between 0 and 1000000000 | '),
    code: `(t) => t.select(pl.col('amount').sum())`,
    then: 'the result has the property "keeps the total"',
    input: /(\| \d{9,10} +\|\s*){3}$/,
  },
  'greater than for at least': {
    given: anyTable('t', 'amount | decimal(10,2) | between 0 and 500 | '),
    code: `(t) => pl.concat([t.filter(pl.col('amount').lt(100)), t.filter(pl.col('amount').gt(100))])`,
    then: SAME_SIZE,
    input: /\| 100\.00 +\|$/,
  },
  'a deduplication that depends on order': {
    given: anyTable('t', 'id | bigint | | ', 'email | string | | '),
    code: `(t) => t.unique({ subset: ['id'], keep: 'first' })`,
    then: 'the result does not depend on row order',
    input: /(\| 0 +\| (""|a) +\|\s*){2}$/,
  },
  'an empty input': {
    given: anyTable('t', 'price | double | between 1 and 9 | '),
    code: `(t) => t.withColumns(pl.col('price').div(toRows(t)[0].price))`,
    then: SAME_SIZE,
    input: /\| \*+ \|$/,
  },
  'a join that multiplies rows': {
    given: `${anyTable('rates', 'code | string | matches [A-Z]{3} | ')}\n${anyTable('t', 'code | string | found in rates.code | ')}`,
    code: `(t, { table }) => t.join(table('rates'), { on: 'code', how: 'left' })`,
    then: SAME_SIZE,
    input: /\| AAA +\|\s*\| AAA +\|[^]*\| AAA +\|$/,
  },
  'a leap day': {
    given: anyTable('t', 'born | date | between 1950-01-01 and 2024-12-31 | '),
    code: `(t) => frame(['| next: date |', ...toRows(t).map(({ born }) => '| 2025' + born.slice(4) + ' |')].join('\\n').replace('2025-02-29', () => { throw new RangeError('no such day') }))`,
    then: SAME_SIZE,
    input: /-02-29 \|$/,
  },
  'large ids passed through doubles': {
    given: anyTable('t', 'id | bigint | | '),
    code: `(t) => t.withColumns(pl.col('id').cast(pl.Float64).cast(pl.Int64, false))`,
    then: 'the result equals the table "t"',
    input: /\| \d{16,19} \|$/,
  },
  'a clean-up that strips one space at a time': {
    given: anyTable('t', 'name | string | | '),
    code: `(t) => t.withColumns(pl.col('name').str.replace(' ', ''))`,
    then: 'running it again on the result changes nothing',
    input: /\| " {2}" +\|$/,
  },
  'bytes counted for characters': {
    given: anyTable('t', 'name | string | | ', 'tags | map<string,array<int>> | | 10%'),
    code: `(t) => t.slice(0, toRows(t).filter(({ name }) => Buffer.byteLength(name) === [...name].length).length)`,
    then: SAME_SIZE,
    input: /\| [^ -~] +\| \{\} +\|$/u,
  },
}

const SUPPORT = `
import 'cucumber-frames/steps'
import { defineProperty, defineTransformation, frame, pl, toRows } from 'cucumber-frames'
const total = (df) => toRows(df).reduce((sum, row) => sum + Number(row.amount), 0)
defineProperty('keeps the total', (df, { table }) => total(df) === total(table('t')))
${Object.entries(BUGS)
  .map(([name, { code }]) => `defineTransformation('${name}', ${code})`)
  .join('\n')}`

function feature(givenFor: (name: string) => string): string {
  const scenarios = Object.entries(BUGS).map(
    ([name, { then }]) => `Scenario: ${name}\n${givenFor(name)}\nWhen I run the transformation "${name}"\nThen ${then}`,
  )
  return ['Feature: Bugs', ...scenarios].join('\n')
}

const between = (message: string, from: string, to: RegExp) =>
  message.split(from)[1]?.split(to)[0].replace(/^ {2}/gm, '').trim()
const pasted = ({ message }: Outcome) => between(message, '"any table":\n', /\n\n/) ?? ''

describe('planted bugs, with the default settings', () => {
  const project = new Project({ 'features/support/steps.js': SUPPORT })
  let found: Map<string, Outcome>
  let regressions: Map<string, Outcome>

  async function run(givenFor: (name: string) => string) {
    project.write({ 'features/bugs.feature': feature(givenFor) })
    return new Map((await project.cucumber()).outcomes.map((outcome) => [outcome.name, outcome]))
  }

  beforeAll(async () => {
    found = await run((name) => BUGS[name].given)
    regressions = await run((name) => pasted(found.get(name)!))
  })
  afterAll(() => project.remove())

  it.each(Object.keys(BUGS))('finds %s, and shrinks it to at most three rows', (name) => {
    const outcome = found.get(name)!
    expect(outcome.message).toContain('The smallest input that fails')
    const lines = pasted(outcome).split('\n')
    const tables = lines.filter((line) => line.startsWith('Given')).length
    expect(lines.length - 4 * tables, outcome.message).toBeLessThanOrEqual(3)
    expect(pasted(outcome)).toMatch(BUGS[name].input)
  })

  it.each(Object.keys(BUGS))('fails in the same way on the pasted input of %s', (name) => {
    const [property, regression] = [found.get(name)!, regressions.get(name)!]
    const reason = between(property.message, 'Why the step failed:\n', /\n +at |\n\nTo replay/)!
    expect(regression).toMatchObject({ status: 'FAILED', reachedLastStep: property.reachedLastStep })
    expect(reason.replace(/^\w*Error: /, '')).toBe(regression.message)
  })
})
