import { declaredTypeOf } from '../../dbt/declared-types.js'
import type { DbtNode } from '../../dbt/project.js'
import { quoted, withSeparator, type DraftStep } from '../../drafts/gherkin.js'
import type { Frame } from '../../tables/frame.js'
import type { Grid } from '../../tables/header.js'
import { transpose } from '../../tables/parse.js'
import { printHeading, printName } from '../../tables/print.js'
import type { DataType, Schema } from '../../types/model.js'
import { cellOf, rounded, typesFor } from './casts.js'
import type { DbtSandbox } from './sandbox.js'
import type { FixtureColumn, FixtureRows } from './unit-test.js'

/** A column of a given table, and the types that it may have. With none, it is open. */
export interface GivenColumn extends FixtureColumn {
  types: DataType[]
}

export interface GivenTable {
  name: string
  columns: GivenColumn[]
}

/** The columns that do not take the first of their types. */
export type Retyping = ReadonlyMap<GivenColumn, DataType>

const MOST_RETYPINGS = 100

export async function givenTable(
  sandbox: DbtSandbox,
  model: DbtNode,
  parent: DbtNode,
  { columns, height }: FixtureRows,
): Promise<GivenTable> {
  const built = await sandbox.typedColumnsOf(parent)
  if (columns.length === 0) {
    // A table needs a column, even if it has no values.
    const [name = 'unused'] = await sandbox.columnsFor(model, parent)
    columns = [{ name, texts: new Array<null>(height).fill(null) }]
  }
  const sure = await sandbox.sureTypesOf(parent)
  const typed = columns.map((written) => {
    const isWhole = declaredTypeOf(sure, written.name, sandbox.project.dialect)?.kind === 'integer'
    const column = isWhole ? { ...written, texts: written.texts.map(rounded) } : written
    const documented = declaredTypeOf(parent.types, column.name, sandbox.project.dialect)
    return { ...column, types: typesFor(column, documented, fieldIn(built, column.name)?.type) }
  })
  return { name: parent.names[0], columns: typed }
}

export function givenStep({ name, columns }: GivenTable, retyping: Retyping): DraftStep {
  const printed = columns.map((column) => {
    const type = retyping.get(column) ?? column.types[0]
    const heading = type ? printHeading({ name: column.name, type }) : printName(column.name)
    return [heading, ...column.texts.map((text) => cellOf(text, type))]
  })
  return { keyword: 'Given', text: `the table ${quoted(name)}:`, grid: byRow(printed) }
}

/** As in dbt, the rows have no order, only the listed columns count, and the values take the types of the result. */
export function expectedStep({ columns, height }: FixtureRows, result?: Frame): DraftStep {
  if (height === 0) return { keyword: 'Then', text: 'the result is empty' }
  if (columns.length === 0) return { keyword: 'Then', text: `the result has ${height} rows` }
  const printed = columns.map(({ name, texts }) => {
    const field = fieldIn(result?.schema ?? [], name)
    return [printName(field?.name ?? name), ...texts.map((text) => cellOf(text, field?.type))]
  })
  return { keyword: 'Then', text: 'the result is, ignoring other columns:', grid: byRow(printed) }
}

/** From the likeliest: no change, any one column, all numbers in quotes as numbers, then any two columns. */
export function retypingsOf(tables: readonly GivenTable[]): Retyping[] {
  const columns = tables.flatMap((table) => table.columns)
  const changes = columns.flatMap((column) => column.types.slice(1).map((type) => [column, type] as const))
  const unquoted = changes.filter(([{ types }, type]) => types[0]!.kind === 'string' && type === types[1])
  const pairs = changes
    .slice(0, MOST_RETYPINGS)
    .flatMap((one, i) => changes.slice(0, i).flatMap((other) => (one[0] === other[0] ? [] : [[other, one]])))
  const sets = [[], ...changes.map((change) => [change]), unquoted, ...pairs.slice(0, MOST_RETYPINGS)]
  return sets.map((set) => new Map(set))
}

function fieldIn(schema: Schema, name: string) {
  return schema.find((field) => field.name.toLowerCase() === name.toLowerCase())
}

function byRow(columns: string[][]): Grid {
  return withSeparator(transpose(columns))
}
