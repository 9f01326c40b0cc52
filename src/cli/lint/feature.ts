import { parseOptions } from '../../compare/options.js'
import { listenForDoubts, type Doubt } from '../../doubts.js'
import type { SpecError } from '../../errors.js'
import { kindsUnder, StepArgument } from '../../steps/argument.js'
import { isLenient } from '../../steps/doubts.js'
import type { Problem } from '../../steps/feature-text.js'
import { findLostText } from '../../steps/lost-text.js'
import { refuseGivenAsThen } from '../../steps/misplaced.js'
import { everyday } from '../../steps/phrases/load.js'
import { keywordOf, takerOf, type Resolved } from '../../steps/phrases/phrasebook.js'
import { trailOf } from '../../steps/run-step.js'
import { doubtIfUnjudged, doubtPlaceholders } from '../../steps/written-doubts.js'
import { locate, sectionsOf, tablesOf, writtenStep, type PickledStep } from '../../steps/written-step.js'
import type { FeatureFile } from '../../steps/parse-gherkin.js'
import { TABLE_LINTERS } from './step-tables.js'
import { explainUnknown } from '../../steps/near-miss.js'
import { findNeverRun } from './never-run.js'
import type { SupportCode } from '../support/support-code.js'
import { refusals } from './refusals.js'

/** All that can be found wrong in a feature without running it, from top to bottom. */
export function lintFeature(path: string, feature: FeatureFile, support: SupportCode): Problem[] {
  const { document, pickles } = feature
  const steps = new Map<string, PickledStep>()
  const lines = new Map(
    [...sectionsOf(document), ...tablesOf(document).flat()].map(({ id, location }) => [id, location.line]),
  )
  for (const pickle of pickles.filter(({ astNodeIds }) => support.runs(path, lines.get(astNodeIds.at(-1)!)!))) {
    // A background's step comes with each scenario, and is judged once.
    for (const pickleStep of pickle.steps) {
      steps.set(pickleStep.astNodeIds.join(), { gherkinDocument: document, pickle, pickleStep })
    }
  }
  const inSteps = [...steps.values()].flatMap((step) => {
    const example = lines.get(step.pickleStep.astNodeIds[1] ?? '')
    return lintStep(step, support).map((problem) => ({ ...problem, example }))
  })
  const lost = tablesOf(document).flatMap((rows) => findLostText(rows, feature))
  return distinct([...feature.problems, ...lost, ...findNeverRun(feature, support.book), ...inSteps]).sort(
    (a, b) => a.line - b.line || a.column - b.column,
  )
}

function lintStep(step: PickledStep, support: SupportCode): Problem[] {
  const { book } = support
  if (book.isOwnStep(step.pickleStep.text)) return []
  const argument = new StepArgument(step)
  const problems: Problem[] = []
  const place = ({ message, spot }: Omit<Doubt, 'level'>) => ({ ...argument.locate(spot), message })
  /** Notes what `read` refuses or doubts. */
  const gather = (placeOf: typeof place, read: () => SpecError[] | void) => {
    const stopListening = listenForDoubts(
      (doubt) => isLenient(step.pickle) || problems.push({ ...placeOf(doubt), doubt }),
    )
    const inTable: SpecError[] = []
    problems.push(...[...refusals(() => inTable.push(...(read() ?? []))), ...inTable].map(placeOf))
    stopListening()
  }

  let steps: Resolved[] = []
  gather(place, () => {
    const resolved = book.resolve(step.pickleStep.text)
    if (!resolved) return void problems.push(lintUnknownStep(step, support))
    argument.readFor(takerOf(resolved))
    refuseGivenAsThen(keywordOf(resolved), step, () => false)
    doubtPlaceholders(step)
    doubtIfUnjudged(step, book)
    steps = resolved
  })
  for (const [i, resolved] of steps.entries()) {
    const { definition, wording, text, owner } = resolved
    const placeOf: typeof place = ({ message, spot }) =>
      place({ message: message + trailOf(resolved, spot, '\n'), spot: owner ? undefined : spot })
    gather(placeOf, () => {
      const { grid } = (owner ? new StepArgument(owner) : argument).readFor(definition)
      const { sideways = false } = parseOptions(wording.valuesIn(text)[wording.optionsAt ?? -1] as string | undefined)
      const followsSteps = i > 0 || step.pickle.steps[0] !== step.pickleStep
      return definition.holds && TABLE_LINTERS[definition.holds](grid, { sideways, followsSteps, support })
    })
  }
  const faults = problems.filter(({ doubt }) => !doubt)
  return faults.length > 0 ? faults : problems
}

function lintUnknownStep(step: PickledStep, support: SupportCode): Problem {
  const message = explainUnknown(step.pickleStep.text, kindsUnder(step.pickleStep)[0], support.book, everyday)
  return { ...locate(writtenStep(step)), message, isWarning: !support.canJudge(step.pickleStep.text, step.pickle) }
}

/** Names the example of an outline that has a problem, unless several have the same one. */
function distinct(problems: readonly (Problem & { example?: number })[]): Problem[] {
  const seen = new Map<string, Problem>()
  for (const { example, ...problem } of problems) {
    const { line, column, message } = problem
    const key = `${line}:${column}:${message}`
    const from = example === undefined || seen.has(key) ? '' : `With the example on line ${example}: `
    seen.set(key, { ...problem, message: from + message })
  }
  return [...seen.values()]
}
