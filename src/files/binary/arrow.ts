import pl, { type DataFrame } from 'nodejs-polars'
import { SpecError } from '../../errors.js'
import { startsWith } from '../bytes.js'
import { labelLists } from './arrow-schema.js'

const END_OF_STREAM = Buffer.from('ffffffff00000000', 'hex')

/** Reads Arrow's file format, which is also Feather's, or its stream format. */
export function readArrowFile(bytes: Buffer): DataFrame {
  if (startsWith(bytes, 'ARROW1')) return pl.readIPC(labelLists(bytes))
  // Polars would give the rows up to the cut.
  if (bytes.subarray(-END_OF_STREAM.length).equals(END_OF_STREAM)) return pl.readIPCStream(labelLists(bytes))
  throw new SpecError('It is an Arrow stream with no end mark, so it is cut short or its writer was not closed.')
}
