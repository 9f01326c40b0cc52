import { expect } from 'vitest'
import { describeScenarios } from '../support/scenarios.js'

const support = `
  import { Given, Then } from '@cucumber/cucumber'
  import assert from 'node:assert'
  const { defineTransformation: define, framesOf, pl } = frames
  define('double', (df) => df.withColumns(pl.col('n').add(pl.col('n'))))
  define('later', async (df) => df.lazy().head(1))
  define('two', (df) => ({ head: df.head(1), tail: df.tail(1).lazy() }))
  define('above', (_, { table, params }) => table('t').filter(pl.col('n').gt(params.limit)))
  define('in range', (df, { params }) => df.filter(pl.col('n').gtEq(params.min_n ?? 0)))
  define('model', frames.sqlFile('model.sql'))
  define('vandal', (df) => (df.insertAtIdx(0, pl.Series('x', [1, 2])), df))
  define('rows', (df) => df.toRecords())
  define('total', (df) => df.groupBy('k').agg(pl.col('a').sum()))
  define('expression', () => pl.col('n'))
  define('nothing', () => {})
  define('broken', function convertCurrency() { throw new RangeError('no rate for CHF') })
  define('rejected', () => Promise.reject({ message: 'quota used up' }))
  define('needs rates', (_, { table }) => table('rates'))
  Given('my own double', function () { framesOf(this).defineTransformation('double', (df) => df.head(0)) })
  Given('my own table', function () { framesOf(this).setTable('mine', frames.frame('| n |\\n| 7 |')) })
  Then('my own step sees {int}', function (n) { assert.deepEqual(frames.toRows(framesOf(this).result), [{ n }]) })`

const background = 'Given the table "t":\n| n |\n| 1 |\n| 2 |'
const run = (name, rest = '') => `When I run the transformation "${name}"${rest}\n`
const holds = (table, ...values) => `Then ${table} is:\n| n |\n${values.map((n) => `| ${n} |\n`).join('')}`

describeScenarios(
  'transformations',
  { support, background, files: { 'model.sql': 'select * from t' } },
  ({ passes, fails }) => {
    passes(
      'a sum that outgrows its decimal type',
      'Given the table "u":\n| k | a: decimal(4,2) |\n| 1 | 99.99 |\n| 1 | 99.99 |\n' +
        `${run('total')}Then the result is:\n| k | a |\n| 1 | 199.98 |`,
    )
    fails('an expression for a frame', run('expression'), 'returned an expression (is .select(…) missing?).')
    passes('each runs on the last output', run('double') + run('double') + holds('the result', 4, 8))
    passes(
      'named input and output',
      run('double') + run('double', ' on "t" as "u"') + holds('the table "u"', 2, 4) + holds('the result', 2, 4),
    )
    passes('async and lazy', run('later') + holds('the result', 1))
    passes('several outputs', run('two') + holds('the table "head"', 1) + holds('the table "tail"', 2))
    fails(
      'several outputs leave no stale result',
      `${run('double')}${run('two')}Then the result has 2 rows`,
      'no single result',
      '"head", "tail"',
    )
    passes('parameters', `Given the parameters:\n| limit |\n| 1 |\n${run('above')}${holds('the result', 2)}`)
    fails(
      'a misspelt parameter',
      `Given the parameters:\n| limti |\n| 1 |\n${run('above')}`,
      '"limit"',
      'never read "limti"',
    )
    passes(
      'an optional parameter',
      `Given the parameters:\n| max_n |\n| 1 |\n${run('in range')}${holds('the result', 1, 2)}`,
    )
    passes('SQL on a table that it reads', run('model', ' on "t"') + holds('the result', 1, 2))
    fails(
      'SQL on a table that it does not read',
      `Given my own table\n${run('model', ' on "mine"')}`,
      'never read the table "mine". It read the table "t".',
    )
    fails('parameters in two rows', 'Given the parameters:\n| limit |\n| 1 |\n| 2 |', 'need exactly 1')
    passes('a change in place does not reach the input', run('vandal') + holds('the table "t"', 1, 2))
    passes('more rows', `Given the table "t" also has:\n| n |\n| |\n${holds('the table "t"', 1, 2, 'NULL')}`)
    fails(
      'more rows of another type',
      'Given the table "t" also has:\n| n: string |\n| a |',
      'int in the table, but string here',
    )

    const given = (keyword, name) => `${keyword} the table "${name}":\n| n |\n| 2 |\n| 4 |\n`
    const checked = `${run('double', ' as "out"')}Then the result has 2 rows\n`
    fails('a Then with its "is" forgotten', run('double', ' as "out"') + given('Then', 'out'), 'checks nothing')
    fails('an And with its "is" forgotten', checked + given('And', 'other'), 'checks nothing')
    passes('a table for a later Then', `${checked}${given('And', 'wanted')}And the result equals the table "wanted"`)
    passes('a table for a later run', checked + given('And', 't') + run('double') + holds('the result', 4, 8))

    passes('one for this scenario alone', `Given my own double\n${run('double')}Then the result is empty`)
    passes("a user's own steps", `Given my own table\n${run('double')}Then my own step sees 14`)
    fails('scenarios share no table', 'Then the table "mine" has 1 row', 'There is no table "mine"')
    fails('scenarios share no result', 'Then the result has 1 row', 'There is no result yet')

    fails('an unknown name', run('dubble'), /^features.test\.feature:\d+: /, 'Did you mean "double"?')
    fails('an unknown input', run('above', ' on "tt"'), 'Did you mean "t"?')
    fails('it returns rows', run('rows'), 'The transformation "rows" returned an array')
    fails('it returns nothing', run('nothing'), 'returned undefined')
    fails("a user's exception", run('broken'), (message, { printed }) => {
      expect(message).toBe('no rate for CHF')
      expect(printed).toMatch(/at convertCurrency .*steps\.js/)
      expect(printed).not.toMatch(/dist.(?:world|engines)/)
    })

    passes('fails with the text', 'Then the transformation "broken" fails with "no rate"')
    passes('fails with a plain object', 'Then the transformation "rejected" fails with "quota"')
    fails(
      'fails with another text',
      'Then the transformation "broken" fails with "USD"',
      'it failed with',
      'no rate for CHF',
    )
    fails('does not fail', 'Then the transformation "double" fails with "x"', 'it succeeded')
    fails(
      'a fault in the spec is not its failure',
      'Then the transformation "needs rates" fails with "rates"',
      'There is no table "rates"',
    )
  },
)
