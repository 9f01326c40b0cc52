import { expect, it } from 'vitest'
import { listenForDoubts } from '../../src/doubts.js'
import { doubtClockCalls } from '../../src/jobs/python/clock.js'
import { withClock } from '../../src/engines/spark/clock.js'
import { at, clockScenarios, gives, sql, steps } from '../support/clock.js'
import { describeScenarios } from '../support/scenarios.js'

const support = `
  const row = (cell) => frames.frame('| at: string |\\n| ' + cell + ' |')
  frames.defineTransformation('stamp', (_, { now }) => row(new Date(now).toISOString() /* not Date.now() */))
  frames.defineTransformation('is real', (_, { now }) => row(Math.abs(now - Date.now()) < 3_600_000))`
const ONE_ROW = 'Then the result has 1 row'
const DATES = 'Given the table "t":\n| d |\n| 2024-03-01 |\n| 2024-03-02 |'
const DEFAULTED = sql('create table t (id int, d date default current_date)')

describeScenarios('the clock', { support, env: { FRAMES_STRICT: 'true', FRAMES_CASES: '5' } }, (scenarios) => {
  const { passes, fails } = scenarios
  clockScenarios(scenarios)
  passes(
    'every function of DuckDB holds, in the zone that is set',
    steps(
      at('2024-03-01 23:30'),
      sql(`set timezone = 'Asia/Tokyo';
        select concat_ws(' ', today(), localtimestamp, localtime, current_time, transaction_timestamp()) as s`),
      gives('s', '2024-03-02 2024-03-02 08:30:00 08:30:00 08:30:00+09 2024-03-02 08:30:00+09'),
    ),
  )
  passes(
    'a rollback leaves the time as it was last set',
    steps(
      at('2024-03-01'),
      sql('begin'),
      at('2024-03-02'),
      sql('rollback; select today() d'),
      gives('d', '2024-03-02'),
    ),
  )
  passes(
    'defaults have the time, and so have replays',
    steps(
      DEFAULTED,
      at('2024-03-01'),
      'And the table "t" also has:\n| id |\n| 1 |',
      sql('set variable first = today()'),
      at('2024-03-02'),
      'And any table "r":\n| column | type |\n| n | int |',
      sql("insert into t (id) select count(*) from r; select d from t union all select getvariable('first')"),
      gives('d', '2024-03-01', '2024-03-02', '2024-03-01'),
    ),
  )
  passes(
    'SQL that writes brings the rows of a view up to the time',
    steps(
      at('2024-03-01'),
      sql('create view v as select today() d'),
      at('2024-03-02'),
      sql('create table other (n int)'),
      'Then the table "v" is:\n| d |\n| 2024-03-02 |',
    ),
  )
  const anyDay = 'And any table "r":\n| column | type | values |\n| d | date | between 2024-02-01 and 2024-03-01 |'
  const holds = (check: string) => `Then the table "r" passes the checks:\n| column | check |\n| d | ${check} |`
  passes('a property has it', steps(at('2024-03-01'), anyDay, holds('is between today - 1 month and today')))
  fails('and can be refuted by it', steps(at('2024-01-01'), anyDay, holds('is at most today')), 'now is 2024-01-01')
  passes(
    'a function has it',
    steps(
      at('2024-03-01 09:30'),
      'When I run the transformation "stamp"',
      gives('at: string', '2024-03-01T09:30:00.000Z'),
    ),
  )
  passes('or else the real time', steps('When I run the transformation "is real"', gives('at: string', 'true')))
  fails(
    'a time that is none',
    at('2024-02-30'),
    '"2024-02-30" cannot be the current time. The calendar has no such day',
  )

  for (const [call, said] of [
    ["age(timestamp '2020-01-01')", 'age() with one argument'],
    ['uuidv7()::text', 'uuidv7()'],
  ]) {
    const query = sql(`select (${call})::text as x`)
    fails(`${call} is doubted`, steps(at('2024-03-01'), query, ONE_ROW), `${said} reads the real clock`)
    passes(`${call} is not, with no time set`, steps(query, ONE_ROW))
  }
  passes('age of two is not', steps(at('2024-03-01'), sql("select age(today(), date '2020-01-01')::text x"), ONE_ROW))
  fails(
    'a function that reads the clock is doubted',
    steps(at('2024-03-01'), 'When I run the transformation "is real"', ONE_ROW),
    'Date.now() reads the real clock',
  )
  fails(
    'a failed check says what the time was',
    steps(
      at('2024-03-01 09:30'),
      DATES,
      'Then the table "t" passes the checks:\n| column | check |\n| d | is at most today |',
    ),
    '1 of 2 rows fails (now is 2024-03-01 09:30:00 UTC)',
  )
  fails(
    'checks that should fail, but are met, are named',
    steps(DATES, 'Then the table "t" fails the checks:\n| column | check |\n| d | is null |\n| d | is unique |'),
    'The table "t" should fail every check, but meets 1 of 2.\n\nMet: d is unique\n  All 2 rows pass.',
  )
  fails(
    'today on a column of text is doubted',
    'Given the table "t":\n| s |\n| a |\nThen the table "t" passes the checks:\n| column | check |\n| s | is at most today |',
    'is only a word',
  )
})

function doubtsOf(work: () => unknown) {
  const heard: string[] = []
  const stop = listenForDoubts(({ message }) => heard.push(message))
  work()
  stop()
  return heard.join()
}

it.each([
  ['def job(t):\n    return date.today()', ''],
  ['def day():\n    return np.datetime64("today")\n\ndef job(t):\n    return day()', 'datetime64("today")'],
  [
    '@udf\ndef day():\n    return date.today()\n\ndef job(t):\n    return F.udf(day)',
    'date.today(), if a UDF calls it,',
  ],
  ['def other():\n    return np.datetime64("now")\n\ndef job(t):\n    return t', ''],
  ['def job(t):\n    """Not datetime64("now")."""\n    return t  # nor datetime64("now")', ''],
])('finds in the Python %j the call "%s"', (source, call) => {
  const heard = doubtsOf(() => doubtClockCalls('a.py', 'job', source))
  expect(heard.split(' reads')[0]).toBe(call && `In a.py:job, ${call}`)
})

it.each([
  ["select date 'today'", true],
  ["select cast('now' as timestamp)", true],
  ["select 'yesterday'::date", true],
  ['select current_time()', true],
  ["select 'today' as date, 'now' as label, unix_timestamp(t) from t", false],
])('doubts the Spark SQL %s: %s', (text, isDoubted) => {
  expect(doubtsOf(() => withClock(text, 0n, () => [])) !== '').toBe(isDoubted)
})
