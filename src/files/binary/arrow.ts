import pl, { type DataFrame } from 'nodejs-polars'
import { startsWith } from '../bytes.js'
import { labelLists } from './arrow-schema.js'

/** Reads Arrow's file format, which is also Feather's, or its stream format. */
export function readArrowFile(bytes: Buffer): DataFrame {
  return startsWith(bytes, 'ARROW1') ? pl.readIPC(labelLists(bytes)) : pl.readIPCStream(labelLists(bytes))
}
