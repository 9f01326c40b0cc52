import type { Field } from '@uwdata/flechette'
import { SpecError } from '../../errors.js'
import { quoteText } from '../../runtimes/duckdb/identifiers.js'
import type { Session } from '../../runtimes/duckdb/session.js'
import { toArrow } from '../../tables/storage.js'
import { MAX_DEPTH } from '../../types/model.js'
import { TOO_DEEP } from '../limits.js'

export interface ParquetField {
  name: string
  /** Its storage type and annotations, as DuckDB prints them: `INT64 TimestampType(…)`, or `MAP` for a group. */
  type: string
  isRepeated: boolean
  /** Of a decimal. */
  precision: number
  children: ParquetField[]
}

export interface ParquetSchema {
  columns: ParquetField[]
  /** What Arrow's writers add: the types that Parquet has no words for, such as zones and durations. */
  stated: Field[]
  /** The least that the values take once they are read. */
  unpackedBytes: number
  /** The most that its texts may take, if each row repeats all that is stored. */
  repeatedBytes: number
}

type Element = Omit<ParquetField, 'children'> & { count: number }

export const ARROW_SCHEMA = 'ARROW:schema'

/** A few bytes can encode a run of a billion equal values, each of which takes its full width in Polars. */
const VALUE_BYTES = `case type when 'BOOLEAN' then 0.125 when 'INT32' then 1 when 'FLOAT' then 4
  when 'BYTE_ARRAY' then 16 when 'FIXED_LEN_BYTE_ARRAY' then 2 else 8 end`

export async function readSchema(session: Session, path: string): Promise<ParquetSchema> {
  const rows = async <Row>(sql: string) => (await session.run(sql)).getRowObjects() as Promise<Row[]>
  const file = literalPath(path)
  const elements = await rows<Element>(`
    select name, concat_ws(' ', type, converted_type, logical_type) as type, repetition_type = 'REPEATED' as isRepeated,
      coalesce(precision, 0)::int as precision, coalesce(num_children, 0)::int as count
    from parquet_schema(${file})`)
  const chunks = await rows<{ bytes: number; repeated: number }>(`
    select greatest(total_uncompressed_size, num_values::double * ${VALUE_BYTES}) as bytes,
      if(type = 'BYTE_ARRAY' and encodings similar to '.*(DICT|DELTA_BYTE).*', num_values::double * total_uncompressed_size, 0) as repeated
    from parquet_metadata(${file})`)
  const [stated] = await session.texts<[string]>(
    `select decode(value) from parquet_kv_metadata(${file}) where key = '${ARROW_SCHEMA}'`,
  )
  return {
    columns: readField(elements.values(), 0).children,
    stated: stated ? toArrow(() => Buffer.from(stated[0], 'base64')).schema.fields : [],
    unpackedBytes: chunks.reduce((sum, { bytes }) => sum + bytes, 0),
    repeatedBytes: chunks.reduce((sum, { repeated }) => sum + repeated, 0),
  }
}

/** DuckDB takes a path for a glob. */
export function literalPath(path: string): string {
  return quoteText(path.replace(/[*?[]/g, '[$&]'))
}

/** The schema is a tree, listed depth first. */
function readField(elements: Iterator<Element, undefined>, depth: number): ParquetField {
  if (depth > MAX_DEPTH + 1) throw new SpecError(TOO_DEEP)
  const { count, ...field } = elements.next().value!
  // A list or a map takes two levels here, and is one in a type.
  const below = depth + (field.isRepeated || /^(?:list|map)/i.test(field.type) ? 0.5 : 1)
  const children: ParquetField[] = []
  while (children.length < count) children.push(readField(elements, below))
  return { ...field, children }
}
