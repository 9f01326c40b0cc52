import pl, { type Expr } from 'nodejs-polars'
import { Frame } from '../../tables/frame.js'
import { slot } from '../../tables/polars.js'
import { MAX_PRECISION, type Value } from '../../types/model.js'
import { printDecimal } from '../../types/numbers.js'
import type { AggregateRequest } from '../evaluator.js'
import { compareValues } from '../order.js'
import { exactSum, standardDeviation } from './floats.js'
import { rowKeys } from './in-memory.js'
import { isPlain } from './in-polars.js'

/** A frame has fewer than 2^32 rows, so a sum has at most this many more digits than its terms. */
const CARRIED_DIGITS = 10

const COLUMN = pl.col(slot(0))

/** Aggregates the columns of a frame, as `AggregateRequest` lays down. */
export function aggregate(kind: AggregateRequest['kind'], columns: Frame): Value {
  const frame = withoutNulls(columns)
  if (kind === 'count') return frame.height
  if (kind === 'distinct count') return distinctCount(frame)
  if (frame.height === 0) return null
  if (kind === 'standard deviation') return standardDeviation(doublesOf(frame))
  if (kind === 'sum') return frame.schema[0]!.type.kind === 'float' ? exactSum(doublesOf(frame)) : wholeSum(frame)
  return extreme(frame, kind)
}

function withoutNulls(frame: Frame): Frame {
  if (!frame.isSmall) return Frame.fromData(frame.schema, frame.data.dropNulls())
  return frame.take([...frame.values(0).keys()].filter((row) => !frame.row(row).includes(null)))
}

function distinctCount(frame: Frame): number {
  if (frame.isSmall || !frame.schema.every(({ type }) => isPlain(type))) return new Set(rowKeys(frame)).size
  const key = frame.schema.length === 1 ? COLUMN : pl.struct(frame.schema.map((_, i) => pl.col(slot(i))))
  return Number(valueOf(frame, key.nUnique()))
}

/** Polars adds integers in their own width, and wraps. */
function wholeSum(frame: Frame): bigint {
  const { type } = frame.schema[0]!
  if (frame.isSmall || (type.kind === 'decimal' && type.precision + CARRIED_DIGITS > MAX_PRECISION)) {
    return frame.values(0).reduce<bigint>((sum, value) => sum + BigInt(value as number | bigint), 0n)
  }
  const wide = pl.Decimal(MAX_PRECISION, type.kind === 'decimal' ? type.scale : 0)
  return valueOf(frame, COLUMN.cast(wide, true).sum()) as bigint
}

function extreme(frame: Frame, kind: 'minimum' | 'maximum'): Value {
  if (frame.schema[0]!.type.kind === 'float') {
    return doublesOf(frame).reduce((a, b) => (kind === 'minimum' ? Math.min(a, b) : Math.max(a, b)))
  }
  if (!frame.isSmall) return valueOf(frame, kind === 'minimum' ? COLUMN.min() : COLUMN.max())
  const values = frame.values(0) as NonNullable<Value>[]
  return values.reduce((a, b) => (compareValues(a, b) < 0 === (kind === 'minimum') ? a : b))
}

function doublesOf(frame: Frame): Float64Array {
  if (!frame.isSmall) {
    return frame.data.select(COLUMN.cast(pl.Float64)).getColumn(slot(0)).rechunk().toTypedArray() as Float64Array
  }
  const { type } = frame.schema[0]!
  return Float64Array.from(frame.values(0), (value) =>
    Number(type.kind === 'decimal' ? printDecimal(value as bigint, type.scale) : value),
  )
}

function valueOf(frame: Frame, aggregation: Expr): Value {
  return Frame.fromPolars(frame.data.select(aggregation)).values(0)[0]!
}
