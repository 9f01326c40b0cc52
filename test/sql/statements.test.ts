import fc from 'fast-check'
import { dialectNamed, DUCKDB, SPARK } from '../../src/sql/dialect.js'
import { describe, expect, it } from 'vitest'
import { applyEdits, splitStatements } from '../../src/sql/statements.js'
import { tokenize } from '../../src/sql/tokens.js'
import { seeded } from '../support/arbitraries.js'

const texts = (script: string, dialect = DUCKDB) => splitStatements(script, dialect).map(({ text }) => text)

describe('splitStatements', () => {
  it('gives each statement with the line it starts on', () => {
    const statements = splitStatements('-- first\nselect 1;;\n\n/* a\nb */ select\n2; -- done', DUCKDB)
    expect(statements).toMatchObject([
      { text: 'select 1', line: 1 },
      { text: 'select\n2', line: 4 },
    ])
  })

  it.each([
    `select 'a;''b;'`,
    'select "a;""b"',
    'select `a;b`',
    String.raw`select e'a\';b', 'c\'`,
    'select $$;$$, $tag$ $$; $tag$',
    'select /* ; /* ; */ ; */ 1',
    "select -- it's; fine\n1",
  ])('does not split inside %s', (statement) => {
    expect(texts(`${statement}; select 2`)).toEqual([statement, 'select 2'])
  })

  it("reads Spark's escapes and raw strings", () => {
    const statement = String.raw`select 'a\';', "b\";", r'\', $a$`
    expect(texts(`${statement}; select 2`, SPARK)).toEqual([statement, 'select 2'])
  })

  it('keeps what an unclosed quote or comment swallows, for the engine to refuse', () => {
    expect(texts("select 'a; select 2")).toEqual(["select 'a; select 2"])
    expect(texts('select 1; /* a; select 2')).toEqual(['select 1', '/* a; select 2'])
  })

  it('cuts any text into tokens in order', () => {
    const unit = fc.constantFrom(...'\'"`$;-/*\\e1.é😀 \n\0')
    const inOrder = (text: string) =>
      tokenize(text, DUCKDB).every(
        ({ start, end }, i, all) => start >= (all[i - 1]?.end ?? 0) && end > start && end <= text.length,
      )
    fc.assert(fc.property(fc.string({ unit, maxLength: 20 }), inOrder), seeded(1000))
  })
})

it('applies edits, and drops one that lies within another', () => {
  const edits = [
    { start: 4, end: 5, text: 'x' },
    { start: 0, end: 3, text: 'y' },
    { start: 2, end: 3, text: 'z' },
  ]
  expect(applyEdits('a.b c d', edits)).toBe('y x d')
})

it.each([
  ['bigquery', "# don't\nselect 1"],
  ['bigquery', 'select \'it\\\'s\', r\'\\d\', """a " ; b""" /* /* */'],
  ['snowflake', "// don't\nselect 'it\\'s', $$;\\$$, \"a\\\" /* /* */"],
  ['databricks', "select 'it\\'s', r'\\' /* /* */ ; */"],
  ['postgres', "select 'a\\', E'it\\'s', $a$;$a$, 7 # 2"],
])('knows the quotes and comments of %s in %j', (name, first) => {
  expect(texts(`${first}; select 2`, dialectNamed(name)).slice(1)).toEqual(['select 2'])
})
