import { SpecError } from '../../../errors.js'
import { readRange, type Range } from '../../../quality/operands.js'
import { printType } from '../../../types/ddl.js'
import { isNested, type DataType } from '../../../types/model.js'
import { generatorForType } from '../generators.js'
import type { Source } from '../source.js'
import { choice } from './choice.js'
import { floats } from './floats.js'
import { generated } from './generated.js'
import { nested } from './nested.js'
import { scaleOf } from './scales.js'
import { BYTES, TEXT } from './text.js'
import { wholes } from './wholes.js'

/** The whole range of a type, or what the user has put in its place. */
export function anyOf(type: DataType, nulls: number, locale?: string): Source {
  const replaced = generatorForType(type)
  if (replaced) return generated(`The generator for the type ${printType(type)}`, replaced, type, locale)
  if (isNested(type)) return nested(type, nulls, (part) => anyOf(part, nulls, locale))
  switch (type.kind) {
    case 'string':
      return TEXT
    case 'binary':
      return BYTES
    case 'boolean':
      return choice([false, true], type)
    case 'void':
      return choice([null], type)
    case 'float':
      return floats(type)
    default:
      return wholes(scaleOf(type)!)
  }
}

export function between(range: Range, type: DataType): Source {
  if (type.kind === 'float') return floats(type, readRange(range, type) as [number, number])
  const scale = scaleOf(type)
  if (!scale) {
    throw new SpecError(`"between" is for numbers, dates and times, not ${printType(type)}. Try "one of" or "matches".`)
  }
  const [low, high] = readRange(range, type) as [number | bigint, number | bigint]
  return wholes(scale, [BigInt(low), BigInt(high)])
}
