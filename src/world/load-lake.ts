import { fileURLToPath } from 'node:url'
import type { DataFrame } from 'nodejs-polars'
import type { LakeOptions } from '../lake/lake.js'
import type { Column } from '../tables/print.js'

/** A folder of files as databases and tables. What SQL changes is seen by later calls, and never reaches the files. */
export interface Lake {
  /** Sorted. `default` is among them if it has a table. */
  databases(): string[]
  /** The bare names of a database's tables, sorted. */
  tables(database?: string): string[]
  /** The table `db.table`. */
  table(name: string): Promise<DataFrame>
  /** The name and type of each column. */
  describe(name: string): Promise<Column[]>
  /** Runs SQL on DuckDB. Gives the rows of the last statement, or a frame with no columns if it has none. */
  sql(text: string): Promise<DataFrame>
  /** Lets go of the tables. The lake cannot be used afterwards. */
  cleanup(): void
}

/** Opens a lake, from the working directory. Each table is read when it is first used. */
export async function loadLake(folder: string | URL, options: LakeOptions = {}): Promise<Lake> {
  const { OpenLake } = await import('./open-lake.js')
  return new OpenLake(folder instanceof URL ? fileURLToPath(folder) : folder, options)
}
