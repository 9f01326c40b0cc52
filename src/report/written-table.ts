import type { PickleStep } from '@cucumber/messages'
import { attempt } from '../errors.js'
import type { Exhibit, TableExhibit } from '../record/exhibit.js'
import type { StepDefinition } from '../steps/definition.js'
import { phrasebook } from '../steps/phrases/phrasebook.js'
import { readHeader, type Grid } from '../tables/header.js'
import { transpose } from '../tables/parse.js'
import type { Column } from '../tables/print.js'
import { isNullCell } from '../types/cells.js'
import { printInputType } from '../types/ddl.js'

/** The table and doc string under a step, in their order. `types` are those that a table takes where it gives none. */
export function exhibitArgument({ text: written, argument }: PickleStep, types: Column[] = []): Exhibit[] {
  const { text = written, definition } =
    attempt(() => phrasebook.resolveWritten(written))?.find(({ owner }) => !owner) ?? {}
  const { dataTable, docString } = argument ?? {}
  const isSql = /^(?:I run )?the SQL/.test(text) || docString?.mediaType?.toLowerCase() === 'sql'
  const language = isSql ? 'sql' : docString?.mediaType
  const texts: Exhibit[] = docString ? [{ kind: 'text', text: docString.content, language }] : []
  if (!dataTable) return texts
  const grid = dataTable.rows.map(({ cells }) => cells.map(({ value }) => value))
  const table = exhibitGrid(text, definition, grid, types)
  return 'argumentIndex' in dataTable && dataTable.argumentIndex === 1 ? [table, ...texts] : [...texts, table]
}

function exhibitGrid(text: string, definition: StepDefinition | undefined, grid: Grid, types: Column[]): TableExhibit {
  if (definition?.holds === 'file options') return asWritten([[], ...grid])
  const holdsRows = ['rows', 'sideways rows', 'parameters'].includes(definition?.holds ?? '')
  const sideways = holdsRows && /, written sideways(?=,|:?$)/.test(text)
  const typed = attempt(() => asRows(sideways ? transpose(grid) : grid, types))
  // The table of a user's own step may mean anything, unless it has types.
  const isTyped = !definition && typed?.columns.some(({ type }) => type)
  return typed && (holdsRows || isTyped) ? { ...typed, sideways } : asWritten(grid)
}

function asWritten([names = [], ...rows]: Grid): TableExhibit {
  return { kind: 'table', columns: names.map((name) => ({ name })), rows: rows.map((row) => ({ cells: [...row] })) }
}

function asRows(grid: Grid, types: Column[]): TableExhibit {
  const known = new Map(types.map(({ name, type }) => [name, type]))
  const header = readHeader(grid, [...known.keys()])
  const columns = header.columns.map(({ name, type }) => ({
    name,
    type: type ? printInputType(type) : known.get(name),
  }))
  const isNull = (cell: string, i: number) =>
    isNullCell(cell) || (cell === 'None' && (columns[i]!.type ?? 'string') !== 'string')
  const rows = grid
    .slice(header.firstDataRow)
    .map((row) => ({ cells: row.map((cell, i) => (isNull(cell, i) ? null : cell)) }))
  return { kind: 'table', columns, rows }
}
