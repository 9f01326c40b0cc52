import { SpecError } from '../../errors.js'
import { printValue } from '../../types/cells.js'
import { DAY } from '../../types/dates.js'
import { printType } from '../../types/ddl.js'
import { itemType, MAX_PRECISION, scalarsOf, type DataType, type Value } from '../../types/model.js'
import { printDecimal } from '../../types/numbers.js'

export function backquote(name: string): string {
  // Spark replaces ${…} before it reads the SQL, even inside quotes.
  if (/\$\{.*\}/s.test(name)) throw new SpecError(`Spark SQL cannot spell the name ${name}. Rename it.`)
  return `\`${name.replaceAll('`', '``')}\``
}

/** Anything but the plainest text goes as hex digits, which no setting of Spark's reads in another way. */
export function text(value: string): string {
  return /^[\w .:+-]*$/.test(value) ? `'${value}'` : `CAST(X'${Buffer.from(value).toString('hex')}' AS STRING)`
}

/** True if there are no conditions. */
export function allOf(conditions: readonly string[]): string {
  return ['true', ...conditions].join(' AND ')
}

export function sparkType(type: DataType): string {
  switch (type.kind) {
    case 'array':
      return `array<${sparkType(type.item)}>`
    case 'map':
      return `map<${sparkType(type.key)},${sparkType(type.value)}>`
    case 'struct':
      return `struct<${type.fields.map((field) => `${backquote(field.name)}:${sparkType(field.type)}`).join()}>`
    case 'timestamp':
      return 'timestamp_ltz'
    case 'duration':
      return 'interval day to second'
    default:
      if ((type.kind === 'integer' && !type.signed) || (type.kind === 'decimal' && type.precision > MAX_PRECISION)) {
        throw new SpecError(`Spark has no type ${printType(type)}.`)
      }
      return printType(type)
  }
}

export function literal(value: Value, type: DataType): string {
  return `CAST(${value === null ? 'NULL' : spell(value, type)} AS ${sparkType(type)})`
}

/** A value that Spark can group, join and sort by. Each map becomes its entries in order, as our frames store it. */
export function comparable(sql: string, type: DataType, depth = 0): string {
  if (!hasMap(type)) return sql
  if (type.kind === 'struct') {
    const fields = type.fields.map(
      ({ name, type }) => `${text(name)}, ${comparable(`${sql}.${backquote(name)}`, type, depth)}`,
    )
    return `IF(${sql} IS NULL, NULL, named_struct(${fields.join()}))`
  }
  const item = `item${depth}`
  const list = type as Extract<DataType, { kind: 'array' | 'map' }>
  const each = (items: string) => `transform(${items}, ${item} -> ${comparable(item, itemType(list), depth + 1)})`
  return type.kind === 'map' ? `sort_array(${each(`map_entries(${sql})`)})` : each(sql)
}

/** A value in a wider type, as `widen` would give it, or undefined where Spark's cast might give another. */
export function widened(sql: string, from: DataType, to: DataType): string | undefined {
  if (printType(from) === printType(to)) return sql
  if (from.kind === 'float' && to.kind === 'float') return `CAST(CAST(${sql} AS STRING) AS DOUBLE)`
  return castsAlike(from, to) ? `CAST(${sql} AS ${sparkType(to)})` : undefined
}

function castsAlike(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || printType(from) === printType(to)) return true
  if (from.kind === 'array' && to.kind === 'array') return castsAlike(from.item, to.item)
  if (from.kind === 'map' && to.kind === 'map') return castsAlike(from.key, to.key) && castsAlike(from.value, to.value)
  if (to.kind === 'string') return from.kind === 'integer' || from.kind === 'boolean'
  if (to.kind === 'timestamp') return !to.zone
  const fits = scalarsOf(to).every((type) => type.kind !== 'decimal' || type.precision <= MAX_PRECISION)
  return fits && (from.kind === 'integer' || from.kind === 'decimal')
}

function hasMap(type: DataType): boolean {
  if (type.kind === 'struct') return type.fields.some((field) => hasMap(field.type))
  return type.kind === 'map' || (type.kind === 'array' && hasMap(type.item))
}

function spell(value: NonNullable<Value>, type: DataType): string {
  const parts = value as Value[]
  const micros = () => {
    if ((value as bigint) % 1000n === 0n) return (value as bigint) / 1000n
    throw new SpecError(`Spark's times end at microseconds, so it cannot hold ${printValue(value, type)}.`)
  }
  switch (type.kind) {
    case 'array':
      return `array(${parts.map((item) => literal(item, type.item)).join()})`
    case 'map':
      return parts.length ? `map_from_entries(${literal(parts, { kind: 'array', item: itemType(type) })})` : 'map()'
    case 'struct':
      return `struct(${type.fields.map((field, i) => literal(parts[i] ?? null, field.type)).join()})`
    case 'binary':
      return `X'${Buffer.from(value as Uint8Array).toString('hex')}'`
    case 'date':
      return `date_from_unix_date(${value as number})`
    case 'timestamp':
      return `timestamp_micros(${micros()})`
    case 'duration':
      return `make_dt_interval(${(value as bigint) / DAY}, 0, 0, ${printDecimal(micros() % (DAY / 1000n), 6)})`
    case 'time':
      return text(printValue(micros() * 1000n, type))
    default:
      return text(printValue(value, type))
  }
}
