import { doubt } from '../../doubts.js'
import { doubtUnheldCalls } from '../../runtimes/duckdb/clock.js'
import { DUCKDB } from '../../sql/dialect.js'
import type { Statement } from '../../sql/statements.js'
import { tokenize } from '../../sql/tokens.js'
import { Frame } from '../../tables/frame.js'
import type { Table } from '../../tables/table.js'
import { quote } from '../../text/words.js'
import type { JobInputs } from '../inputs.js'

export function doubtClock(
  statements: readonly Statement[],
  used: ReadonlyMap<string, unknown>,
  { definitions }: JobInputs,
): void {
  const views = definitions.flatMap((each) => (each.kind === 'view' && used.has(each.name) ? each.sql : []))
  for (const { tokens } of statements) doubtUnheldCalls(tokens)
  for (const sql of views) doubtUnheldCalls(tokenize(sql, DUCKDB))
}

export function doubtFineInstants(tables: readonly (Table | undefined)[]): void {
  for (const frame of tables.filter((table) => table instanceof Frame)) {
    for (const [i, { name, type }] of frame.schema.entries()) {
      if (type.kind !== 'timestamp' || !(type.zone ?? type.isInstant)) continue
      if (!frame.values(i).some((value) => value !== null && (value as bigint) % 1000n !== 0n)) continue
      doubt(
        `The column ${quote(name)} has nanoseconds, so SQL holds it as a time in UTC with no zone, and would convert it the wrong way. Write its times to the microsecond.`,
      )
    }
  }
}
