const CONFIGURATION = { 'cucumber.json': '{ "default": {} }' }

const repeat = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n')
const featureOf = (count, steps) => `Feature: Bench\n${repeat(count, (i) => `Scenario: Number ${i}\n${steps(i)}`)}`

/** Scenarios that give a table, run a transformation that keeps every row, and compare. */
function tableFeature(scenarios, when = 'When I run the transformation "not negative"') {
  const rows = (i) => repeat(10, (row) => `| ${i * 10 + row} | name ${row} | ${row}.5 |`)
  return featureOf(
    scenarios,
    (i) => `Given the table "t":\n| id | name | amount |\n| bigint | string | double |\n${rows(i)}
      ${when}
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

const QUERY = `When I run the SQL:\n"""\nselect id, name, amount from t where amount >= 0\n"""`

/** Steps that create, append, select and drop on one DuckDB connection. */
const BY_HAND = `
  import { deepStrictEqual } from 'node:assert'
  import { After, Given, Then, When } from '@cucumber/cucumber'
  import { DuckDBInstance } from '@duckdb/node-api'
  const db = await (await DuckDBInstance.create()).connect()
  Given('the table {string}:', async (name, table) => {
    await db.run(\`create table \${name} (id bigint, name varchar, amount double)\`)
    const appender = await db.createAppender(name)
    for (const [id, text, amount] of table.raw().slice(2)) {
      appender.appendBigInt(BigInt(id))
      appender.appendVarchar(text)
      appender.appendDouble(Number(amount))
      appender.endRow()
    }
    appender.closeSync()
  })
  When('I run the SQL:', async function (sql) { this.rows = (await db.runAndReadAll(sql)).getRows() })
  Then('the result is:', function (table) { deepStrictEqual(this.rows.map((row) => row.map(String)), table.rows()) })
  After(() => db.run('drop table t'))`

export const querySuite = {
  name: '1,000 scenarios that each query a 10-row table, whole process',
  atMost: 1.25,
  scenarios: 1000,
  files: () => ({
    ...CONFIGURATION,
    'features/bench.feature': tableFeature(1000, QUERY),
    'ours.js': "import 'cucumber-frames/steps'",
    'floor.js': BY_HAND,
  }),
}

export const postgresSuite = {
  ...querySuite,
  name: '1,000 such scenarios on the embedded PostgreSQL, whole process',
  atMost: 1.3,
  files: () => ({
    ...querySuite.files(),
    'ours.js': "import 'cucumber-frames/steps'\nprocess.env.FRAMES_ENGINE = 'postgres'",
    // It too starts from a database that was made before.
    'floor.js': `
      import { deepStrictEqual } from 'node:assert'
      import { existsSync, readFileSync, writeFileSync } from 'node:fs'
      import { After, AfterAll, Given, Then, When } from '@cucumber/cucumber'
      import { PGlite } from '@electric-sql/pglite'
      const db = await PGlite.create({ loadDataDir: existsSync('data.tar') ? new Blob([readFileSync('data.tar')]) : undefined })
      if (!existsSync('data.tar')) writeFileSync('data.tar', Buffer.from(await (await db.dumpDataDir('none')).arrayBuffer()))
      Given('the table {string}:', (name, table) => db.exec(\`create table \${name} (id bigint, name text, amount float8);
        insert into \${name} values \${table.raw().slice(2).map((row) => \`('\${row.join("','")}')\`)}\`))
      When('I run the SQL:', async function (sql) { this.rows = (await db.query(sql, [], { rowMode: 'array' })).rows })
      Then('the result is:', function (table) { deepStrictEqual(this.rows.map((row) => row.map(String)), table.rows()) })
      After(() => db.exec('drop table t'))
      AfterAll(() => db.close())`,
  }),
}

/** Its floor is the same scenario on DuckDB. */
export const postgresStart = {
  name: 'One scenario on the embedded PostgreSQL, whole process',
  scenarios: 1,
  files: () => ({
    ...postgresSuite.files(),
    'features/bench.feature': tableFeature(1, QUERY),
    'floor.js': "import 'cucumber-frames/steps'",
  }),
}

/** Its floor runs one hand-written scenario for each of our cases. */
export const queryProperty = {
  ...querySuite,
  name: '1,000 cases of a property of that query, whole process',
  atMost: 1.3,
  ours: { scenarios: 1, paths: ['property.feature'] },
  files: () => ({
    ...querySuite.files(),
    'property.feature': featureOf(
      1,
      () => `Given the number of cases is 1000
      And any table "t":
        | column | type   | values            |
        | id     | bigint |                   |
        | name   | string |                   |
        | amount | double | between 0 and 500 |
      ${QUERY}
      Then the result equals the table "t"`,
    ),
  }),
}
