const CONFIGURATION = { 'cucumber.json': '{ "default": {} }' }

const repeat = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n')
const featureOf = (count, steps) => `Feature: Bench\n${repeat(count, (i) => `Scenario: Number ${i}\n${steps(i)}`)}`

/** Scenarios that give a table, run a transformation that keeps every row, and compare. */
function tableFeature(scenarios) {
  const rows = (i) => repeat(10, (row) => `| ${i * 10 + row} | name ${row} | ${row}.5 |`)
  return featureOf(
    scenarios,
    (i) => `Given the table "t":\n| id | name | amount |\n| bigint | string | double |\n${rows(i)}
      When I run the transformation "not negative"
      Then the result is:\n| id | name | amount |\n${rows(i)}`,
  )
}

/** The transformation gives back its input, so that the time is the library's own, into Polars and out again. */
export function tableSuite(scenarios, atMost, transformation = '(df) => df') {
  return {
    name:
      scenarios === 1
        ? 'One such scenario, whole process'
        : `${scenarios.toLocaleString('en')} scenarios of two 10-row tables, whole process`,
    atMost,
    scenarios,
    files: () => ({
      ...CONFIGURATION,
      'features/bench.feature': tableFeature(scenarios),
      'ours.js': `
        import 'cucumber-frames/steps'
        import { defineTransformation, pl } from 'cucumber-frames'
        defineTransformation('not negative', ${transformation})`,
      'floor.js': `
        import { Given, Then, When } from '@cucumber/cucumber'
        Given('the table {string}:', (name, table) => {})
        When('I run the transformation {string}', (name) => {})
        Then('the result is:', (table) => {})`,
    }),
  }
}

export function filterSuite(scenarios) {
  const suite = tableSuite(scenarios, undefined, "(df) => df.filter(pl.col('amount').gtEq(0))")
  return { ...suite, name: `${scenarios.toLocaleString('en')} scenarios that each run a Polars filter, whole process` }
}

export const sqlSuite = {
  name: '200 SQL scenarios on a lake, whole process',
  atMost: 2,
  scenarios: 200,
  files: () => ({
    ...CONFIGURATION,
    'lake/shop/customers.csv': `id,country\n${repeat(100, (i) => `${i},C${i % 10}`)}\n`,
    'lake/shop/orders.csv': `id,customer,amount\n${repeat(1000, (i) => `${i},${i % 100},2`)}\n`,
    'features/bench.feature': featureOf(
      200,
      (i) => `Given the lake "lake" with inferred types
        When I run the SQL:
          """
          SELECT country, count(*) AS orders, sum(amount) AS revenue
          FROM shop.orders o JOIN shop.customers c ON c.id = o.customer
          WHERE country = 'C${i % 10}' GROUP BY country
          """
        Then the result is:
          | country    | orders | revenue |
          | C${i % 10} | 100    | 200     |`,
    ),
    'ours.js': "import 'cucumber-frames/steps'",
    'floor.js': `
      import { deepStrictEqual } from 'node:assert'
      import { After, Given, Then, When } from '@cucumber/cucumber'
      import { DuckDBInstance } from '@duckdb/node-api'
      const db = await (await DuckDBInstance.create()).connect()
      Given('the lake {string} with inferred types', (lake) => db.run(\`ATTACH ':memory:' AS shop;
        CREATE TABLE shop.orders AS FROM '\${lake}/shop/orders.csv';
        CREATE TABLE shop.customers AS FROM '\${lake}/shop/customers.csv'\`))
      When('I run the SQL:', async function (sql) { this.rows = (await db.runAndReadAll(sql)).getRows() })
      Then('the result is:', function (table) { deepStrictEqual(this.rows.map((row) => row.map(String)), table.rows()) })
      After(() => db.run('DETACH shop'))`,
  }),
}
