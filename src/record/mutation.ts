/** A place in a file. Both count from 1. */
export interface Position {
  line: number
  column: number
}

/** A change of a SQL file, and what the scenarios made of it. */
export interface MutantRecord {
  kind: string
  /** Such as `>= becomes >`. */
  description: string
  start: Position
  /** Just after its last character. */
  end: Position
  replacement: string
  /** One that `hung` was noticed. One that is `unbound` is no valid SQL, and is not counted. */
  status: 'killed' | 'hung' | 'survived' | 'unbound'
  /** The scenario that noticed. */
  killedBy?: string
  /** For a survivor, a scenario that would kill it, and where to paste it. With none it is perhaps equivalent. */
  example?: { feature: string; text: string }
}

export interface FileMutation {
  file: string
  source: string
  mutants: MutantRecord[]
  /** The lines of statements that could not be parsed, and so have no mutants. */
  unparsed: number[]
}

export interface Score {
  noticed: number
  counted: number
}

/** Where `mutate` sends what it found, for a report that is written at the end of the same run. */
export const MUTATION_TOPIC = 'mutation'

export function scoreOf(files: readonly FileMutation[]): Score {
  const counted = files.flatMap(({ mutants }) => mutants).filter(({ status }) => status !== 'unbound')
  return { noticed: counted.filter(({ status }) => status !== 'survived').length, counted: counted.length }
}

/** Rounded down, so that 100% means all. */
export function percentOf({ noticed, counted }: Score): string {
  return counted === 0 ? 'no mutants' : `${Math.floor((100 * noticed) / counted)}%`
}
