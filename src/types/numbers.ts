import { SpecError } from '../errors.js'
import { plural } from '../text/words.js'
import type { DecimalType, FloatType, IntegerType } from './model.js'

export const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i
const NOT_FINITE = /^(?:nan|([+-]?)inf(?:inity)?)$/i

/** A number with nothing rounded: `digits` over ten to the power of `scale`. */
export interface Exact {
  digits: bigint
  scale: number
}

export function parseExact(text: string): Exact {
  const [, sign, whole = '', fraction = '', exponent = 0] = NUMBER.exec(text) ?? notANumber(text)
  const digits = BigInt(`${sign}${whole}${fraction}`)
  const scale = fraction.length - Number(exponent)
  return scale < 0 ? { digits: digits * 10n ** BigInt(-scale), scale: 0 } : { digits, scale }
}

/** The digits of a number at another scale, or undefined if it would have to be rounded. */
export function rescale({ digits, scale }: Exact, wanted: number): bigint | undefined {
  if (wanted >= scale) return digits * 10n ** BigInt(wanted - scale)
  const divisor = 10n ** BigInt(scale - wanted)
  return digits % divisor === 0n ? digits / divisor : undefined
}

export function integerRange({ bits, signed }: IntegerType): [min: bigint, max: bigint] {
  const size = 1n << BigInt(bits)
  return signed ? [-size / 2n, size / 2n - 1n] : [0n, size - 1n]
}

export function parseInteger(text: string, type: IntegerType): number | bigint {
  if (type.bits >= 32 && /^\d{1,9}$/.test(text)) return type.bits === 64 ? BigInt(text) : Number(text)
  const value = rescale(parseExact(text), 0)
  if (value === undefined) throw new SpecError('It is not a whole number: use double or a decimal type.')
  const [min, max] = integerRange(type)
  if (value < min || value > max) throw new SpecError(`The type holds ${min} to ${max}: use a wider one.`)
  return type.bits === 64 ? value : Number(value)
}

export function parseDecimal(text: string, { precision, scale }: DecimalType): bigint {
  const value = rescale(parseExact(text), scale)
  if (value === undefined) {
    throw new SpecError(`The type holds ${plural(scale, 'digit')} after the point, and nothing is rounded.`)
  }
  if (abs(value) >= 10n ** BigInt(precision)) {
    throw new SpecError(`The type holds ${plural(precision - scale, 'digit')} before the point: use a wider one.`)
  }
  return value
}

export function printDecimal(value: bigint, scale: number): string {
  const digits = String(abs(value)).padStart(scale + 1, '0')
  const point = digits.length - scale
  return `${value < 0n ? '-' : ''}${digits.slice(0, point)}${scale ? '.' : ''}${digits.slice(point)}`
}

export function parseFloating(text: string, type: FloatType): number {
  if (!NUMBER.test(text)) {
    const [, sign] = NOT_FINITE.exec(text) ?? notANumber(text)
    return sign === undefined ? NaN : Number(`${sign}Infinity`)
  }
  const value = type.bits === 32 ? Math.fround(Number(text)) : Number(text)
  if (!Number.isFinite(value)) throw new SpecError('It is too large for the type.')
  if (value === 0 && /^[^e]*[1-9]/i.test(text)) throw new SpecError('It is too small for the type, and would become 0.')
  if (losesDigits(text, value, type)) throw new SpecError('It would be rounded: use bigint or a decimal type.')
  return value
}

/** The shortest text that reads back as the same value. */
export function printFloating(value: number, type: FloatType): string {
  if (Object.is(value, -0)) return '-0.0'
  let shortest = value
  if (type.bits === 32 && Number.isFinite(value)) {
    let digits = 0
    do shortest = Number(value.toPrecision(++digits))
    while (Math.fround(shortest) !== value && digits < 17)
  }
  return String(shortest).replace(/^-?\d+$/, '$&.0')
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value
}

/** A fraction such as 0.1 means its nearest float, but a whole number must survive to its last digit. */
function losesDigits(text: string, value: number, type: FloatType): boolean {
  if (Math.abs(value) < 2 ** (type.bits === 32 ? 24 : 53) || !/^[+-]?\d+$/.test(text)) return false
  const written = BigInt(text)
  return written !== BigInt(value) && written !== rescale(parseExact(printFloating(value, type)), 0)
}

function notANumber(text: string): never {
  const remedy = /^[+-]?\d[\d\s.,_']*$/.test(text) ? ' Write it like 1234.5, with no separators.' : ''
  throw new SpecError(`It is not a number.${remedy}`)
}
