import pl, { type Expr } from 'nodejs-polars'
import { Frame } from '../../tables/frame.js'
import { slot } from '../../tables/polars.js'
import { storageOf } from '../../tables/storage.js'
import { isNested, MAX_PRECISION, type DataType, type Value } from '../../types/model.js'
import type { Condition, Operator, Test } from '../condition.js'
import { booleans, columnAt, widenedColumn } from './columns.js'
import { answerInMemory, isAmong, type Known } from './in-memory.js'
import { polarsPattern } from './patterns.js'

const METHODS = { '<': 'lt', '<=': 'ltEq', '>': 'gt', '>=': 'gtEq' } as const

/** Answers all the conditions with one query, as a frame of booleans. */
export function answerInPolars(conditions: readonly Condition[], frame: Frame, known: Known): Frame {
  const query = new Query(frame, known)
  const answers = conditions.map((condition, i) => query.compile(condition).alias(`answer${i}`))
  // Unlike `select`, `withColumns` stretches a constant to the height of the frame.
  const data = query.input.data
    .lazy()
    .withColumns(...answers)
    .select(...answers.map((_, i) => `answer${i}`))
  return Frame.fromData(booleans(conditions.length), data.collectSync())
}

/** Whether each value of a column is among the candidates, of which there may be millions. */
export function lookUp(column: Frame, candidates: Frame): Frame {
  if ((column.isSmall && candidates.isSmall) || !storedAlike(column, candidates)) {
    return Frame.fromValues(booleans(1), [isAmong(column, candidates)])
  }
  return Frame.fromData(booleans(1), column.data.select(pl.col(slot(0)).isIn(literalList(candidates))))
}

/** Polars' idea of equality holds for these. It minds the order of a map's entries, and has no nested lookups. */
export function isPlain(type: DataType): boolean {
  return !isNested(type) && type.kind !== 'void' && !(type.kind === 'decimal' && type.precision > MAX_PRECISION)
}

class Query {
  /** The frame, and on its right any columns that had to be made for the query. */
  input: Frame

  constructor(
    private readonly frame: Frame,
    private readonly known: Known,
  ) {
    this.input = frame
  }

  compile(condition: Condition): Expr {
    const given = this.known.get(condition)
    if (given) return this.#add(given).fillNull(pl.lit('ifNull' in condition && condition.ifNull))
    if (!('of' in condition)) return this.#test(condition)?.fillNull(pl.lit(false)) ?? this.#fromMemory(condition)
    if (condition.kind === 'not') return this.compile(condition.of).not()
    if (condition.of.length === 0) return pl.lit(condition.kind === 'all')
    const parts = condition.of.map((part) => this.compile(part))
    return condition.kind === 'all' ? pl.allHorizontal(parts) : pl.anyHorizontal(parts)
  }

  /** Undefined where Polars has no way to give the exact answer. */
  #test(test: Test): Expr | undefined {
    if (test.kind === 'found in' || test.kind === 'sql' || test.kind === 'custom') return undefined
    if (test.kind === 'unique') return this.#unique(test.columns, test.among)
    const own = columnAt(this.frame, test.column)
    const [column, type] = [pl.col(slot(test.column)), own.schema[0]!.type]
    const listOf = (values: Value[]) => Frame.fromValues(own.schema, [values])
    switch (test.kind) {
      case 'null':
        return column.isNull()
      case 'compare': {
        const bound = listOf([test.value])
        if (!storedAlike(own, bound)) return undefined
        return compare(column, test.operator, literalList(bound).explode().first(), type)
      }
      case 'compare columns': {
        const [left, right] = [test.column, test.other].map((i) => widenedColumn(this.frame, i, test.type)) as [
          Frame,
          Frame,
        ]
        return storedAlike(left, right)
          ? compare(this.#add(left), test.operator, this.#add(right), test.type)
          : undefined
      }
      case 'one of': {
        const allowed = listOf(test.values)
        return storedAlike(own, allowed) ? column.isIn(literalList(allowed)) : undefined
      }
      case 'matches': {
        const pattern = polarsPattern(test.pattern)
        return pattern === undefined ? undefined : column.str.contains(pattern)
      }
      case 'length': {
        if (type.kind === 'binary') return undefined
        const length = type.kind === 'string' ? column.str.lengths() : column.lst.lengths()
        return length.gtEq(test.min).and(length.ltEq(test.max))
      }
    }
  }

  #unique(columns: number[], among?: Condition): Expr | undefined {
    if (!columns.every((column) => isPlain(this.frame.schema[column]!.type))) return undefined
    const keys = columns.map((column) => pl.col(slot(column)))
    if (among) keys.push(this.compile(among).alias('among'))
    return (keys.length === 1 ? keys[0]! : pl.struct(keys)).isUnique()
  }

  #fromMemory(test: Test): Expr {
    return this.#add(Frame.fromValues(booleans(1), [answerInMemory(test, this.frame, this.known)]))
  }

  #add(column: Frame): Expr {
    this.input = this.input.beside(column)
    return pl.col(slot(this.input.schema.length - 1))
  }
}

function compare(left: Expr, operator: Operator, right: Expr, type: DataType): Expr {
  const holds = left[METHODS[operator]](right)
  // To Polars, NaN is above every number.
  return type.kind === 'float' ? holds.and((operator.startsWith('>') ? left : right).isNotNan()) : holds
}

/** A literal made from a JavaScript value would lose digits. One made from a column is a list of its values. */
function literalList(column: Frame): Expr {
  return pl.lit(column.data.getColumn(slot(0)))
}

/** Whether Polars can compare two columns of one type. Between two time units, it would round to the coarser. */
function storedAlike(a: Frame, b: Frame): boolean {
  const { type } = a.schema[0]!
  const hasUnit = type.kind === 'timestamp' || type.kind === 'duration'
  return hasUnit ? storageOf(a.data)[0] === storageOf(b.data)[0] : isPlain(type)
}
