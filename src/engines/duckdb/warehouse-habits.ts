import type { Statement } from '../../sql/statements.js'
import { keyword, type Token } from '../../sql/tokens.js'

const UNKNOWN = /^Catalog Error: (?:\w+ Function|Type) with name .* does not exist/
/** DuckDB has functions of these names, but takes their units in quotes. */
const BARE_UNIT =
  /^Binder Error: Referenced column "(?:year|quarter|month|week|day|hour|minute|second)" (?:was )?not found/i
const TAKES_A_UNIT = /\b(?:date_?(?:diff|trunc|part|add|sub)|last_day) \(/
const OTHER_ARGUMENTS = /^Binder Error: (?:No function matches.* '|Macro )(?:date_?(?:diff|trunc|add|sub)|decode)\(/

/** What DuckDB cannot parse and a warehouse can, as it shows in a statement's words. */
const SYNTAX = [
  /\b(?:safe_cast|flatten|struct|date_add|date_sub) \(/,
  /\bwith offset\b|\* except \(|\b(?:array|struct) <|^select top \?|\bminus select\b|\bconnect by\b/,
  /\w : \w+ (?:[.[]|: :)|\b(?:cluster by|transient table|match_recognize)\b/,
]

const NAME_THE_DIALECT =
  'If this SQL is written for snowflake, bigquery, postgres or databricks, say so in the setting "dialect", ' +
  'or with a step such as: Given the SQL dialect is "snowflake"'

const wordsOf = (tokens: readonly Token[]) => tokens.map((token) => keyword(token) || '?').join(' ')

/** The remedy, if a statement may have failed for being written for a warehouse. */
export function warehouseHabitIn({ tokens }: Statement, reason: string, remedy = NAME_THE_DIALECT): string | undefined {
  const words = wordsOf(tokens)
  const isForeign =
    UNKNOWN.test(reason) ||
    OTHER_ARGUMENTS.test(reason) ||
    (BARE_UNIT.test(reason) && TAKES_A_UNIT.test(words)) ||
    (reason.startsWith('Parser Error') && SYNTAX.some((syntax) => syntax.test(words)))
  return isForeign ? remedy : undefined
}

/** The remedy, if SQL could not be parsed for being a template. */
export function templateIn({ tokens }: Pick<Statement, 'tokens'>, reason = 'Parser Error'): string | undefined {
  if (!reason.startsWith('Parser Error') || !/\{ [{%]/.test(wordsOf(tokens))) return undefined
  return 'A SQL step does not fill in templates. For a dbt model, write: Given the dbt project "folder", and: When I run the dbt model "name"'
}
