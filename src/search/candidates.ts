import type { Token } from '../sql/tokens.js'
import { printValue } from '../types/cells.js'
import { isNested, isNumeric, type DataType, type Schema, type Value } from '../types/model.js'
import type { Random } from './generate/random.js'
import type { Hints } from './hints.js'
import { parsed, PLAIN, plainValue } from './plain-values.js'
import type { Input, Row } from './subject.js'

const NANOSECONDS = { second: 10n ** 9n, minute: 60n * 10n ** 9n, hour: 3600n * 10n ** 9n, day: 86_400n * 10n ** 9n }
/** Many rows at once try many values, but an aggregate may hide the one that matters. */
const ADDED_ROWS = [1, 2, 1, 4, 16, 2, 48]
const MOST_NEAREST = 4

/** Makes inputs like the given ones, with values at the edges that its SQL names. */
export class Candidates {
  readonly #values = new Map<string, Value[]>()

  constructor(
    private readonly start: Input,
    /** Inputs that met goals near this one, the nearest first. */
    private readonly nearest: readonly Input[],
    private readonly hints: Hints,
    private readonly random: Random,
  ) {}

  at(attempt: number): Input {
    return (attempt % 4 === 3 && this.#aimed()) || this.#scattered(attempt)
  }

  /** Changes one column that is named near the focus: to nulls, or to a limit in a row that stands alone. */
  #aimed(): Input | undefined {
    const { random, hints } = this
    const choices = [hints.closest, hints.near]
      .map((tokens) => this.#columnsIn(tokens))
      .filter((each) => each.length > 0)
    if (choices.length === 0) return undefined
    const [t, column] = random.pick(random.pick(choices))
    const toNulls = random.chance(0.4)
    const input = toNulls || random.chance(0.5) ? random.pick([this.start, ...this.nearest]) : this.start
    const table = input[t]!
    if (table.rows.length === 0) return undefined
    const nulled = (row: Row) => ({ ...row, values: row.values.with(column, null) })
    const limited = !toNulls && this.#atLimit(table.schema, random.pick(table.rows), column)
    return input.with(t, { ...table, rows: limited ? [limited] : table.rows.map(nulled) })
  }

  /** A sum or a product meets a limit when one of its terms is at the limit, and the others do nothing. */
  #atLimit(schema: Schema, { values, origin }: Row, column: number): Row | undefined {
    const { closest, fixed, near, tokens } = this.hints
    const limits = parsed([...constantsIn(closest), ...fixed], schema[column]!.type)
    if (limits.length === 0) return undefined
    const factors = namedIn(
      tokens.filter((_, i) => [-3, -1, 1].some((step) => /^[*/]$/.test(tokens[i + step]?.value ?? ''))),
      schema,
    )
    const terms = namedIn(near, schema).filter((i) => isNumeric(schema[i]!.type) && this.random.chance(0.85))
    const idle = values.map((value, i) =>
      terms.includes(i) ? (parsed([factors.includes(i) ? '1' : '0'], schema[i]!.type)[0] ?? value) : value,
    )
    return { values: idle.with(column, this.random.pick(limits)), origin }
  }

  #scattered(attempt: number): Input {
    const { random } = this
    const near = this.#columnsIn(this.hints.near)
    const surely = near.length > 0 && random.chance(0.7) ? random.pick(near)[0] : random.below(this.start.length)
    return this.start.map((own, t) => {
      const others = this.nearest
        .slice(0, MOST_NEAREST)
        .map((other) => other[t]!)
        .filter(({ rows }) => rows.length > 0)
      const table = others.length > 0 && random.chance(0.7) ? random.pick(others) : own
      // A table that stays as it is need not be loaded again.
      if (t !== surely && random.chance(0.6)) return table
      const models = table.rows.length > 0 ? table.rows : [this.#plainRow(table.schema)]
      const rows = table.rows.filter(() => attempt % 3 === 0 || random.chance(0.6))
      const count = random.chance(0.15) ? 0 : ADDED_ROWS[attempt % ADDED_ROWS.length]!
      for (let i = 0; i < count; i++)
        rows.push(this.#varied(table.schema, random.pick(random.chance(0.5) && rows.length > 0 ? rows : models)))
      return { ...table, rows }
    })
  }

  #columnsIn(tokens: readonly Token[]): (readonly [table: number, column: number])[] {
    return this.start.flatMap(({ schema }, t) => namedIn(tokens, schema).map((column) => [t, column] as const))
  }

