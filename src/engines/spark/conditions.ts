import { SpecError } from '../../errors.js'
import type { Condition, Test } from '../../quality/condition.js'
import { keyColumns } from '../../quality/local/columns.js'
import { Frame } from '../../tables/frame.js'
import { slot } from '../../tables/polars.js'
import { quote } from '../../text/words.js'
import { printType } from '../../types/ddl.js'
import type { DataType } from '../../types/model.js'
import { javaPattern } from './patterns.js'
import { comparable, literal, text, widened } from './sql.js'
import { usersCondition } from './users-condition.js'
import type { SparkView } from './view.js'

export interface Flagged {
  /** A subquery of the table's columns by slot, each row's `number`, and `flag(i)` for each condition. */
  rows: string
  /** Whether its rows are still in the table's order. */
  inOrder: boolean
}

export const flag = (condition: number): string => `flag${condition}`

/** Answers conditions for every row of a table. */
export async function flagRows(table: SparkView, conditions: readonly Condition[]): Promise<Flagged> {
  const compiler = new Compiler(table)
  const flags: string[] = []
  for (const condition of conditions) flags.push(`${await compiler.compile(condition)} AS ${flag(flags.length)}`)
  const columns = [...table.schema.map((_, i) => slot(i)), 'number', ...flags]
  const rows = `(SELECT ${columns.join()} FROM ${await table.numberedRows(compiler.added)} ${compiler.joins.join(' ')})`
  return { rows, inOrder: !compiler.shuffles }
}

class Compiler {
  /** Users' SQL, which needs the real names of the columns. */
  readonly added: Record<string, string> = {}
  readonly joins: string[] = []
  shuffles = false

  constructor(private readonly table: SparkView) {}

  /** SQL that is never null. */
  async compile(condition: Condition): Promise<string> {
    if (condition.kind === 'not') return `(NOT ${await this.compile(condition.of)})`
    if (!('of' in condition)) return `coalesce(${await this.#test(condition)}, false)`
    const parts = [String(condition.kind === 'all')]
    for (const part of condition.of) parts.push(await this.compile(part))
    return `(${parts.join(condition.kind === 'all' ? ' AND ' : ' OR ')})`
  }

  async #test(test: Test): Promise<string> {
    if (test.kind === 'sql') return this.#usersSql(test)
    if (test.kind === 'unique') return this.#unique(test)
    if (test.kind === 'found in') return this.#foundIn(test)
    if (test.kind === 'custom') throw new SpecError(`The check ${quote(test.name)} cannot run in Spark.`)
    const [column, { type }] = [slot(test.column), this.table.schema[test.column]!]
    if (type.kind === 'void' && test.kind !== 'null') return 'false'
    switch (test.kind) {
      case 'null':
        return `${column} IS NULL`
      case 'compare':
        return ordered(column, test.operator, literal(test.value, type), type)
      case 'compare columns': {
        const [left, right] = [test.column, test.other].map((each) => inType(this.table, each, test.type))
        return ordered(left!, test.operator, right!, test.type)
      }
      case 'one of': {
        // A long list becomes a set, in which 0.0 and -0.0 would be two values. Adding 0 makes them one.
        const key = (sql: string) => (type.kind === 'float' ? `${sql} + 0` : comparable(sql, type))
        return `${key(column)} IN (${test.values.map((value) => key(literal(value, type))).join()})`
      }
      case 'matches':
        return `${column} RLIKE ${text(javaPattern(test.pattern))}`
      case 'length': {
        const length = `${type.kind === 'array' || type.kind === 'map' ? 'size' : 'length'}(${column})`
        return `${column} IS NOT NULL AND ${length} BETWEEN double('${test.min}') AND double('${test.max}')`
      }
    }
  }

  async #unique({ columns, among }: Extract<Test, { kind: 'unique' }>): Promise<string> {
    this.shuffles = true
    const keys = columns.map((column) => comparable(slot(column), this.table.schema[column]!.type))
    const isRival = among ? `int(${await this.compile(among)})` : '1'
    return `sum(${isRival}) OVER (PARTITION BY ${keys.join()}) = ${isRival}`
  }

  async #foundIn({ table, key }: Extract<Test, { kind: 'found in' }>): Promise<string> {
    if (key.some(({ column }) => this.table.schema[column]!.type.kind === 'void')) return 'false'
    this.shuffles = true
    const isLocal = table instanceof Frame
    const source = await this.table.bring(isLocal ? keyColumns(table, key, 'other') : table)
    const parts = key.map(({ column, other, type }, i) => ({
      name: `key${this.joins.length}_${i}`,
      own: comparable(inType(this.table, column, type), type),
      theirs: comparable(inType(source, isLocal ? i : other, type), type),
    }))
    const keys = `SELECT DISTINCT ${parts.map(({ name, theirs }) => `${theirs} AS ${name}`).join()} FROM ${source.rows()}`
    this.joins.push(`LEFT JOIN (${keys}) ON ${parts.map(({ name, own }) => `${own} = ${name}`).join(' AND ')}`)
    return `${parts[0]!.name} IS NOT NULL`
  }

  async #usersSql({ text: written, ifNull, now }: Extract<Test, { kind: 'sql' }>): Promise<string> {
    this.shuffles ||= /\bover\b/i.test(written)
    const name = `sql${Object.keys(this.added).length}`
    this.added[name] = await usersCondition(this.table, written, now)
    return `coalesce(${name}, ${ifNull})`
  }
}

/** Spark puts NaN above every number. To a check it is neither above nor below. */
function ordered(left: string, operator: string, right: string, type: DataType): string {
  const numbers = type.kind === 'float' ? ` AND NOT isnan(${left}) AND NOT isnan(${right})` : ''
  return `${left} ${operator} ${right}${numbers}`
}

function inType(table: SparkView, column: number, to: DataType): string {
  const { name, type } = table.schema[column]!
  const sql = widened(slot(column), type, to)
  if (sql) return sql
  throw new SpecError(
    `Spark cannot compare ${quote(name)}, which is ${printType(type)}, as ${printType(to)}. Cast it first.`,
  )
}
