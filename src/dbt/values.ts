import { prefixing } from '../errors.js'
import type { SqlDialect } from '../settings/settings.js'
import { Frame } from '../tables/frame.js'
import { isUntyped } from '../tables/open-columns.js'
import type { Table } from '../tables/table.js'
import { quote } from '../text/words.js'
import { parseValue, printValue } from '../types/cells.js'
import { parseType, printInputType } from '../types/ddl.js'
import { isNested, type DataType, type Field, type Value } from '../types/model.js'
import { declaredType } from './declared-types.js'

/** A column of a seed, as dbt has read it. */
export interface SeedColumn {
  name: string
  declared: string | null
  inferred: string
  texts: (string | null)[]
}

export function seedFrame(columns: readonly SeedColumn[], path: string, dialect: SqlDialect): Frame {
  const schema = columns.map(({ name, declared, inferred }): Field => {
    const type = declaredType(declared, dialect)
    return type ? { name, type } : { name, type: parseType(inferred), isInferred: true }
  })
  const values = columns.map(({ name, texts }, i) =>
    prefixing(`${path}, column ${quote(name)}: `, () =>
      texts.map((text) => (text === null ? null : seedValue(text, schema[i]!.type))),
    ),
  )
  return Frame.fromValues(schema, values)
}

/** dbt hands a declared column's texts to the warehouse, which has more words for a boolean than a feature has. */
function seedValue(text: string, type: DataType): Value {
  if (type.kind === 'boolean' && /^(?:[ty1]|yes|on)$/i.test(text)) return true
  return type.kind === 'boolean' && /^(?:[fn0]|no|off)$/i.test(text) ? false : parseValue(text, type)
}

/** A column, for a macro that asked about its table. */
export interface DescribedColumn {
  name: string
  type: string
  isInferred: boolean
  isOpen: boolean
}

export function describeColumns(table: Table): DescribedColumn[] {
  return table.schema.map(({ name, type, isInferred }, i) => {
    const isOpen = isUntyped(table, i)
    return { name, type: isOpen ? 'string' : printInputType(type), isInferred: isOpen || !!isInferred, isOpen }
  })
}

/** A result, for a macro that ran a query. */
export function textsOf(frame: Frame): { name: string; kind: string; type: string; texts: (string | null)[] }[] {
  return frame.schema.map(({ name, type }, i) => ({
    name,
    kind: type.kind,
    type: printInputType(type),
    texts: frame.values(i).map((value) => (value === null ? null : printValue(value, type))),
  }))
}

/** The row of parameters, as `--vars` would give it. */
export function varsOf(parameters: Frame | undefined): Record<string, unknown> {
  return Object.fromEntries(
    (parameters?.schema ?? []).map(({ name, type }, i) => [name, toJson(parameters!.values(i)[0]!, type)]),
  )
}

function toJson(value: Value, type: DataType): unknown {
  if (value === null || typeof value === 'boolean') return value
  if (isNested(type)) {
    const parts = value as Value[]
    if (type.kind === 'array') return parts.map((item) => toJson(item, type.item))
    if (type.kind === 'struct')
      return Object.fromEntries(type.fields.map((field, i) => [field.name, toJson(parts[i]!, field.type)]))
    return Object.fromEntries(
      (parts as [Value, Value][]).map(([key, item]) => [toJson(key, type.key), toJson(item, type.value)]),
    )
  }
  const text = printValue(value, type)
  const isNumber = type.kind === 'float' || ((type.kind === 'integer' || type.kind === 'decimal') && text.length <= 15)
  return isNumber && Number.isFinite(Number(text)) ? Number(text) : text
}
