import { resolve } from 'node:path'
import { ExpectedTypes } from '../compare/expected-types.js'
import { parseOptions } from '../compare/options.js'
import { doubtAtLevel2 } from '../doubts.js'
import { prefixing } from '../errors.js'
import { readCsv } from '../files/csv/read.js'
import { shownPath } from '../files/errors.js'
import { linesOf, wordsOf } from '../files/lines.js'
import { parseFileOptions } from '../files/parse-options.js'
import { readFrame } from '../files/read.js'
import { saveTo } from '../files/save.js'
import { doubtTotalRow } from '../files/total-row.js'
import { asDeclared } from '../tables/declaration.js'
import type { Frame } from '../tables/frame.js'
import type { Grid } from '../tables/header.js'
import { plural, quote } from '../text/words.js'
import { namesOf, type Schema } from '../types/model.js'
import { describeRef, IN_THE_FEATURE, type Case, type TableRef } from './case.js'
import { withSideEffects } from './cases.js'
import { expectRows } from './expect-rows.js'
import { withSlashes } from './paths.js'
import type { Scenario } from './scenario.js'

export function giveFile(scenario: Scenario, name: string, path: string, optionRows: Grid): Promise<void> {
  const options = parseFileOptions(optionRows)
  const found = scenario.findData(path)
  return give(scenario, name, found, (known) =>
    readFrame(found, { ...options, known, python: scenario.settings.python }),
  )
}

export function giveCsv(scenario: Scenario, name: string, text: string): Promise<void> {
  return give(scenario, name, undefined, (known) => readCsv(Buffer.from(text), { known }))
}

export function giveText(scenario: Scenario, name: string, path: string, unit: 'lines' | 'words'): Promise<void> {
  const found = scenario.findData(path)
  return give(scenario, name, found, () => (unit === 'lines' ? linesOf(found) : wordsOf(found)))
}

export function saveTable(scenario: Scenario, ref: TableRef, path: string, escapeFormulas: boolean): Promise<void> {
  // A property saves the file once for each case.
  let warnings = 0
  const warn = (message: string) => warnings++ === 0 && scenario.log.warn('files', `${scenario.name}: ${message}`)
  const saving = { escapeFormulas, formulas: { warn, option: '", escaping formulas" at the end of the step' } }
  const target = scenario.overrides.scratch?.forWriting(withSlashes(path)) ?? withSlashes(path)
  const save = (state: Case) => {
    scenario.evidence.saved.set(resolve(target), state.peek(ref))
    return saveTo(target, state.table(ref), saving)
  }
  return scenario.step(withSideEffects(save))
}

export function expectFile(scenario: Scenario, ref: TableRef, path: string, optionText?: string): Promise<void> {
  const options = parseOptions(optionText)
  const found = scenario.findData(path)
  scenario.evidence.pending.files.push(found)
  return scenario.step((state) => {
    const actual = state.table(ref)
    if (scenario.evidence.saved.get(resolve(found)) === actual) {
      const remedy = 'Leave out the step that saves it. To write an expected file, run: npx cucumber-frames accept'
      doubtAtLevel2(`${quote(path)} was saved from ${describeRef(ref)}, which is so compared with itself. ${remedy}`)
    }
    const types = new ExpectedTypes(actual, options, 'equals')
    const expected = types.read((given) => readFrame(found, { ...given, python: scenario.settings.python }))
    return expectRows(actual, expected, types.options, 'equals', { codes: types.codes })
  })
}

/** Like a table in the feature, a file takes the types that a step or a lake declares, and may leave columns out. */
function give(
  scenario: Scenario,
  name: string,
  path: string | undefined,
  read: (declared?: Schema) => Frame,
): Promise<void> {
  const origin = path === undefined ? IN_THE_FEATURE : shownPath(path)
  if (path !== undefined) scenario.evidence.pending.files.push(path)
  // After a step that may have written the file, each case of a property has its own.
  const varies = scenario.cases.hasSideEffects
  let frame: Frame | undefined
  return scenario.step((state) => {
    if (!frame || varies) {
      const [declaration, declared] = [state.declaration(name), state.declaredSchema(name)]
      const rows = read(declared)
      // What a job wrote may well end in a total.
      if (!state.lastRun) doubtTotalRow(rows, origin)
      frame = declaration
        ? prefixing(`The rows from ${origin} do not fit the schema of ${quote(name)}. `, () =>
            asDeclared(rows, declaration),
          )
        : padded(rows, declared ?? [])
    }
    scenario.log.debug('tables', `${quote(name)} has ${plural(frame.height, 'row')} from ${origin}`)
    return state.withTable(name, frame, origin, path)
  })
}

function padded(frame: Frame, declared: Schema): Frame {
  const names = namesOf(declared)
  return frame.names.every((name) => names.includes(name)) ? frame.padTo(declared) : frame
}
