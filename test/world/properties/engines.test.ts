import { describeScenarios } from '../../support/scenarios.js'

const ANY = `Given any table "t":
  | column | type | values          |
  | k      | int  | between 1 and 3 |
  | v      | int  |                 |
`
const sql = (text: string) => `When I run the SQL:\n"""\n${text}\n"""\n`
const ORDER = 'Then the result does not depend on row order'
const AGAIN = 'Then running it again on the result changes nothing'

describeScenarios('properties of SQL and checks', { env: { FRAMES_CASES: '8' } }, ({ passes, fails }) => {
  passes('an aggregate', `${ANY}${sql('SELECT k, max(v) AS v FROM t GROUP BY k')}${ORDER}\n${AGAIN}`)
  fails(
    'a limit with no order',
    `${ANY}${sql('SELECT * FROM t LIMIT 1')}${ORDER}`,
    /\*\*\* \|(\s+\| \d +\| \d +\|){2}\n\nWhat/,
  )
  fails(
    'SQL that fails on some rows',
    ANY + sql('SELECT 1;\nSELECT v::TINYINT FROM t WHERE v > 0'),
    /^features\/test\.feature:\d+: The property fails/,
    /\| 1 +\| 128 \|/,
    'Conversion Error',
  )
  passes(
    'each case starts from the same fixed table',
    `Given the table "log":\n| n |\n| 1 |\n${ANY}${sql('INSERT INTO log SELECT count(*) FROM t')}Then the table "log" has 2 rows`,
  )
  passes('an update that can be done twice', `${ANY}${sql('UPDATE t SET k = 1 WHERE k = 2')}${AGAIN}`)
  fails(
    'an insert that cannot',
    `${ANY}${sql('INSERT INTO t VALUES (1, 1)')}${AGAIN}`,
    'In the table "t"',
    '1 row extra',
  )
  passes(
    'a table made on the way',
    `${ANY}${sql('CREATE TABLE staged AS SELECT *, row_number() OVER () AS n FROM t; SELECT DISTINCT k, v FROM staged')}${ORDER}\n${AGAIN}`,
  )
  fails(
    'through a view',
    `${ANY}${sql('CREATE VIEW firsts AS SELECT * FROM t LIMIT 1')}${sql('SELECT * FROM firsts')}${ORDER}`,
    'depends on row order',
  )
  fails(
    'no case with two rows',
    `${ANY.replace('"t"', '"t" of 0 to 1 rows')}${sql('SELECT * FROM t')}${ORDER}`,
    'has two rows in any case',
  )
  const SPLIT = 'When I split the result into "u" and "bad" by the checks:\n| column | check |\n| k | is positive |\n'
  fails(
    'an order that matters before a split',
    `${ANY}${sql('SELECT * FROM t LIMIT 2')}${SPLIT}${sql('SELECT * FROM u')}${ORDER}`,
    'made from the table "u", and the run before that table depends on row order',
  )
  fails(
    'an order that matters before rows are added',
    `${ANY}${sql('CREATE TABLE u AS SELECT * FROM t LIMIT 2')}Given the table "u" also has:\n| k |\n| 1 |
    ${sql('SELECT * FROM u')}${ORDER}`,
    'the run before that table depends on row order',
  )
  passes(
    'an order that does not matter before a split',
    `${ANY}${sql('SELECT k, v::TEXT AS v FROM t')}${SPLIT}${sql('SELECT k / 3 AS n FROM u ORDER BY k')}${ORDER}, in order, within 0.1 on "n"`,
  )
  passes(
    'a tolerance that fits only the result',
    `${ANY}${sql('SELECT * FROM t')}${SPLIT}${sql("SELECT TIMESTAMP '2024-01-01' AS at FROM u")}${ORDER}, within 5 seconds`,
  )
  const SAVE = (path: string) => `When I save the table "t" to "${path}"\n`
  passes('a file that each case saves', `${ANY}${SAVE('a.csv')}Then the table "t" equals the file "a.csv"`)
  fails(
    'a file that each case saves and reads',
    `${ANY}${SAVE('b.csv')}Given the table "u" from "b.csv"\nThen the table "u" has at most 19 rows`,
    'fails on case 2 of 8',
    'The table "u" has 20 rows',
  )
  fails(
    'a check',
    `${ANY}Then the table "t" passes the checks:\n| column | check |\n| v | is less than 18 |`,
    /\| 1 +\| 18 +\|/,
    'is less than 18',
  )
  fails(
    'a split',
    `${ANY}When I split the table "t" into "good" and "bad" by the checks:\n| column | check |\n| k | is at most 2 |
    Then the table "good" has as many rows as the table "t"`,
    'What came out, as the table "bad"',
  )
})
