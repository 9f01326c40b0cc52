import { engineFor } from '../engines/choose.js'
import { keptHistory } from '../engines/history.js'
import { SpecError } from '../errors.js'
import type { ScenarioContext } from '../runtimes/context.js'
import { asDeclared, readDeclaration, withDefaults, type Declaration } from '../tables/declaration.js'
import { Frame } from '../tables/frame.js'
import { guessedTypesHint, readHeader, type Grid, type Header } from '../tables/header.js'
import { withoutDefault } from '../tables/names.js'
import { parseGrid } from '../tables/parse.js'
import { checkUpright } from '../tables/sideways.js'
import { collect } from '../tables/table.js'
import { plural, quote, unknownName } from '../text/words.js'
import { printType, sameType } from '../types/ddl.js'
import { namesOf, type Schema } from '../types/model.js'
import { retypeInferred, takesType, widenedFor } from './added-rows.js'
import { BY_A_SCHEMA, canonical, IN_THE_FEATURE, type Case } from './case.js'
import { inputsOf, withOutputs } from './run.js'
import type { Scenario } from './scenario.js'

export function giveTable(scenario: Scenario, name: string, grid: Grid, sideways = false): Promise<void> {
  let frame: Frame | undefined
  return scenario.step((state) => {
    // Every case starts from the same fixed tables, so one reading serves them all.
    frame ??= readGiven(state, name, grid, sideways)
    scenario.log.debug('tables', `${quote(name)} has ${plural(frame.height, 'row')}`)
    return state.withTable(name, frame, IN_THE_FEATURE)
  })
}

/** Makes an empty table, whose columns and defaults hold for the rows that are given later. */
export function giveSchema(scenario: Scenario, name: string, grid: Grid): Promise<void> {
  const declaration = readDeclaration(grid)
  const empty = Frame.empty(declaration.schema)
  return scenario.step((state) => {
    const { latest, declarations = [] } = state.contents
    const after = state
      .withTable(name, empty, BY_A_SCHEMA)
      .with({ declarations: new Map([...declarations, [canonical(name), declaration]]) })
    // Rows that were given earlier stay the input of a transformation that names none.
    return latest === undefined || state.source(latest)?.origin === BY_A_SCHEMA ? after : after.with({ latest })
  })
}

export async function addRows(scenario: ScenarioContext, state: Case, name: string, grid: Grid): Promise<Case> {
  const before = await collect(state.table(name))
  checkUpright(grid, before.names)
  const checkHeader = (header: Header) => checkFits(header, before)
  const listed = parseGrid(grid, { known: before.schema, retype: retypeInferred(before), checkHeader, isGiven: true })
  if (listed.height === 0) refuseTypesAlone(grid, before.names)
  const table = widenedFor(before, listed, readHeader(grid, before.names))
  const declaration = state.declaration(name)
  const added = declaration ? withDefaults(listed, declaration, table.schema) : listed
  const keepsTypes = table.schema.every(({ type }, i) => sameType(type, before.schema[i]!.type))
  if (keepsTypes && keptHistory.in(state.contents.kept).length > 0) {
    const engine = await engineFor(scenario, undefined)
    const outputs = await engine.insert?.(withoutDefault(name), table, added, inputsOf(scenario, state))
    if (outputs) return withOutputs(state, outputs, IN_THE_FEATURE)
  }
  return state.withTable(name, table.append(added.padTo(table.schema)), IN_THE_FEATURE)
}

export function giveParameters(state: Case, grid: Grid): Case {
  const given = parseGrid(grid, { isGiven: true })
  if (given.height === 0) refuseTypesAlone(grid)
  if (given.height !== 1) {
    const remedy = 'Write the names in one row, and their values in the row under it.'
    throw new SpecError(`The parameters have ${plural(given.height, 'row')} of values, but need exactly 1. ${remedy}`)
  }
  const earlier = state.contents.parameters
  const kept = earlier?.select(earlier.names.filter((name) => !given.names.includes(name)))
  return state.with({ parameters: kept ? kept.beside(given) : given })
}

/** Where values are the whole point, a lone row such as `| text |` was probably meant as values. */
function refuseTypesAlone(grid: Grid, knownNames?: string[]): void {
  const { guessedTypes } = readHeader(grid, knownNames)
  if (guessedTypes) throw new SpecError(`The table has no values. ${guessedTypesHint(guessedTypes)}`, { row: 1 })
}

function readGiven(state: Case, table: string, grid: Grid, sideways: boolean): Frame {
  const [declaration, declared] = [state.declaration(table), state.declaredSchema(table)]
  if (!sideways) checkUpright(grid, namesOf(declared ?? []))
  if (declaration) return readDeclared(grid, declaration, sideways)
  if (!declared) return parseGrid(grid, { sideways, isGiven: true })
  const checkHeader = ({ columns, nameRow }: Header) =>
    columns.forEach(({ name, type }, column) => type || fieldIn(declared, name, nameRow, column))
  const given = parseGrid(grid, { sideways, known: declared, checkHeader, isGiven: true })
  const names = namesOf(declared)
  return given.padTo([...declared, ...given.schema.filter(({ name }) => !names.includes(name))])
}

function readDeclared(grid: Grid, declaration: Declaration, sideways: boolean): Frame {
  const { schema } = declaration
  const checkHeader = (header: Header) => checkFits(header, Frame.empty(schema))
  return asDeclared(parseGrid(grid, { sideways, known: schema, checkHeader, isGiven: true }), declaration)
}

function checkFits({ columns, nameRow }: Header, table: Frame): void {
  columns.forEach(({ name, type }, column) => {
    const field = fieldIn(table.schema, name, nameRow, column)
    if (!type || takesType(table, name, type)) return
    const types = `${printType(field.type)} in the table, but ${printType(type)} here`
    throw new SpecError(`The column ${quote(name)} is ${types}. Leave the type out.`, { row: nameRow, column })
  })
}

function fieldIn(schema: Schema, name: string, row: number, column: number) {
  const field = schema.find((each) => each.name === name)
  if (!field) throw new SpecError(unknownName('column', name, namesOf(schema)), { row, column })
  return field
}
