import { noteUnseenReads, noteUse } from '../../file-uses.js'
import type { Statement } from '../../sql/statements.js'
import { keyword } from '../../sql/tokens.js'

const OPENS_FILES = /^(?:read_\w+|\w+_scan|parquet_\w+|sniff_csv|glob|query|query_table|copy|attach|import|export)$/
const FILE_NAME = /^(?!\w+:\/\/)[^\n\0]*\.[a-z]\w*$/i

/** Tells `watch` of the files that a DuckDB statement names. */
export function noteFilesIn({ tokens }: Statement): void {
  const verb = keyword(tokens[0])
  const opensFiles = tokens.some((token) => OPENS_FILES.test(keyword(token)))
  // A path may be computed.
  if (opensFiles) noteUnseenReads()
  for (const [i, { kind, value }] of tokens.entries()) {
    if (kind !== 'string' && kind !== 'name') continue
    const before = keyword(tokens[i - 1])
    if ((verb === 'copy' && before === 'to') || (verb === 'export' && before === 'database')) noteUse('written', value)
    else if (FILE_NAME.test(value) && (opensFiles || /^(?:from|join|,)$/.test(before))) noteUse('data', value)
  }
}