  #plainRow(schema: Schema): Row {
    const values = schema.map(({ type }) => plainValue(type))
    return { values, origin: values }
  }

  #varied(schema: Schema, { values, origin }: Row): Row {
    const { random, hints } = this
    const choices = [namedIn(hints.near, schema), namedIn(hints.tokens, schema), [...schema.keys()]].filter(
      (each) => each.length > 0,
    )
    const changed = [...values]
    const limited = random.chance(0.3) && this.#atLimit(schema, { values, origin }, random.pick(choices[0]!))
    if (limited) return limited
    for (let edits = random.pick([0, 1, 1, 1, 2, 2, 3]); edits > 0; edits--) {
      const column = random.pick(random.chance(0.5) ? choices[0]! : random.pick(choices))
      changed[column] = this.#valueFor(schema, changed, column)
    }
    return { values: changed, origin }
  }

  #valueFor(schema: Schema, row: readonly Value[], column: number): Value {
    const { random, hints } = this
    const { type } = schema[column]!
    if (random.chance(0.12)) return null
    const tokens = random.chance(0.6) ? hints.near : hints.tokens
    const constants = constantsIn(tokens)
    const beside = row.flatMap((value, i) =>
      value === null || isNested(schema[i]!.type) ? [] : printValue(value, schema[i]!.type),
    )
    const patterns = constants.flatMap((text) => (/[%_]/.test(text) ? [text, text.replace(/[%_]/g, 'a')] : text))
    // A small number may be the length of a text.
    const lengths = type.kind === 'string' ? constants.filter((text) => /^\d\d?$/.test(text)).map(Number) : []
    const runs = lengths.flatMap((length) => [length, length + 1].map((count) => 'a'.repeat(count)))
    const sources = [
      parsed([...patterns, ...runs], type),
      parsed(beside, type),
      parsed(hints.fixed, type),
      this.#seen(type),
    ]
    const filled = sources.filter((values) => values.length > 0)
    if (filled.length === 0) return null
    const base = random.pick(random.pick(filled))
    const amounts = constants.flatMap((text) => /^\d{1,9}(?![\d.-])/.exec(text)?.[0] ?? []).map(BigInt)
    const distance = amounts.length > 0 && random.chance(isNumeric(type) ? 0.2 : 0.6) ? random.pick(amounts) : 0n
    const by = (distance + random.pick([0n, 0n, 1n, -1n])) * random.pick([1n, -1n])
    const shifted = this.#shifted(base, by, type)
    // It must fit the type, and a feature must be able to hold it.
    return parsed(shifted === null ? [] : [printValue(shifted, type)], type)[0] ?? base
  }

  #shifted(value: Value, by: bigint, type: DataType): Value {
    const { random } = this
    if (typeof value === 'number') return value + Number(by) * (type.kind === 'float' ? random.pick([1, 1, 0.5]) : 1)
    if (typeof value !== 'bigint' || type.kind === 'time') return value
    if (type.kind === 'decimal') return value + by * random.pick([1n, 10n ** BigInt(type.scale)])
    return value + by * (type.kind === 'integer' ? 1n : random.pick(Object.values(NANOSECONDS)))
  }

  /** The values of every column of a type, so that keys meet, and a few that are in none. */
  #seen(type: DataType): Value[] {
    const key = JSON.stringify(type)
    if (!this.#values.has(key)) {
      const texts = [this.start, ...this.nearest.slice(0, MOST_NEAREST)]
        .flat()
        .flatMap(({ schema, rows }) =>
          schema.flatMap((field, i) =>
            field.type.kind === type.kind
              ? rows.flatMap(({ values }) => (values[i] === null ? [] : printValue(values[i]!, field.type)))
              : [],
          ),
        )
      this.#values.set(key, parsed([...new Set([...texts, ...(type.kind === 'string' ? ['a', 'b'] : PLAIN)])], type))
    }
    return this.#values.get(key)!
  }
}

function namedIn(tokens: readonly Token[], schema: Schema): number[] {
  return [...schema.keys()].filter((i) =>
    tokens.some(({ value }) => value.toLowerCase() === schema[i]!.name.toLowerCase()),
  )
}

function constantsIn(tokens: readonly Token[]): string[] {
  return tokens.flatMap(({ kind, value }) => (kind === 'number' || kind === 'string' ? value : []))
}
