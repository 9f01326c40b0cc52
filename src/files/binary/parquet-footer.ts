import { SpecError } from '../../errors.js'
import { MAX_DEPTH } from '../../types/model.js'
import { TOO_DEEP } from '../limits.js'
import { Cursor } from './cursor.js'
import { readStruct, type Struct } from './thrift.js'

// The numbers here are those of parquet.thrift, the format's definition.

export interface ParquetField {
  name: string
  /** The annotations and storage types that matter to the choice of a reader. */
  kind: 'list' | 'map' | 'int96' | 'special text' | 'other'
  isRepeated: boolean
  /** Of a decimal. */
  precision: number
  children: ParquetField[]
}

export interface Footer {
  columns: ParquetField[]
  unpackedBytes: number
  /** What Arrow's writers add: the types that Parquet has no words for, such as zones. */
  arrowSchema: Buffer | undefined
}

/** The least that a value takes in Polars, for each of Parquet's storage types. */
const VALUE_BYTES = [1 / 8, 1, 8, 8, 4, 8, 16, 2]

export function readFooter(bytes: Buffer): Footer {
  const end = bytes.length - 8
  if (end < 4 || bytes.toString('latin1', end + 4) !== 'PAR1') {
    throw new SpecError('It starts like a Parquet file but does not end like one, so it is cut short or encrypted.')
  }
  const metadata = readStruct(new Cursor(bytes, end - bytes.readUInt32LE(end)))
  const [elements = [], rowGroups = [], pairs = []] = [2, 4, 5].map((id) => metadata[id] as Struct[] | undefined)
  const arrowSchema = pairs.find((pair) => String(pair[1]) === 'ARROW:schema')?.[2] as Buffer | undefined
  return {
    columns: readField(elements.values(), 0).children,
    unpackedBytes: rowGroups.reduce((sum, group) => sum + Math.max(group[2] as number, decodedBytes(group)), 0),
    arrowSchema: arrowSchema && Buffer.from(String(arrowSchema), 'base64'),
  }
}

/** A few bytes can encode a run of a billion equal values, each of which takes its full width once it is read. */
function decodedBytes(rowGroup: Struct): number {
  const chunks = (rowGroup[1] as Struct[]).map((chunk) => (chunk[3] ?? {}) as Record<number, number>)
  return chunks.reduce((sum, { 1: type = 0, 5: values = 0 }) => sum + values * (VALUE_BYTES[type] ?? 0), 0)
}

/** The schema is a tree, listed depth first. */
function readField(elements: Iterator<Struct, undefined>, depth: number): ParquetField {
  if (depth > MAX_DEPTH + 1) throw new SpecError(TOO_DEEP)
  const {
    1: type,
    3: repetition,
    4: name,
    5: count = 0,
    6: converted,
    8: precision = 0,
    10: logical = {},
  } = elements.next().value!
  const is = (logicalId: number, convertedId?: number) =>
    logicalId in (logical as Struct) || (converted ?? -1) === convertedId
  // An enum, JSON or a UUID.
  const isSpecialText = is(4, 4) || is(12, 19) || is(14)
  const kind = is(2, 1) ? 'map' : is(3, 3) ? 'list' : isSpecialText ? 'special text' : type === 3 ? 'int96' : 'other'
  // A list or a map takes two levels here, and is one in a type.
  const below = depth + (kind === 'list' || kind === 'map' ? 0.5 : repetition === 2 ? 0.5 : 1)
  const children: ParquetField[] = []
  while (children.length < (count as number)) children.push(readField(elements, below))
  return { name: String(name), kind, isRepeated: repetition === 2, precision: precision as number, children }
}
