import { SpecError } from '../../errors.js'
import { droppedSeparator, findLostText } from '../../steps/lost-text.js'
import { parseGherkin, type FeatureFile } from '../../steps/parse-gherkin.js'
import { sectionsOf, type WrittenStep } from '../../steps/written-step.js'
import type { Grid } from '../../tables/header.js'
import { plural } from '../../text/words.js'
import { expectListed } from '../../world/expect-rows.js'
import { emptyGrid, redraftGrid } from './grid.js'
import { prove, type Rewrite, type Use } from './rewrite.js'
import { showLines } from './show.js'
import { applySplices, spliceTable } from './splice.js'

/** More than this is no example that anyone reads. */
const MOST_ROWS = 200

/** A step of a feature, and the feature as Cucumber read it. */
export interface ListedAt {
  path: string
  before: Buffer
  language: string
  line: number
}

/** Redrafts the table under a step for the first of its uses. It is proved as Gherkin reads it from the new text. */
export async function redraftTable({ path, before, language, line }: ListedAt, uses: readonly Use[]): Promise<Rewrite> {
  const [actual, options] = [uses[0]!.actual!, uses[0]!.options]
  const feature = parseGherkin(path, before, language)
  const { step, grid } = tableAt(feature, line)
  if (actual.height > Math.max(MOST_ROWS, 2 * ((options.sideways ? grid[0] : grid)?.length ?? 0))) {
    const remedy = 'Give the scenario fewer rows, or compare with a file.'
    throw new SpecError(`The actual table has ${plural(actual.height, 'row')}, too many for a feature. ${remedy}`)
  }
  const written = grid.length > 0 ? grid : emptyGrid(actual, options, feature.isMarkdown)

  const draft = async (setOff: boolean): Promise<Rewrite> => {
    const splice = spliceTable(feature, step, redraftGrid(written, actual, options, setOff))
    if (splice.lines.some((text) => /(?!\t)\p{Cc}/u.test(text)))
      throw new SpecError('A value has a control character, which a table cannot spell. Compare with a file.')
    const after = parseGherkin(path, Buffer.from(applySplices(feature.text, [splice])), language)
    await prove(uses, (table, given) => expectListed(table, tableAt(after, line).grid, given, 'equals'))
    return { path, before, splice, shown: showLines(feature.lines.slice(splice.start, splice.end), splice.lines) }
  }
  // A first row that looks like types needs a separator above it.
  return draft(false).catch(() => draft(true))
}

function tableAt(feature: FeatureFile, line: number): { step: WrittenStep; grid: Grid } {
  const step = sectionsOf(feature.document)
    .flatMap(({ steps }) => steps)
    .find(({ location }) => location.line === line)
  const rows = step?.dataTable?.rows ?? []
  const [problem] = [...feature.problems, ...findLostText(rows, feature)]
  if (problem) throw new SpecError(`Line ${problem.line}: ${problem.message}`)
  if (!step || step.docString) throw new SpecError('The step needs a table under it, not a doc string.')
  const next = feature.lines.slice(line).find((text) => text.trim() !== '')
  if (rows.length === 0 && next?.trimStart().startsWith('|'))
    throw new SpecError('Gherkin does not read the rows under the step. Indent each by 2 to 5 spaces.')
  const grid = rows.map(({ cells }) => cells.map(({ value }) => value))
  const rule = droppedSeparator(rows, feature)
  return { step, grid: rule ? grid.toSpliced(rule.index, 0, new Array<string>(grid[0]!.length).fill('---')) : grid }
}
