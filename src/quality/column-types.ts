import { commonType } from '../compare/common-type.js'
import { prefixing, SpecError } from '../errors.js'
import { quote } from '../text/words.js'
import { printType, sameType } from '../types/ddl.js'
import { inferType } from '../types/infer.js'
import { isNumeric, type DataType, type Field } from '../types/model.js'
import { doubtQuantity, doubtTimeAsText } from './doubt-wording.js'
import { isOrdered } from './order.js'

const RETYPE = 'Give the column another type'

const unsuited = (message: string) => Object.assign(new SpecError(message), { needsType: true })

const NEEDS = {
  numbers: isNumeric,
  'numbers or durations': (type: DataType) => isNumeric(type) || type.kind === 'duration',
  'values that have an order': isOrdered,
  text: (type: DataType) => type.kind === 'string',
  'text, binary, arrays or maps': hasLength,
}

export function hasLength({ kind }: DataType): boolean {
  return ['string', 'binary', 'array', 'map'].includes(kind)
}

/** Refuses a column whose type does not suit what is `asked` of it. One that can hold only nulls suits anything. */
export function requireType({ name, type }: Field, need: keyof typeof NEEDS, asked: string): void {
  if (type.kind === 'void' || NEEDS[need](type)) return
  const remedy = `${RETYPE}, or use another check.`
  throw unsuited(`${quote(asked)} is for ${need}, but the column ${quote(name)} is ${printType(type)}. ${remedy}`)
}

/** Refuses to hold text against a number or a date, unless that is in quotes: as text, 1000 is between 0 and 500. */
export function requireLimits(field: Field, limits: readonly string[], asked: string): void {
  requireType(field, 'values that have an order', asked)
  if (field.type.kind !== 'string') return
  limits.forEach(doubtTimeAsText)
  if (limits.some((limit) => inferType([limit]).kind === 'string')) return limits.forEach(doubtQuantity)
  throw unsuited(
    `The column ${quote(field.name)} is string, so ${quote(asked)} would go by the alphabet, where 10 comes before 9. ` +
      `${RETYPE}, or put the limits in double quotes to compare text.`,
  )
}

/** The type in which two columns are compared. Unrelated types are refused: as text, 10 would come before 9. */
export function meetingType(a: Field, b: Field): DataType {
  const types = [a.type, b.type]
  const related =
    sameType(a.type, b.type) ||
    types.some(({ kind }) => kind === 'void') ||
    types.every(isNumeric) ||
    types.every(({ kind }) => kind === 'date' || kind === 'timestamp')
  if (related) return commonType(a.type, b.type)
  throw new SpecError(
    `The columns ${describeField(a)} and ${describeField(b)} cannot be compared. Give them the same type.`,
  )
}

/** `"age" (int)` */
export function describeField({ name, type }: Field): string {
  return `${quote(name)} (${printType(type)})`
}

/** Runs `read`, and says which column any bad value was meant for. */
export function forColumn<T>({ name }: Field, read: () => T): T {
  return prefixing(`Column ${quote(name)}: `, read)
}
