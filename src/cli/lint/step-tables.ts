import { SpecError } from '../../errors.js'
import { parseFileOptions } from '../../files/parse-options.js'
import { checksInGrid } from '../../quality/check-list.js'
import { inColumn, readColumnList } from '../../search/generate/column-list.js'
import { namedSource } from '../../search/generate/values.js'
import type { TableKind } from '../../steps/definition.js'
import { readDeclaration, readSchemaList } from '../../tables/declaration.js'
import { readHeader, splitHeading, type Grid } from '../../tables/header.js'
import { readingSideways, transpose, turned } from '../../tables/parse.js'
import { checkUpright } from '../../tables/sideways.js'
import { nearest, quote } from '../../text/words.js'
import { readCell } from '../../types/cells.js'
import { assumingComputed } from '../../types/computed.js'
import { TYPE_WORDS } from '../../types/type-names.js'
import { Case } from '../../world/case.js'
import { giveParameters } from '../../world/given.js'
import type { SupportCode } from '../support/support-code.js'
import { refusals, refusalsByRow } from './refusals.js'

interface Context {
  sideways: boolean
  /** Whether an earlier step may have made a column with a colon in its name. */
  followsSteps: boolean
  support: SupportCode
}

type Linter = (grid: Grid, context: Context) => SpecError[]

/** Each kind of table is judged by the reader that its step runs, so that lint and a run agree. */
export const TABLE_LINTERS: Record<TableKind, Linter> = {
  rows: sparingComputed(lintRows),
  'sideways rows': sparingComputed((grid, context) => lintRows(grid, { ...context, sideways: true })),
  parameters: sparingComputed((grid) => refusals(() => giveParameters(Case.EMPTY, grid))),
  'schema with defaults': sparingComputed((grid) => refusalsByRow(grid, readDeclaration)),
  schema: (grid) => refusalsByRow(grid, readSchemaList),
  checks(grid, { support }) {
    const defined = support.isKnown ? support.survey.checks : cellsUnder('check', grid)
    return refusalsByRow(grid, (rows) => checksInGrid(rows, defined))
  },
  'column list': sparingComputed((grid, { support }) =>
    refusalsByRow(grid, (rows) => {
      for (const column of readColumnList(rows)) {
        const { values } = column
        if (values.kind !== 'named' || !support.isKnown || support.survey.generators.includes(values.name)) continue
        inColumn(column, () => namedSource(values.name, column))
      }
    }),
  ),
  'file options': (grid) => refusals(() => parseFileOptions(grid)),
}

/** Lets off the cells that support code computes. */
function sparingComputed(lint: Linter): Linter {
  return (grid, context) =>
    assumingComputed(
      (cell) => context.support.mayCompute(cell),
      () => lint(grid, context),
    )
}

function cellsUnder(heading: string, [headings = [], ...rows]: Grid): string[] {
  const column = headings.findIndex((cell) => cell.toLowerCase() === heading)
  return rows.flatMap((row) => row[column] ?? [])
}

/** What is wrong with the header, or else every cell that its column's type cannot hold. */
function lintRows(grid: Grid, { sideways, followsSteps }: Context): SpecError[] {
  if (sideways) return readingSideways(() => lintUpright(transpose(grid), followsSteps)).map(turned)
  const errors = refusals(() => checkUpright(grid))
  return errors.length > 0 ? errors : lintUpright(grid, followsSteps)
}

function lintUpright(grid: Grid, followsSteps: boolean): SpecError[] {
  const names = followsSteps ? possibleNames(grid[0] ?? []) : []
  const errors = refusals(() => readHeader(grid, names))
  if (errors.length > 0) return errors
  const { columns, firstDataRow } = readHeader(grid, names)
  // A column with no type gets one from data, which only a run has.
  return grid
    .slice(firstDataRow)
    .flatMap((cells, index) =>
      columns.flatMap(({ name, type }, column) =>
        refusals(() => type && readCell(cells[column]!, type)).map(
          ({ message }) =>
            new SpecError(`Row ${index + 1}, column ${quote(name)}: ${message}`, { row: firstDataRow + index, column }),
        ),
      ),
    )
}

/** In a header with no types, `rate: net` may be the name of a column, but `id: bigitn` is a typo. */
function possibleNames(cells: readonly string[]): string[] {
  if (cells.some((cell) => splitHeading(cell))) return []
  return cells.filter((cell) => {
    const word = /:\s*(\w+)/.exec(cell)?.[1] ?? ''
    return word.length <= 3 || !nearest(word, TYPE_WORDS)
  })
}
