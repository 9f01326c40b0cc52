import pl from 'nodejs-polars'
import type { DataType, DecimalType } from '../../types/model.js'
import type { ReadOptions } from '../options.js'
import { asValues, present, readingsOf, type Texts } from '../readings.js'

/** Texts that Polars and our own parsers both read as the same value of one type, or that Polars refuses. */
export interface Shape {
  type: DataType
  /** Absent for strings, which may be anything. */
  pattern?: string
  /** What Polars parses the texts as. */
  parsed: pl.DataType
  /** What it then casts them to, if anything. */
  stored?: pl.DataType
}

const WHOLE = '-?(?:0|[1-9][0-9]{0,18})'
const DATE = '[1-9][0-9]{3}-[01][0-9]-[0-3][0-9]'
const TIME = '[0-2][0-9]:[0-5][0-9]:[0-5][0-9](?:\\.[0-9]{1,6})?'

/** The shape that the texts seen so far have in common. A column with none is typed in JavaScript. */
export function shapeOf(seen: Texts, given: DataType | undefined, options: ReadOptions): Shape | undefined {
  const [reading, rival] = readingsOf({ texts: seen }, given, options)
  const { type } = reading!
  const shown = present(asValues(seen))
  if (type.kind === 'string' && (given || options.infer === false || shown.length > 0))
    return { type, parsed: pl.String }
  // Whether 1.234 has a decimal point can depend on other columns, until a value such as 1.5 settles it.
  const hasPoint = shown.some((text) => text.includes('.'))
  const isRespelled = shown.length > 0 && (options.dateFormat !== undefined || options.decimalMark === ',')
  if ((rival && hasPoint) || isRespelled) return undefined
  const shape = plainShape(type, hasPoint, shown[0] ?? '')
  return shape && fits(present(seen), shape.pattern!) ? shape : undefined
}

/** Whether each text is empty or matches the pattern. */
export function fits(texts: readonly string[], pattern: string): boolean {
  const whole = new RegExp(`^(?:${pattern}|)$`)
  return texts.every((text) => whole.test(text))
}

function plainShape(type: DataType, hasPoint: boolean, example: string): Shape | undefined {
  switch (type.kind) {
    case 'string':
      // No value has been seen yet.
      return { type, pattern: '(?!)', parsed: pl.String }
    case 'integer': {
      const stored = pl[`${type.signed ? 'Int' : 'UInt'}${type.bits}`]
      return { type, pattern: WHOLE, parsed: pl.Int64, stored }
    }
    case 'float': {
      // Short enough never to overflow, underflow, or round a whole number.
      const [digits, exponent] = type.bits === 64 ? [14, '{1,2}'] : [6, '']
      const fraction = hasPoint ? '(?:\\.[0-9]{1,25})?' : ''
      const pattern = `-?(?:0|[1-9][0-9]{0,${digits}})${fraction}(?:[eE][+-]?[0-9]${exponent})?|NaN|-?Infinity`
      return { type, pattern, parsed: pl.Float64, stored: type.bits === 32 ? pl.Float32 : undefined }
    }
    case 'decimal':
      return { type, pattern: decimalPattern(type, hasPoint), parsed: pl.Decimal(type.precision, type.scale) }
    case 'boolean':
      return { type, pattern: 'true|false|True|False|TRUE|FALSE', parsed: pl.Bool }
    case 'date':
      return { type, pattern: DATE, parsed: pl.Date }
    case 'timestamp': {
      const pattern = `${DATE}[T ]${TIME}${example.endsWith('Z') ? 'Z' : ''}`
      return type.zone ? undefined : { type, pattern, parsed: pl.Datetime('us') }
    }
    default:
      return undefined
  }
}

function decimalPattern({ precision, scale }: DecimalType, hasPoint: boolean): string {
  const whole = precision > scale ? `(?:0|[1-9][0-9]{0,${precision - scale - 1}})` : '0'
  return `-?${whole}${hasPoint && scale > 0 ? `(?:\\.[0-9]{1,${scale}})?` : ''}`
}
