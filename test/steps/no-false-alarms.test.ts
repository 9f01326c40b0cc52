import { expect, it } from 'vitest'
import { inProject } from '../support/project.js'
import { checks, expects, given, rows, sql } from '../support/steps.js'

const PAID = sql("from orders where state = 'paid'")
const NONE = sql("from orders where state = 'lost'")
const MAILS = given('people', 'mail;latest@a.org;ann@a.org')
const shown = (cells: string) => `${given('t', cells)}${sql('from t')}Then the result is not empty`
const where = (condition: string) => `column,check,where;amount,is positive,;amount,is at most 50,${condition}`

/** Correct scenarios, in the styles that teams use. */
const SCENARIOS = [
  PAID + expects('the result is', 'id,state,amount;1,paid,10'),
  PAID + expects('the result contains', 'id;1') + expects('the result does not contain', 'id;2'),
  `${PAID}Then the result has 1 row\nAnd the table "orders" has 2 rows`,
  `${PAID}Then the result is a subset of the table "orders"`,
  `${PAID}Then the result has fewer rows than the table "orders"`,
  `${PAID}Then the result has the same schema as the table "orders"`,
  `${PAID}Then the result has no column "secret"`,
  `${PAID}Then the result does not depend on row order`,
  `When I run the transformation "paid" on "orders"\nThen running it again on the result changes nothing`,
  `When I run the transformation "same" on "orders"\nThen the result equals the table "orders"`,
  `${PAID}Then the sum of "amount" in the result is 10`,
  `${PAID}Then the minimum of "amount" in the result equals the maximum of "amount" in the result`,
  `${PAID}Then the result equals the file "paid.csv"`,
  `${PAID}Given the table "expected" from "paid.csv"\nThen the result equals the table "expected"`,
  `${PAID}Then the result is not empty\nWhen I save the result to "out/paid.csv"\nAnd I show the result`,
  `${PAID}And I save the result to "features/back.csv"\nGiven the table "back" from "back.csv"\nThen the table "back" has 1 row`,
  `${sql("copy orders to 'features/copy.csv'")}Then the table "orders" equals the file "copy.csv"`,
  `${PAID}Then it looks right to us`,
  `${NONE}Then the result is empty`,
  `${NONE}${checks('the result', 'column,check;id,is unique')}And the result has 0 rows`,
  NONE + expects('the result is', 'id,state,amount'),
  `${NONE}${given('expected', 'id: int,state: string,amount: int')}Then the result equals the table "expected"`,
  `${NONE}Then the result has 3 columns`,
  `${sql('from orders limit 0', 'old')}${sql('from orders where false', 'new')}Then the table "old" is empty\nAnd the table "new" equals the table "old"`,
  `${sql('from orders', 'old')}${sql('select * from orders', 'new')}Then the table "new" equals the table "old"`,
  `${sql('from orders', 'staged')}${sql('select count(*) as n from staged')}${expects('the result is', 'n;2')}`,
  `${sql("update orders set state = 'paid'")}${checks('the table "orders"', 'column,check;state,is one of paid')}`,
  `${sql('delete from orders')}Then the table "orders" is empty`,
  `${sql('create view v as from orders')}${sql('delete from orders where id = 1')}Then the table "v" has 1 row`,
  `${sql('create table k (id int primary key); insert into k values (1)')}Then the SQL fails with "Duplicate":\n"""\ninsert into k values (1)\n"""`,
  `${sql('alter table orders rename to sales')}Then the table "orders" does not exist`,
  `${sql('create table copy as from orders')}Then the table "copy" has 2 rows\n${sql('drop table copy; truncate orders')}`,
  `${sql('from orders')}And I split the result into "good" and "bad" by the checks:${rows('column,check;amount,is positive')}\nThen the table "bad" is empty`,
  `Given the usual lookups\n${sql('from rates')}Then the result has 1 row`,
  `${PAID}Then the result passes the checks in "rules.yaml"`,
  `${PAID}Then the result follows the house rules`,
  `${sql('select upper(state) as state from orders')}${expects('the result contains', 'state;PAID')}${expects('the result does not contain', 'state;paid')}`,
  `${sql("select 'PAID' as state")}${checks('the result', 'column,check;state,is one of PAID;state,is not one of paid')}`,
  PAID + expects('the result does not contain', 'id,state;1,NULL'),
  PAID + expects('the result does not contain', 'state;'),
  MAILS + checks('the table "people"', 'column,check;mail,does not match test.*;mail,does not match ^ann$'),
  PAID + checks('the result', 'column,check;,satisfies amount > 0 and "id" > 0'),
  shown('zip,phone,version,host;01234,+4930123456,1.2.3,192.168.100.200'),
  shown("name,answer;O'Brien,n/a;'t Hooft,yes"),
  shown('raw: string,price;02/01/2025,"€20"'),
  shown('name;string;Ann'),
  shown('day;date;2025-01-02'),
  shown('kind;***;text;letter'),
  `${sql("select '€20' as price")}${expects('the result is', 'price;€20')}`,
  `Given the table "t" from "sizes.csv"\n${sql('from t')}Then the result has 3 rows`,
  `Given the table "t" from "german.csv"\nThen the sum of "n" in the table "t" is 4`,
  `Given any table "t":${rows('column,type;id,int')}\n${sql('select distinct id from t')}Then the result is a subset of the table "t"`,
  `${given('t', 'state,amount;<state>,5')}${checks('the table "t"', where("state = 'open'"))}Examples:${rows('state;open;paid')}`,
]

const files = {
  'features/a.feature': [
    `Feature: F\nBackground:\n${given('orders', 'id,state,amount;1,paid,10;2,open,20')}`,
    ...SCENARIOS.map((steps, i) => `Scenario: ${i}\n${steps}`),
  ].join('\n'),
  'features/steps.js': `import { Then } from '@cucumber/cucumber'
    import { defineTransformation, framesOf, pl } from 'cucumber-frames'
    import { loadPhrases } from 'cucumber-frames/steps'
    loadPhrases('team.phrases')
    defineTransformation('paid', (df) => df.filter(pl.col('state').eq(pl.lit('paid'))))
    defineTransformation('same', (df) => df)
    Then('it looks right to us', function () { if (framesOf(this).result.height !== 1) throw new Error() })`,
  'team.phrases': `Feature: Words\nScenario: the usual lookups\n${given('rates', 'rate;2')}${given('rules', 'rule;a')}
    Scenario: the result follows the house rules\n${checks('the result', where("state = 'open'"))}`,
  'features/rules.yaml': 'checks:\n- { column: amount, check: is at most 50, where: "state = \'open\'" }\n',
  'features/paid.csv': 'id,state,amount\n1,paid,10\n',
  'features/sizes.csv': 'size,n\nS,1\nM,2\nL,3\n',
  'features/german.csv': 'id;n\n1;1,5\n2;2,5\n',
}

it('raises no doubt about correct scenarios', () =>
  inProject(files, async (project) => {
    const { outcomes, stderr } = await project.cucumber({ env: { FRAMES_STRICT: '2', FRAMES_LOG_LEVEL: 'warn' } })
    expect(
      outcomes.filter(({ status }) => status !== 'PASSED').map(({ name, message }) => `${name}: ${message}`),
    ).toEqual([])
    expect([outcomes.length, stderr]).toEqual([SCENARIOS.length + 1, ''])
  }))
