import { describeScenarios } from '../support/scenarios.js'

/** `a,b;1,2` is a table of two rows. */
const rows = (text: string) =>
  text
    .split(';')
    .map((row) => `\n| ${row.replaceAll(',', ' | ')} |`)
    .join('')
const given = (text: string, name = 't') => `Given the table "${name}":${rows(text)}\n`
const then = (verb: string, text: string) => `Then the table "t" ${verb}:${rows(text)}\n`
const add = (text: string) => `And the table "t" also has:${rows(text)}\n`
const golden = (file: string, options = '') => `Then the table "t" equals the file "${file}"${options}`

const files = {
  'features/code.csv': 'n\n00501\n',
  'features/long.csv': `n\n${'501\n'.repeat(10_000)}00501\n`,
  'features/quoted.csv': 'n\n"501"\n',
  'features/quoted.json': '[{"n": "501"}]',
  'features/fine.csv': 'n\n501.25\n',
  'features/fine.json': '[{"n": 501.25}]',
  'features/blank.csv': 'id,n\n1,\n',
}

describeScenarios('expected cells', { files, background: given('n;501') }, ({ passes, fails }) => {
  for (const verb of ['is', 'contains', 'does not contain', 'is, ignoring types']) {
    fails(`a code under ${verb}`, then(verb, 'n;00501'), '00501 is a code')
  }
  passes('two padded digits', given('month,hour;3,9') + then('is', 'month,hour;03,09'))
  fails('three padded digits', given('n;7') + then('is', 'n;007'), '007 is a code')
  fails('a phone number', given('n;4930123456') + then('is', 'n;+4930123456'), '+4930123456 is a code')
  fails('a quoted number', then('is', 'n;"501"'), '"501" is in quotes')
  passes('a quoted number, ignoring types', then('is, ignoring types', 'n;"501"'))
  passes('a declared type', then('is', 'n: int;00501'))
  passes('no codes', given('n,d;0.5,2024-01-02;0,;-0.5,') + then('is', 'n,d;0.5,2024-01-02;0,;-0.5,'))
  fails('a number beside a forbidden code', then('does not contain', 'n;007;501.0'), 'must not occur')
  fails('a code in a file', golden('code.csv'), '00501 is a code')
  fails('a code late in a large file', golden('long.csv'), '00501 is a code')
  passes('a number in a JSON string', golden('quoted.json'))
  passes('the quotes of a CSV file', golden('quoted.csv'))

  passes('finer than an int', then('is, within 1', 'n;501.5'))
  fails('finer, and too far', then('is, within 0.4', 'n;501.5'), '1 row missing')
  fails('finer, with no tolerance', then('is', 'n;501.5'), 'not a whole number')
  passes('finer than a date', given('d;2024-01-02') + then('is, within 2 hours', 'd;2024-01-02 01:00'))
  for (const file of ['fine.csv', 'fine.json']) passes(`finer, in ${file}`, golden(file, ', within 0.25'))
})

describeScenarios('open and inferred columns', { files }, ({ passes, fails }) => {
  const open = given('id,n;1,')
  const typed = given('id,n: date;1,', 'u')
  passes(
    'compared with a table',
    `${open}${typed}Then the table "t" equals the table "u"\nAnd the table "u" equals the table "t"`,
  )
  passes('compared with a schema', open + then('has the schema', 'column,type;id,int;n,date'))
  passes('from a file', `Given the table "t" from "blank.csv"\n${then('is', 'id,n: int;1,')}`)
  fails('a declared string is not open', given('id,n: string;1,') + then('is', 'id,n: int;1,'), 'another type')
  passes('rows give the type', open + add('n;9') + add('n;2.5') + then('is', 'id,n: double;1,;,9;,2.5'))
  passes('int to bigint', given('n;1') + add('n;3000000000') + then('is', 'n: bigint;1;3000000000'))
  passes('int to text, for a code', given('n;1') + add('n;007') + then('is', 'n: string;1;007'))
  passes(
    'date to timestamp',
    given('d;2024-01-02') + add('d;2024-01-02 03:00') + then('is', 'd: timestamp;2024-01-02;2024-01-02 03:00'),
  )
  fails('a declared type stays', given('n: int;1') + add('n;2.5'), 'not a whole number')
  fails('no value is rounded', given('n;9007199254740993') + add('n;2.5'), 'not a whole number')
  const sql = (text: string) => `And I run the SQL:\n"""\n${text}\n"""\n`
  passes(
    'a table that DuckDB holds',
    given('n;1') +
      sql('create table other as from t') +
      add('n;2') +
      add('n;2.5') +
      sql('select sum(n) as n from t') +
      `Then the result is:${rows('n;5.5')}`,
  )
})
