import * as arrow from '@uwdata/flechette'
import { toArrow } from '../../tables/storage.js'
import { childrenOf } from '../../types/from-arrow.js'
import { encodeSchema } from './arrow-schema.js'
import { ARROW_SCHEMA } from './parquet-schema.js'

// Polars writes text and bytes as Arrow's "views", which pandas and PyArrow can neither sort nor filter.

type Batch = arrow.Batch<unknown>

function withoutViews(field: arrow.Field): arrow.Field {
  const { type } = field
  if (type.typeId === arrow.Type.Utf8View) return { ...field, type: arrow.largeUtf8() }
  if (type.typeId === arrow.Type.BinaryView) return { ...field, type: arrow.largeBinary() }
  const children = childrenOf(type).map(withoutViews)
  return children.length === 0 ? field : { ...field, type: { ...type, children } as arrow.DataType }
}

/** Parquet stores both alike, so only the Arrow schema in the footer changes. */
export function parquetWithoutViews(file: Buffer): Buffer {
  // In Thrift the key is followed by one byte, the length of its value in groups of 7 bits, and the value.
  const start = file.lastIndexOf(ARROW_SCHEMA) + ARROW_SCHEMA.length + 1
  let [at, length] = [start, 0]
  do length += (file[at]! & 127) * 128 ** (at - start)
  while (file[at++]! > 127)
  const { fields } = toArrow(() => Buffer.from(file.toString('latin1', at, at + length), 'base64')).schema
  const value = Buffer.from(encodeSchema(fields.map(withoutViews), 'stream').toString('base64'))
  const groups = []
  for (let rest = value.length; rest > 0; rest >>= 7) groups.push((rest & 127) | (rest > 127 ? 128 : 0))
  const changed = Buffer.concat([file.subarray(0, start), Buffer.from(groups), value, file.subarray(at + length)])
  changed.writeUInt32LE(file.readUInt32LE(file.length - 8) + changed.length - file.length, changed.length - 8)
  return changed
}

export function arrowWithoutViews(stream: Buffer, format: 'file' | 'stream'): Uint8Array {
  const table = toArrow(() => stream)
  const fields = table.schema.fields.map(withoutViews)
  const columns = fields.map(({ type }, i) => {
    const batches = table.getChildAt(i).data.map((batch) => copied(batch, type))
    return new arrow.Column(batches, type)
  })
  return arrow.tableToIPC(new arrow.Table({ fields }, columns), { format })!
}

function copied(batch: Batch, type: arrow.DataType): Batch {
  if (batch.children) {
    const children = childrenOf(type).map((child, i) => copied(batch.children[i]!, child.type))
    return new arrow.Batch({ ...batch, type, children })
  }
  if (batch.type.typeId === type.typeId) return batch
  const parts = [...batch].map((value) => Buffer.from((value ?? '') as string))
  const offsets = new BigInt64Array(parts.length + 1)
  parts.forEach(({ length }, i) => (offsets[i + 1] = offsets[i]! + BigInt(length)))
  const { length, nullCount, validity } = batch
  return new arrow.Batch({ length, nullCount, validity, type, offsets, values: Buffer.concat(parts) })
}
