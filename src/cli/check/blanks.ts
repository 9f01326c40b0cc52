import { formatOf } from '../../files/formats.js'
import type { ReadOptions } from '../../files/options.js'
import { Frame } from '../../tables/frame.js'
import { slot } from '../../tables/polars.js'
import { namesOf, type Field } from '../../types/model.js'

const TYPED_FORMATS = ['parquet', 'arrow', 'arrows', 'avro']

/**
 * A column of a text file that holds no value is read as a string, for want of anything better. Here it gets no type,
 * so that on a day with no rows, or no amounts, the checks of amounts are judged and not refused.
 */
export function untypeBlanks(frame: Frame, path: string, { schema = [], infer = true }: ReadOptions): Frame {
  if (!infer || TYPED_FORMATS.includes(formatOf(path) ?? '')) return frame
  const isBlank = ({ name, type }: Field, i: number) =>
    type.kind === 'string' &&
    !namesOf(schema).includes(name) &&
    frame.data.getColumn(slot(i)).nullCount() === frame.height
  return withTypes(
    frame,
    frame.schema.filter(isBlank).map(({ name }) => ({ name, type: { kind: 'void' } })),
  )
}

/** Gives the columns that lost their types those that they have in `original`, for writing. */
export function retype(frame: Frame, original: Frame): Frame {
  return withTypes(
    frame,
    original.schema.filter((_, i) => frame.schema[i]!.type.kind === 'void'),
  )
}

function withTypes(frame: Frame, blanks: Field[]): Frame {
  if (blanks.length === 0) return frame
  const others = frame.names.filter((name) => !namesOf(blanks).includes(name))
  const nulls = new Array<null>(frame.height).fill(null)
  return frame
    .select(others)
    .beside(
      Frame.fromValues(
        blanks,
        blanks.map(() => nulls),
      ),
    )
    .select(frame.names)
}
