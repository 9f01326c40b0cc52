import { doubt } from '../../../doubts.js'
import { SpecError } from '../../../errors.js'
import { groupBy } from '../../../group-by.js'
import { fold } from '../../../runtimes/duckdb/identifiers.js'
import type { Statement } from '../../../sql/statements.js'
import { keyword } from '../../../sql/tokens.js'
import type { Frame } from '../../../tables/frame.js'
import { MANY_COLUMNS, titleOf, type InferredColumn, type InferredColumns } from './columns.js'
import { lossOf, riskOf } from './loss.js'
import { ANY_TYPE, createsView, planOf, probeFor, type Plan } from './plan.js'

const USUAL = [
  'INTEGER',
  'DATE',
  'TIMESTAMP',
  'DOUBLE',
  'BOOLEAN',
  'INTERVAL',
  'TIME',
  'VARCHAR[]',
  'INTEGER[]',
  'BLOB',
]
const WIDER = ['BIGINT', 'DOUBLE', 'TIMESTAMP']
/** What turns values into text, or rounds them, without an error. */
const CONVERTING = ['insert', 'update', 'merge', 'union', 'intersect', 'except']
const AMBIGUOUS = 'Could not choose a best candidate'

type Columns = readonly InferredColumn[]

interface Binder {
  inferred: InferredColumns
  plan: () => Promise<Plan>
}

/**
 * Runs a statement with inferred columns in the types that it asks for. DuckDB's binder says which those are. Afterwards
 * each has its own type again, unless it now holds values that need the new one, or a view depends on that.
 */
export async function withSuitedTypes<T>(
  inferred: InferredColumns,
  columns: Columns,
  statement: Statement,
  parameters: Frame | undefined,
  run: () => Promise<T>,
): Promise<T> {
  const words = statement.tokens.map(keyword)
  const probe = probeFor(statement, parameters)
  const binder = { inferred, plan: () => planOf(inferred.session, probe) }
  try {
    let first = await binder.plan()
    if (first.refusal) {
      const open = columns.filter(({ isOpen }) => isOpen)
      // The error that is left when open columns can be anything is the one to show.
      if (!(await makeItBind(writtenAlike(open, statement), binder))) await inferred.session.connection.prepare(probe)
      first = await binder.plan()
    }
    if (words.some((word) => CONVERTING.includes(word))) await loseLeast(columns, first, binder)
    return await run()
  } finally {
    const changed = createsView(words) ? [] : columns.filter(({ type, ownType }) => type !== ownType)
    await inferred.retype(await inferred.fitting(changed, ({ ownType }) => ownType), ({ ownType }) => ownType)
  }
}

/** Columns that the statement has between the same words, as in `a + 1, b + 1`, ask for the same type. */
function writtenAlike(open: Columns, { tokens }: Statement): Columns[] {
  const settings = new Map(open.map(({ name }) => [fold(name), '']))
  const shapes = tokens.map((token) => (settings.has(fold(token.value)) ? 'column' : keyword(token) || token.kind))
  for (const [i, { value }] of tokens.entries()) {
    const known = settings.get(fold(value))
    if (known !== undefined && shapes[i - 1] !== 'as')
      settings.set(fold(value), `${known} ${shapes.slice(Math.max(i - 2, 0), i + 3).join()}`)
  }
  return [...groupBy(open, ({ name, at }) => at.table + settings.get(fold(name))).values()].flatMap((group) =>
    group.length < MANY_COLUMNS ? group.map((column) => [column]) : [group],
  )
}

