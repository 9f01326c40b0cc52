import { attempt } from '../errors.js'
import { Frame } from '../tables/frame.js'
import { parseGrid } from '../tables/parse.js'
import { cellsOf, printHeading, printName } from '../tables/print.js'
import { sameType } from '../types/ddl.js'
import { quoted, type DraftStep } from './gherkin.js'

/** A step that gives a table, with a type only where the cells would suggest another. */
export function givenRows(name: string, frame: Frame): DraftStep {
  const [names, rows] = [frame.names.map(printName), cellsOf(frame)]
  const inferred = attempt(() => parseGrid([names, names.map(() => '***'), ...rows]))
  const isPlain = (i: number) =>
    inferred && sameType(inferred.schema[i]!.type, frame.schema[i]!.type) && inferred.isOpen(i) === frame.isOpen(i)
  const headings = frame.schema.map((field, i) => (isPlain(i) ? names[i]! : printHeading(field)))
  return { keyword: 'Given', text: `the table ${quoted(name)}:`, grid: [headings, ...rows] }
}

/** A step that expects just these rows of a `subject`, such as `the result`. */
export function expectedRows(subject: string, frame: Frame): DraftStep {
  if (frame.height === 0) return { keyword: 'Then', text: `${subject} has 0 rows` }
  return { keyword: 'Then', text: `${subject} is:`, grid: [frame.names.map(printName), ...cellsOf(frame)] }
}
