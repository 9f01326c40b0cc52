import type { Statement } from '../../sql/statements.js'
import { keyword } from '../../sql/tokens.js'

/** What Spark's users write and DuckDB cannot parse, as it shows in a statement's words, and what to write instead. */
const SPELLINGS: [RegExp, string][] = [
  [/^insert overwrite /, 'Write: delete from t; insert into t …'],
  [/^insert into table /, 'Leave out the word "table".'],
  [
    /^create .* using (?:parquet|delta|csv|json|orc|hive|iceberg)\b/,
    'Leave out "using …": tables have no format here.',
  ],
  [/\b(?:array|map|struct) < /, 'Write types as int[], map(text, int) and struct(a int).'],
  [/ lateral view /, 'Write: from t, unnest(items) as u(item)'],
  [/ left (?:semi|anti) join /, 'Write "semi join" or "anti join", without "left".'],
  [/ rlike /, 'Write: regexp_matches(text, pattern)'],
  [/^(?:cache|uncache|refresh|msck|optimize) /, 'Leave this statement out.'],
  [/\$ \{|[=<>] : \w/, 'Write a parameter as $name.'],
]

const TEXT_FOR_A_VALUE =
  /^Binder Error: (?:Cannot (?:compare|mix) values of type .*VARCHAR|.*'(?:sum|avg|round|abs|year|month|[-+*/%])\([^)]*VARCHAR)/

/** The remedy, if a statement failed for being written as for Spark. */
export function sparkHabitIn({ tokens }: Statement, reason: string): string | undefined {
  if (TEXT_FOR_A_VALUE.test(reason)) {
    return "Text is not taken for a number or a date here. Cast it, or give the column a type: a lake's CSV columns are text unless they are declared or inferred."
  }
  const words = tokens.map((token) => keyword(token) || '?').join(' ')
  if (reason.includes("'<=>") || reason.includes('"<=>')) return dialect('For <=>, write: is not distinct from')
  const found = reason.startsWith('Parser Error') ? SPELLINGS.find(([spelling]) => spelling.test(words)) : undefined
  return found && dialect(found[1])
}

function dialect(remedy: string): string {
  return `SQL runs in DuckDB's dialect, unless the setting "engine" is "spark" or the setting "dialect" is "databricks". ${remedy}`
}
