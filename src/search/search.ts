import { DATE, INT, STRING } from '../types/model.js'
import { Candidates } from './candidates.js'
import { Random } from './generate/random.js'
import { hintsFor, type Hints } from './hints.js'
import { plainValue } from './plain-values.js'
import { Shrinker } from './shrinker.js'
import type { Goal, Input, Row, Subject } from './subject.js'

export interface Found<Witness> {
  input: Input
  witness: Witness
}

export interface Effort {
  tries: number
  random: Random
  /** Inputs that met goals near this one, the nearest first. */
  nearest?: readonly Input[]
}

const STARTING_ROWS = 30

/** The smallest input that it finds for a goal. */
export async function search<Witness>(
  subject: Subject,
  goal: Goal<Witness>,
  { tries, random, nearest = [] }: Effort,
): Promise<Found<Witness> | undefined> {
  const hints = hintsFor(subject, goal.focus)
  const start = await startOf(subject, hints)
  const candidates = new Candidates(start, nearest, hints, random)
  for (let attempt = -1; attempt < tries; attempt++) {
    const input = attempt === -1 ? start : candidates.at(attempt)
    const witness = await goal.witness(input)
    if (witness !== undefined) return smallest({ input, witness }, goal)
  }
  return undefined
}

/** An open column gets the first type that the SQL takes, so that it can have values. */
async function startOf(subject: Subject, { tokens }: Hints): Promise<Input> {
  let input: Input = []
  const open: [table: number, column: number][] = []
  for (const [name, table] of subject.tables) {
    const frame = table.head(Math.min(STARTING_ROWS, table.height))
    const rows = Array.from({ length: frame.height }, (_, i) => frame.row(i)).map((values) => ({
      values,
      origin: values,
    }))
    for (const column of frame.schema.keys()) if (frame.isOpen(column)) open.push([input.length, column])
    input = [...input, { name, schema: frame.schema, rows }]
  }
  for (const [t, column] of open) {
    const table = input[t]!
    const { name } = table.schema[column]!
    if (!tokens.some(({ value }) => value.toLowerCase() === name.toLowerCase())) continue
    for (const type of [INT, DATE, STRING]) {
      const typed = { ...table, schema: table.schema.with(column, { name, type }) }
      const sample = plainValue(type)
      const rows = table.rows.map((row) => ({ ...row, values: row.values.with(column, sample) }))
      if (!(await subject.run(input.with(t, { ...typed, rows })))) continue
      input = input.with(t, typed)
      break
    }
  }
  return input
}

/** Drops rows, and gives cells back the values that they were given, for as long as the goal is met. */
async function smallest<Witness>(found: Found<Witness>, goal: Goal<Witness>): Promise<Found<Witness>> {
  const tables = found.input
  const accept = async (rows: readonly (readonly Row[])[]) => {
    // A table that stays the same object stays loaded.
    const input = found.input.map((table, t) => (table.rows === rows[t] ? table : { ...table, rows: rows[t]! }))
    const witness = await goal.witness(input)
    if (witness !== undefined) found = { input, witness }
    return witness !== undefined
  }
  const shrinker = new Shrinker(
    tables.map(({ rows }) => rows),
    accept,
  )
  await shrinker.run(async () => {
    for (const [t, { schema }] of tables.entries()) {
      for (const r of shrinker.tables[t]!.keys()) {
        for (const c of schema.keys()) {
          const rows = shrinker.tables[t]!
          const { values, origin } = rows[r]!
          if (values[c] === origin[c]) continue
          await shrinker.offer(shrinker.tables.with(t, rows.with(r, { origin, values: values.with(c, origin[c]!) })))
        }
      }
    }
  })
  return found
}
