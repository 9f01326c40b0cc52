import { readFileSync } from 'node:fs'
import type { DuckDBType } from '@duckdb/node-api'
import * as arrow from '@uwdata/flechette'
import pl, { type DataFrame } from 'nodejs-polars'
import { quoteName, quoteText } from '../../runtimes/duckdb/identifiers.js'
import type { Session } from '../../runtimes/duckdb/session.js'
import { childrenOf } from '../../types/from-arrow.js'
import { isNested, itemType, type DataType, type Schema } from '../../types/model.js'
import { encodeSchema } from './arrow-schema.js'
import { ARROW_SCHEMA, literalPath, readSchema } from './parquet-schema.js'
import { unreadable } from './refusals.js'

// Polars has no maps, only lists of keys and values. DuckDB turns one into the other as it copies a Parquet file.

/** Some columns of a file, by their positions. */
export async function readWithDuckDB(session: Session, path: string, columns: readonly number[]): Promise<DataFrame> {
  const { TypeId } = await import('../../runtimes/duckdb/api.js')
  const forPolars = (column: string, sql: string, type: DuckDBType): string => {
    switch (type.typeId) {
      case TypeId.MAP:
        return eachItem(`map_entries(${sql})`, (entry) =>
          struct(entry, ['key', 'value'], (part, i) => forPolars(column, part, i ? type.valueType : type.keyType)),
        )
      case TypeId.LIST:
        return eachItem(sql, (item) => forPolars(column, item, type.valueType))
      case TypeId.STRUCT:
        return struct(sql, type.entryNames, (field, i) => forPolars(column, field, type.entryTypes[i]!))
      case TypeId.INTERVAL:
        throw unreadable(column, 'values of an interval type')
      case TypeId.VARIANT:
        throw unreadable(column, 'values of the variant type')
      case TypeId.UUID:
      case TypeId.VARCHAR:
        return `${sql}::varchar`
      default:
        return sql
    }
  }
  const empty = await session.run(`from ${scan(path)} limit 0`)
  const picked = columns.map((i) => {
    const name = empty.columnName(i)
    return `${forPolars(name, quoteName(name), empty.columnType(i))} as c${i}`
  })
  const copy = `${path}.lists`
  await session.run(`copy (select ${picked.join()} from ${scan(path)}) to ${quoteText(copy)} (format parquet)`)
  return pl.readParquet(readFileSync(copy))
}

/** How long all the texts of a file are. DuckDB counts a repeated one without making copies. */
export async function textBytes(session: Session, path: string): Promise<number> {
  const { TypeId } = await import('../../runtimes/duckdb/api.js')
  const lengths = (sql: string, type: DuckDBType): string[] => {
    const summed = (list: string, items: DuckDBType) =>
      lengths('item', items).map((length) => `list_sum(${eachItem(list, () => length)})`)
    switch (type.typeId) {
      case TypeId.MAP:
        return [...summed(`map_keys(${sql})`, type.keyType), ...summed(`map_values(${sql})`, type.valueType)]
      case TypeId.LIST:
        return summed(sql, type.valueType)
      case TypeId.STRUCT:
        return type.entryTypes.flatMap((part, i) => lengths(`struct_extract_at(${sql}, ${i + 1})`, part))
      default:
        return type.typeId === TypeId.BLOB
          ? [`octet_length(${sql})`]
          : type.typeId === TypeId.VARCHAR
            ? [`strlen(${sql})`]
            : []
    }
  }
  const empty = await session.run(`from ${scan(path)} limit 0`)
  const sums = empty
    .columnNames()
    .flatMap((name, i) => lengths(quoteName(name), empty.columnType(i)).map((each) => `sum(${each})`))
  const [[total] = []] = await session.texts<[string]>(
    `select list_sum([0, ${sums.join()}])::text from ${scan(path)} limit 1`,
  )
  return Number(total ?? 0)
}

/** Copies a file that Polars wrote, with its lists of entries as maps. */
export function writeMaps(schema: Schema, input: string, output: string): Promise<void> {
  return withDuckDB(async (session) => {
    const fields = (await readSchema(session, input)).stated.map((field, i) => labelMaps(field, schema[i]!.type))
    const stated = `{'${ARROW_SCHEMA}': ${quoteText(encodeSchema(fields, 'stream').toString('base64'))}}`
    const columns = schema.map(({ name, type }) => `${withMaps(quoteName(name), type)} as ${quoteName(name)}`)
    const options = `format parquet, kv_metadata ${stated}`
    await session.run(`copy (select ${columns.join()} from ${scan(input)}) to ${quoteText(output)} (${options})`)
  })
}

/** Calls a list a map wherever `type` has one. */
function labelMaps(field: arrow.Field, type: DataType): arrow.Field {
  if (!isNested(type)) return field
  const children = childrenOf(field.type).map((child, i) =>
    labelMaps(child, type.kind === 'struct' ? type.fields[i]!.type : itemType(type)),
  )
  if (type.kind !== 'map') return { ...field, type: { ...field.type, children } as arrow.DataType }
  const [key, value] = childrenOf(children[0]!.type)
  return { ...field, type: arrow.map({ ...key!, nullable: false }, value!) }
}

function withMaps(sql: string, type: DataType): string {
  if (type.kind === 'struct') {
    const names = type.fields.map(({ name }) => name)
    return struct(sql, names, (field, i) => withMaps(field, type.fields[i]!.type))
  }
  if (type.kind !== 'array' && type.kind !== 'map') return sql
  const items = eachItem(sql, (item) => withMaps(item, itemType(type)))
  return type.kind === 'map' ? `map_from_entries(${items})` : items
}

function eachItem(list: string, convert: (item: string) => string): string {
  return `list_transform(${list}, lambda item: ${convert('item')})`
}

function struct(sql: string, names: readonly string[], convert: (field: string, index: number) => string): string {
  const fields = names.map((name, i) => `${quoteName(name)} := ${convert(`struct_extract_at(${sql}, ${i + 1})`, i)}`)
  return `case when ${sql} is not null then struct_pack(${fields.join()}) end`
}

function scan(path: string): string {
  return `read_parquet(${literalPath(path)}, hive_partitioning = false)`
}

let kept: Session | undefined

/** Opening a session costs more than reading a small file, so one is kept until a file fails in it. */
export async function withDuckDB<T>(work: (session: Session) => Promise<T>): Promise<T> {
  const session = (kept ??= await (await import('../../runtimes/duckdb/session.js')).Session.open())
  try {
    return await work(session)
  } catch (error) {
    kept = undefined
    await session.close()
    throw error
  }
}
