import { TimeUnit } from '@uwdata/flechette'
import pl from 'nodejs-polars'
import { sqlNames } from '../../runtimes/duckdb/identifiers.js'
import { attempt } from '../../errors.js'
import { Frame } from '../../tables/frame.js'
import { slot } from '../../tables/polars.js'
import { storageOf } from '../../tables/storage.js'
import { sameType } from '../../types/ddl.js'
import { instantsInUtc } from '../../types/instants.js'
import { isNested, itemType, namesOf, scalarsOf, type DataType, type Field } from '../../types/model.js'
import { inHelper, type BinaryFormat } from './helper.js'
import { parquetWithoutViews } from './plain-texts.js'

export function readBinary(bytes: Buffer, format: BinaryFormat): Frame {
  return Frame.fromPolars(pl.readIPCStream(inHelper({ read: format }, bytes)))
}

/** A frame whose instants say that they are in UTC, so that a file gives them back as instants. */
export function inUtc(frame: Frame): Frame {
  const changed = instantsInUtc(frame.schema).filter(({ type }, i) => !sameType(type, frame.schema[i]!.type))
  const columns = changed.map((field) => {
    const column = frame.select([field.name])
    if (isNested(field.type)) return Frame.fromValues([field], [column.values(0)])
    const inZone = pl.Datetime(hasNanoseconds(storageOf(column.data)[0]!) ? 'ns' : 'us', 'UTC')
    return Frame.fromData([field], column.data.select(pl.col(slot(0)).cast(inZone)))
  })
  const kept = frame.select(frame.names.filter((name) => !namesOf(changed).includes(name)))
  return columns.reduce((left, right) => left.beside(right), kept).select(frame.names)
}

/** A Parquet file. Maps are MAP columns, unless that would lose something: then they stay lists of keys and values. */
export function toParquet(frame: Frame): Buffer {
  const plain = parquetWithoutViews(frame.toPolars().writeParquet())
  if (!frame.schema.some(({ type }) => hasMap(type)) || !survivesDuckDB(frame)) return plain
  // DuckDB refuses a map with a null or repeated key.
  return attempt(() => inHelper({ writeMaps: frame.schema }, plain)) ?? plain
}

function hasMap(type: DataType): boolean {
  return type.kind === 'map' || partsOf(type).some(hasMap)
}

/** DuckDB ignores the case of names, and cannot hold nanoseconds with a zone. */
function survivesDuckDB({ schema, data }: Frame): boolean {
  const stored = storageOf(data)
  const losesNanoseconds = ({ type }: Field, i: number) =>
    hasNanoseconds(stored[i]!) && scalarsOf(type).some((scalar) => scalar.kind === 'timestamp' && scalar.zone)
  return keepsNames({ kind: 'struct', fields: schema }) && !schema.some(losesNanoseconds)
}

function hasNanoseconds(storage: string): boolean {
  return storage.includes(`"unit":${TimeUnit.NANOSECOND}`)
}

function keepsNames(type: DataType): boolean {
  const names = type.kind === 'struct' ? namesOf(type.fields) : []
  return sqlNames(names).every((name, i) => name === names[i]) && partsOf(type).every(keepsNames)
}

function partsOf(type: DataType): DataType[] {
  if (!isNested(type)) return []
  return type.kind === 'struct' ? type.fields.map((field) => field.type) : [itemType(type)]
}
