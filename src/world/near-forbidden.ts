import { covers, type Options } from '../compare/options.js'
import { compareTables } from '../compare/tables.js'
import { doubtAtLevel2, raise, type Doubt } from '../doubts.js'
import { groupBy } from '../group-by.js'
import { hasWildcard, noWildcard } from '../quality/doubt-wording.js'
import { Frame } from '../tables/frame.js'
import type { Grid } from '../tables/header.js'
import type { Table } from '../tables/table.js'
import { quote } from '../text/words.js'
import type { Value } from '../types/model.js'

/** A doubt is not worth fetching more of a remote table than this. */
const REMOTE_ROWS = 1000

const withoutQuotes = (text: string) => text.replace(/^'(.*)'$/s, '$1')
const loosely = (text: string) => withoutQuotes(text).toLowerCase()

/** Doubts a forbidden row that is absent only for its single quotes or its letter case. */
export async function doubtNearForbidden(
  actual: Table,
  forbidden: Frame,
  options: Options,
  spotOf: (row: number, column: number) => Doubt['spot'],
): Promise<void> {
  const names = forbidden.schema
    .filter(({ name, type }) => type.kind === 'string' && !options.ignoring.includes(name))
    .map(({ name }) => name)
    .filter((name) => actual.schema.some((field) => field.name === name && field.type.kind === 'string'))
  if (names.length === 0) return
  const rows = actual instanceof Frame ? actual : await actual.head(REMOTE_ROWS)
  const textsOf = (frame: Frame, name: string) => frame.values(frame.indexOf(name)) as (string | null)[]

  // A column that has the very spelling shows that the writer meant it.
  const suspects = names.flatMap((name) => {
    const asCompared = (text: string) => (covers(options.ignoringLetterCase, name) ? text.toLowerCase() : text)
    const found = new Set(textsOf(rows, name).map((text) => text && asCompared(text)))
    const near = new Set([...found].map((text) => text && loosely(text)))
    const isSuspect = (text: Value) =>
      typeof text === 'string' && !found.has(asCompared(text)) && near.has(loosely(text))
    return textsOf(forbidden, name).some(isSuspect) ? { name, isSuspect } : []
  })
  if (suspects.length === 0) return
  const loosened = (frame: Frame) => {
    const picked = frame.select(suspects.map(({ name }) => name))
    const columns = picked.names.map((name) => textsOf(frame, name).map((text) => text && loosely(text)))
    return frame.withColumns(Frame.fromValues(picked.schema, columns))
  }
  const difference = await compareTables(loosened(rows), loosened(forbidden), options, 'excludes')
  for (const match of difference.rows.filter(({ kind }) => kind === 'forbidden')) {
    const row = match.expected!.row - 1
    const name = suspects.find(({ name, isSuspect }) => isSuspect(textsOf(forbidden, name)[row]!))?.name
    if (name === undefined) continue
    const [written, found] = [textsOf(forbidden, name)[row]!, textsOf(rows, name)[match.actual!.row - 1]!]
    const isOtherCase = written.toLowerCase() === found.toLowerCase()
    const why = isOtherCase ? 'Letter case counts' : 'Single quotes are part of a text'
    const message =
      `${quote(written)} is forbidden in the column ${quote(name)}, which has ${quote(found)}. ` +
      `${why}, so the step passes although that row is there. Write the value as the table has it.`
    raise({
      message,
      spot: spotOf(row, forbidden.indexOf(name)),
      level: 1,
      unlessAsserted: isOtherCase ? found : undefined,
    })
  }
}

/** Doubts a forbidden row that is absent only because an empty cell or a wildcard does not stand for any value. */
export async function doubtWildcards(
  actual: Table,
  forbidden: Frame,
  cells: Grid,
  options: Options,
  spotOf: (row: number, column: number) => Doubt['spot'],
): Promise<void> {
  const { names } = forbidden
  for (const [row, written] of cells.entries()) {
    const wild = written.findIndex(hasWildcard)
    if (wild !== -1) doubtAtLevel2(noWildcard(written[wild]!), spotOf(row, wild))
  }
  const byFilled = groupBy(cells.keys(), (row) => JSON.stringify(names.filter((_, i) => cells[row]![i] !== '')))
  for (const [key, rows] of byFilled) {
    const filled = JSON.parse(key) as string[]
    if (filled.length === 0 || filled.length === names.length) continue
    const some = forbidden.select(filled)
    const listed = Frame.fromValues(
      some.schema,
      filled.map((_, i) => rows.map((row) => some.values(i)[row]!)),
    )
    const difference = await compareTables(actual, listed, options, 'excludes').catch(() => undefined)
    const match = difference?.rows.find(({ kind }) => kind === 'forbidden')
    if (!match) continue
    const row = rows[match.expected!.row - 1]!
    const empty = cells[row]!.indexOf('')
    const found = filled.map((name) => `${name} ${quote(cells[row]![names.indexOf(name)]!)}`).join(' and ')
    doubtAtLevel2(
      `An empty cell means null, and not any value, so the step passes although there is a row with ${found}. ` +
        `To forbid that row, leave out the column ${quote(names[empty]!)}. If you mean null, write NULL.`,
      spotOf(row, empty),
    )
  }
}
