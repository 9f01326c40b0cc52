import { SpecError } from '../../../errors.js'
import { DAY, parseDate } from '../../../types/dates.js'
import { printType } from '../../../types/ddl.js'
import type { DataType } from '../../../types/model.js'
import type { Source } from '../source.js'
import { scaleOf } from './scales.js'

/** 1, 2, 3…, or one day after another. A row's value is `all.at(row)`, so it has none that is simpler. */
export function sequence(type: DataType): Source {
  const all = counting(type)
  return { edges: [], all, draw: () => all.at(0), shrink: () => Promise.resolve() }
}

function counting(type: DataType): NonNullable<Source['all']> {
  if (type.kind === 'string') return { size: Infinity, at: (row) => String(row + 1) }
  if (type.kind === 'float') return { size: 2 ** (type.bits === 32 ? 24 : 53), at: (row) => row + 1 }
  const scale = scaleOf(type)
  if (!scale || type.kind === 'time' || type.kind === 'duration') {
    throw new SpecError(`A sequence is of numbers, text, dates or timestamps, not of ${printType(type)}.`)
  }
  const step = type.kind === 'timestamp' ? DAY : scale.steps[0]!
  const first = step * (type.kind === 'date' || type.kind === 'timestamp' ? BigInt(parseDate('2024-01-01')) : 1n)
  const size = Number((scale.range[1] - first + step) / step)
  return { size, at: (row) => scale.toValue(first + BigInt(row) * step) }
}
