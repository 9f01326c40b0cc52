import { doubt } from '../doubts.js'
import { SpecError } from '../errors.js'
import { Frame } from '../tables/frame.js'
import { isTypoOf, listNames, quote, unknownName } from '../text/words.js'
import { typeIn } from '../types/ddl.js'
import { STRING, type Field } from '../types/model.js'

/** The columns that a table is known to have. */
export interface KnownColumns {
  columns: string[]
  /** Whether it has no others. */
  isComplete: boolean
  /** The types that are sure, as the warehouse spells them, by the column's name in lower case. */
  types?: Record<string, string>
}

const same = (a: string) => (b: string) => a.toLowerCase() === b.toLowerCase()

/** A given table with the columns that it leaves out, as open ones. It may have none that the real table lacks. */
export function completed(name: string, given: Frame, { columns, isComplete }: KnownColumns): Frame {
  const stray = isComplete ? given.names.find((column) => !columns.some(same(column))) : undefined
  if (stray !== undefined)
    throw new SpecError(
      `The table ${quote(name)} does not fit the dbt project. ${unknownName('column', stray, columns)}`,
    )
  const whole = withOpenColumns(given, columns)
  // In the real order, which a union of `select *` goes by.
  const ordered = columns.map((column) => whole.names.find(same(column))!)
  return whole.select([...new Set([...ordered, ...whole.names])])
}

/** A column's name as a frame spells it, if it has the column in any letter case. */
export function columnNamed({ names }: Frame, name: string): string | undefined {
  return names.find(same(name))
}

export function hasColumn({ names }: Frame, name: string): boolean {
  return names.some(same(name))
}

export function withOpenColumns(frame: Frame, names: readonly string[]): Frame {
  const added = names.filter((name, i) => !frame.names.some(same(name)) && names.findIndex(same(name)) === i)
  const fields = added.map((name): Field => ({ name, type: STRING, isInferred: true }))
  return frame.beside(Frame.ofNulls(fields, frame.height))
}

export function hasOpenColumn(frame: Frame): boolean {
  return frame.names.some((_, i) => frame.isOpen(i))
}

/** An open column that SQL unnests or reads fields of becomes a null array or struct. */
export function withShapes(frame: Frame, shapes: Record<string, string>): Frame {
  const fields = frame.names.flatMap((name, i): Field | [] => {
    const type = frame.isOpen(i) && Object.hasOwn(shapes, name.toLowerCase()) && typeIn(shapes[name.toLowerCase()]!)
    return type ? { name, type } : []
  })
  return fields.length > 0 ? frame.withColumns(Frame.ofNulls(fields, frame.height)) : frame
}

/** Where the real columns are not known, a misspelt one would leave the right one null. */
export function doubtMisspelt(name: string, given: Frame, lacking: readonly string[], sql: string): void {
  const words = new Set(sql.toLowerCase().match(/[\p{L}\p{N}_]+/gu))
  for (const column of given.names.filter((each) => !words.has(each.toLowerCase()))) {
    const meant = lacking.find((each) => isTypoOf(column, each))
    if (meant === undefined) continue
    doubt(
      `The SQL reads the column ${quote(meant)} of ${quote(name)}, which is not given and so is null, and never reads ${quote(column)}. Spell them alike.`,
    )
  }
}

/** Lines up the tables under a union of `select *`. Only sources are rearranged: a model's order may be the mistake. */
export function linedUp(tables: ReadonlyMap<string, Frame>, areSources: boolean): ReadonlyMap<string, Frame> {
  const frames = [...tables.values()]
  const { names: widest } = frames.reduce((a, b) => (b.names.length > a.names.length ? b : a))
  if (areSources && frames.every(({ names }) => names.every((name) => widest.some(same(name)))))
    return new Map(
      [...tables].map(([name, rows]) => [name, completed(name, rows, { columns: widest, isComplete: true })]),
    )
  if (frames.some(({ names }) => names.join().toLowerCase() !== widest.join().toLowerCase()))
    doubt(
      `The SQL pairs the columns of ${listNames([...tables.keys()])} by position, and their names differ. Give them the same columns, in the same order.`,
    )
  return tables
}

/** Macros quote Snowflake's names in capitals, where "ID" is the same column as id. */
export function speltAsIn(parents: readonly Pick<Frame, 'schema'>[], rows: Frame): Frame {
  const given = parents.flatMap(({ schema }) => schema.map(({ name }) => name))
  const spelt = (name: string) => (given.includes(name) ? name : given.find((each) => each.toUpperCase() === name))
  return rows.relabel(rows.schema.map((field) => ({ ...field, name: spelt(field.name) ?? field.name })))
}
