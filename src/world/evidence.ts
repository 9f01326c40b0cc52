import type { Table } from '../tables/table.js'
import type { Case, TableRef } from './case.js'

/** What one of our steps looked at. */
export interface Look {
  place: string
  /** `aside` is a step such as `I show`, whose reading leads to nothing. */
  role: 'assertion' | 'run' | 'aside' | 'other'
  /** The case that it left. */
  state: Case
  tables: TableRef[]
  /** The files that it compared with, or gave as a table. */
  files: string[]
  /** The table that an assertion is about, and whether a job made it. */
  subject?: { title: string; table: Table; isMade: boolean }
  /** Of an assertion, whether it states the rows, or would pass on none. Absent if it is about columns. */
  ofNoRows?: 'states them' | 'passes'
}

/** What the steps of a scenario have read, from which its end tells whether they could have failed. */
export class Evidence {
  readonly startedAt = Date.now()
  readonly looks: Look[] = []
  /** The table that each file was saved from. */
  readonly saved = new Map<string, Table>()
  /** What the running step has said of itself. */
  pending: Pick<Look, 'files' | 'subject'> = { files: [] }

  /** Gives a function that takes the step's look once it has passed. */
  follow(before: Case): (look: Omit<Look, 'tables' | 'files'>) => void {
    const counts = [...before.contents.sources].map(([ref, source]) => [ref, source, source.reads] as const)
    const pending: Evidence['pending'] = (this.pending = { files: [] })
    return (look) => {
      const tables = counts.filter(([, source, reads]) => source.reads !== reads).map(([ref]) => ref)
      this.looks.push({ ...look, ...pending, tables })
    }
  }
}