/** Gives open columns types under which a statement binds. False if it fails whatever they are. */
async function makeItBind(groups: readonly Columns[], { inferred, plan }: Binder): Promise<boolean> {
  const retype = async (columns: Columns, type: string) => (await inferred.retype(columns, () => type), plan())
  let found = await retype(groups.flat(), ANY_TYPE)
  // Some functions, such as date_trunc, must be told. At last each column is tried alone.
  for (const group of [...groups, ...groups, ...groups.flatMap((each) => (each[1] ? each.map((one) => [one]) : []))]) {
    if (!found.refusal || group[0]!.type !== ANY_TYPE) continue
    for (const type of ['DATE', 'TIMESTAMP', 'DOUBLE', 'VARCHAR', ANY_TYPE]) {
      const next = await retype(group, type)
      if (next.refusal !== undefined && !(next.refusal.includes(AMBIGUOUS) && positionOf(next) !== positionOf(found)))
        continue
      found = next
      break
    }
  }
  if (found.refusal) return false

  const asked = found.casts.flatMap(({ from, to }) => (from === ANY_TYPE ? to : []))
  const types = new Set([...USUAL.filter((type) => asked.includes(type)), ...asked, ...USUAL])
  // Most can stay text, so they are tried by halves.
  const settle = async (some: readonly Columns[]): Promise<void> => {
    const columns = some.flat()
    if (columns.length === 0 || !(await retype(columns, 'VARCHAR')).refusal) return
    for (const type of some.length === 1 ? types : []) {
      if (!(await retype(columns, type)).refusal && columns.every((column) => column.type === type)) return
    }
    if (columns.length === 1) {
      throw new SpecError(
        `The column ${titleOf(columns[0]!)} has no type and no values, and no one type suits all that the SQL does with it. ` +
          `Declare its type in the table's header, as in: | ${columns[0]!.name}: date |`,
      )
    }
    await inferred.retype(columns, () => ANY_TYPE)
    const parts = some.length > 1 ? some : columns.map((column) => [column])
    await settle(parts.slice(0, parts.length >> 1))
    await settle(parts.slice(parts.length >> 1))
  }
  await settle(groups.map((group) => group.filter(({ type }) => type === ANY_TYPE)).filter(({ length }) => length > 0))
  return true
}

/** Changes a column, or several that are alike, for as long as that spares some value a conversion. */
async function loseLeast(columns: Columns, first: Plan, binder: Binder): Promise<void> {
  const { inferred, plan } = binder
  let best = first
  for (const group of lossOf(first.casts) > 0 ? await filledAlike(columns, binder) : []) {
    const column = group[0]!
    let chosen = column.type
    const risky = best.casts.filter(({ from, to, isOutermost }) => isOutermost && to === chosen && riskOf(from, to) > 0)
    if (risky.length === 0) continue
    const types = column.isOpen
      ? [...risky.map(({ from }) => from), ...WIDER]
      : WIDER.filter((type) => riskOf(chosen, type) === 0)
    for (const type of new Set(types)) {
      if (lossOf(best.casts) === 0 || type === ANY_TYPE) continue
      if ((await inferred.fitting(group, () => type)).length < group.length) continue
      if (!(await inferred.retype(group, () => type))) {
        await inferred.retype(group, () => chosen)
        if (column.isOpen || !WIDER.includes(type)) continue
        doubt(
          `The type of the column ${titleOf(column)} was inferred, and cannot be widened, so SQL may round or cut what it writes there. Declare the type.`,
        )
        break
      }
      const next = await plan()
      if (!next.refusal && lossOf(next.casts) < lossOf(best.casts)) [best, chosen] = [next, type]
      await inferred.retype(group, () => chosen)
    }
  }
}

/** Open columns that get values of the same types. Each is given a type of its own for a moment, which shows in the plan. */
async function filledAlike(columns: Columns, { inferred, plan }: Binder): Promise<Columns[]> {
  const open = columns.filter(({ isOpen }) => isOpen)
  if (open.length < MANY_COLUMNS) return columns.map((column) => [column])
  const types = new Map(open.map((column) => [column, column.type]))
  const marks = new Map(open.map((column, i) => [column, `STRUCT("c${i}" INTEGER)`]))
  await inferred.retype(open, (column) => marks.get(column)!)
  const { casts, refusal } = await plan()
  await inferred.retype(open, (column) => types.get(column)!)
  const into = groupBy(casts, ({ to }) => to)
  const keyOf = (column: InferredColumn) =>
    refusal || !column.isOpen
      ? column
      : [column.type, ...new Set(into.get(marks.get(column)!)?.map(({ from }) => from))].join()
  return [...groupBy(columns, keyOf).values()]
}

function positionOf({ refusal = '' }: Plan): string {
  return refusal.split('\n')[0]!.replace(/\(.*/, '')
}
