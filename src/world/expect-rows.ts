import type { Relation } from '../compare/compare.js'
import { ExpectedTypes } from '../compare/expected-types.js'
import { describeDifference, PASTED_ROWS, schemaRemedies } from '../compare/message.js'
import { parseOptions, type Options } from '../compare/options.js'
import { compareTables } from '../compare/tables.js'
import { doubt } from '../doubts.js'
import { Mismatch, SpecError } from '../errors.js'
import { Frame } from '../tables/frame.js'
import { guessedTypesHint, type Grid, type Header } from '../tables/header.js'
import { parseGrid, transpose } from '../tables/parse.js'
import { checkUpright } from '../tables/sideways.js'
import type { Table } from '../tables/table.js'
import { plural } from '../text/words.js'
import { namesOf, STRING } from '../types/model.js'
import { describeRef, sentenceRef, type Case, type TableRef } from './case.js'
import { doubtNearForbidden, doubtWildcards } from './near-forbidden.js'

/** What a failure can say of how the expected table was read. */
interface Notes {
  codes?: ExpectedTypes['codes']
  hints?: () => Promise<string[]>
}

const KEEP_CODES = 'If the job should keep codes, have it give text. If a number is meant, write a plain number.'

/** Compares a table with the rows written under a step. */
export async function expectListed(actual: Table, grid: Grid, options: Options, relation: Relation): Promise<void> {
  let header: Header | undefined
  const types = new ExpectedTypes(actual, options, relation)
  const { codes } = types
  const { sideways } = options
  if (!sideways) checkUpright(grid, namesOf(actual.schema))
  const expected = types.read((given) =>
    parseGrid(grid, { ...given, sideways, checkHeader: (read) => (header = read) }),
  )
  const hints = () => typesThatAreData(actual, expected.names, header!)
  if (relation === 'equals') return expectRows(actual, expected, types.options, relation, { codes, hints })
  if (expected.height === 0) {
    const remedy = 'List a row. If its values look like types, put a separator row (***) above it.'
    throw new SpecError(`The table lists no rows, so the step would pass whatever the data. ${remedy}`)
  }
  if (relation === 'excludes' && options.inOrder) throw new SpecError('"in order" has no meaning here. Leave it out.')
  const spotOf = (row: number, column = 0) => (sideways ? { row: column, column: row } : { row, column })
  const [hint] = relation === 'excludes' ? await hints() : []
  if (hint) throw new SpecError(hint, sideways ? spotOf(1) : { row: 1 })
  const listedOnly = { ...types.options, ignoringOtherColumns: true }
  await expectRows(actual, expected, listedOnly, relation, { codes, hints })
  if (relation !== 'excludes') return
  for (const [name, code] of codes) {
    doubt(`${code} So the row could never occur. ${KEEP_CODES}`, spotOf(header!.nameRow, expected.indexOf(name)))
  }
  const cellAt = (row: number, column: number) => spotOf(header!.firstDataRow + row, column)
  await doubtNearForbidden(actual, expected, listedOnly, cellAt)
  const cells = (sideways ? transpose(grid) : grid).slice(header!.firstDataRow)
  await doubtWildcards(actual, expected, cells, listedOnly, cellAt)
}

/** A hint if a row such as `| text |` was read as types although the actual table has that very row. */
async function typesThatAreData(actual: Table, names: string[], { guessedTypes }: Header): Promise<string[]> {
  if (!guessedTypes) return []
  const schema = names.map((name) => ({ name, type: STRING }))
  const row = Frame.fromValues(
    schema,
    guessedTypes.map((cell) => [cell]),
  )
  const { verdict } = await compareTables(actual, row, parseOptions('ignoring other columns'), 'contains')
  return verdict === 'equal' ? [`${guessedTypesHint(guessedTypes)} If it is types, put one under it.`] : []
}

export async function expectRows(
  actual: Table,
  expected: Table,
  options: Options,
  relation: Relation,
  { codes = new Map(), hints }: Notes = {},
): Promise<void> {
  const difference = await compareTables(actual, expected, options, relation)
  if (difference.verdict === 'equal') return
  const small = difference.heights.actual <= PASTED_ROWS ? await actual.head(PASTED_ROWS) : undefined
  const { schema } = difference
  const retyped = schema?.retyped.filter(({ name }) => !codes.has(name)) ?? []
  const remedies = schema && relation !== 'subset' ? schemaRemedies({ ...schema, retyped }) : []
  const asNumber = relation === 'excludes' ? ' The job may have made a number of it, so that is forbidden too.' : ''
  remedies.push(...[...codes.values()].map((code) => `${code}${asNumber} ${KEEP_CODES}`))
  if (hints) remedies.push(...(await hints()))
  throw new Mismatch(
    describeDifference(difference, { actual: small, sideways: options.sideways, remedies }),
    difference,
  )
}

export async function expectDifferent(state: Case, ref: TableRef, other: TableRef, options: Options): Promise<void> {
  const { verdict, heights } = await compareTables(state.table(ref), state.table(other), options, 'equals')
  if (verdict !== 'equal') return
  const same = `they have the same columns and the same ${plural(heights.actual, 'row')}`
  throw new Mismatch(`${sentenceRef(ref)} should differ from ${describeRef(other)}, but ${same}.`)
}
