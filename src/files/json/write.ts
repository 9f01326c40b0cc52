import { SpecError } from '../../errors.js'
import type { Frame } from '../../tables/frame.js'
import { printValue } from '../../types/cells.js'
import { isNested, type DataType, type Value } from '../../types/model.js'
import { printNested } from '../../types/nested.js'

/** One object for each row, with every digit kept. */
export function* jsonLines(frame: Frame): Generator<string> {
  const type: DataType = { kind: 'struct', fields: frame.schema }
  for (let row = 0; row < frame.height; row++) yield toJson(frame.row(row), type)
}

/** The lines of one array of rows. */
export function* jsonArrayLines(frame: Frame): Generator<string> {
  let left = frame.height
  yield '['
  for (const line of jsonLines(frame)) yield `  ${line}${--left > 0 ? ',' : ''}`
  yield ']'
}

/** Unlike a nested cell, this is always valid JSON: NaN, the infinities and every map key are strings. */
function toJson(value: Value, type: DataType): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return `"${value}"`
  if (value === null || !isNested(type)) return printNested(value, type)
  const parts = value as Value[]
  if (type.kind === 'array') return `[${parts.map((item) => toJson(item, type.item)).join()}]`
  const member = (key: string, part: Value, partType: DataType) => `${JSON.stringify(key)}:${toJson(part, partType)}`
  if (type.kind === 'struct')
    return `{${type.fields.map((field, i) => member(field.name, parts[i]!, field.type)).join()}}`
  const members = (parts as ([Value, Value] | null)[]).map((entry) => {
    if (entry === null || entry[0] === null) throw new SpecError('JSON cannot hold a map with a null key.')
    return member(printValue(entry[0], type.key), entry[1], type.value)
  })
  return `{${members.join()}}`
}
