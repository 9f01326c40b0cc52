import { doubtAtLevel2, placingDoubts } from '../doubts.js'
import { explaining, SpecError, type Spot } from '../errors.js'
import { quote, unknownName } from '../text/words.js'
import { isNullCell, unquote } from '../types/cells.js'
import { repeatedName } from '../types/model.js'
import { parseExact, type Exact } from '../types/numbers.js'
import {
  doubtBannedPattern,
  hasWildcard,
  noWildcard,
  doubtLength,
  doubtList,
  doubtNullComparison,
} from './doubt-wording.js'
import { splitList } from './operands.js'
import type { Severity } from './result.js'
import { limitsOf, parseRule, snakeCase, type Rule } from './rule.js'
import { unknownCheck } from './unknown-check.js'

export const REQUIRED_KEYS = ['check'] as const
export const OPTIONAL_KEYS = ['column', 'name', 'nulls', 'where', 'threshold', 'severity'] as const
export const KEYS = [...REQUIRED_KEYS, ...OPTIONAL_KEYS]

/** A check as it is written. A list of columns holds their exact names. */
export interface CheckEntry extends Partial<Record<Exclude<(typeof KEYS)[number], 'column'>, string>> {
  column?: string | readonly string[]
}

/** A row of a step's table, or words such as `checks.yaml:3`. */
export type WrittenAt = Spot | string

/** A check that is sound as far as can be told without a table. */
export interface Check {
  place: WrittenAt
  text: string
  rule: Rule
  columns: string[]
  name?: string
  /** The end of the name that it gets if it has none. */
  flag: string
  nullsAllowed: boolean
  where?: string
  /** A percentage. */
  threshold?: Exact
  severity: Severity
}

/** `defined` holds the names given to `defineCheck`, which hide built-in wordings. */
export function parseCheck(entry: CheckEntry, place: WrittenAt, defined: readonly string[]): Check {
  return atCheck(place, () => {
    const text = entry.check?.trim()
    if (!text) throw new SpecError('The check is missing. Write one, such as: is not null')
    const check: Check = {
      place,
      text,
      ...readRule(text, defined),
      columns: readColumns(entry.column),
      name: entry.name && unquote(entry.name),
      nullsAllowed: readChoice('nulls', entry.nulls, ['not allowed', 'allowed']) === 'allowed',
      where: entry.where,
      threshold: entry.threshold === undefined ? undefined : readThreshold(entry.threshold),
      severity: readChoice('severity', entry.severity, ['error', 'warning']),
    }
    refuseNonsense(check)
    doubtWording(check)
    return check
  })
}

/** Runs `work`, and points any bad input or doubt at a check. */
export function atCheck<T>(place: WrittenAt, work: () => T): T {
  return placingDoubts(
    () => explaining(work, ({ message }) => errorAt(place, message)),
    ({ message }) => (typeof place === 'string' ? { message: `${place}: ${message}` } : { message, spot: place }),
  )
}

export function errorAt(place: WrittenAt, message: string): SpecError {
  return typeof place === 'string' ? new SpecError(`${place}: ${message}`) : new SpecError(message, place)
}

function readRule(text: string, defined: readonly string[]): Pick<Check, 'rule' | 'flag'> {
  if (defined.includes(text)) return { rule: { kind: 'custom', name: text }, flag: snakeCase(text) }
  const builtIn = parseRule(text)
  if (builtIn) return builtIn
  throw unknownCheck(text, defined)
}

function readColumns(written: CheckEntry['column'] = []): string[] {
  const columns = typeof written === 'string' ? splitList(written).map(unquote) : [...written]
  const repeated = repeatedName(columns)
  if (repeated !== undefined) throw new SpecError(`The column ${quote(repeated)} appears twice in one check.`)
  return columns
}

/** The first choice is the default. */
function readChoice<T extends string>(key: string, text: string | undefined, choices: readonly [T, T]): T {
  const choice = text === undefined ? choices[0] : choices.find((each) => each === text.toLowerCase())
  if (choice) return choice
  throw new SpecError(unknownName(`${key} setting`, text!, choices))
}

function readThreshold(text: string): Exact {
  const number = /^(\d{1,3}(?:\.\d{1,12})?) ?%$/.exec(text)?.[1]
  if (number !== undefined && Number(number) <= 100) return parseExact(number)
  throw new SpecError(`${quote(text)} is not a threshold. Write the share of rows that must pass, such as 95%.`)
}

function doubtWording({ text, rule, where }: Check): void {
  if (rule.kind === 'one of') doubtList(text.replace(/^.*?\sof\s+/is, ''))
  if (rule.kind === 'one of' && rule.negated)
    rule.items.filter(hasWildcard).forEach((item) => doubtAtLevel2(noWildcard(item)))
  if (rule.kind === 'matches' && rule.negated) doubtBannedPattern(rule.pattern.written)
  if (rule.kind === 'satisfies') doubtNullComparison(rule.sql)
  if (where) doubtNullComparison(where)
  limitsOf(rule).forEach(doubtLength)
}

function refuseNonsense({ text, rule, columns, name, nullsAllowed, threshold }: Check): void {
  if (name === '') throw new SpecError('The name is empty. Write one, or leave it out.')
  if (columns.length === 0 && rule.kind !== 'satisfies') throw new SpecError(`${quote(text)} needs a column.`)
  if (rule.kind === 'not null' && nullsAllowed) {
    throw new SpecError(`${quote(text)} with nulls allowed could never fail. To allow a few, give a threshold.`)
  }
  if (rule.kind === 'one of' && rule.negated && nullsAllowed && rule.items.some(isNullCell)) {
    throw new SpecError(`${quote(text)} forbids nulls, but they are also allowed. Keep one or the other.`)
  }
  if (rule.kind === 'aggregate' && threshold) {
    throw new SpecError(`${quote(text)} is about the whole table, so it takes no threshold of rows.`)
  }
}
