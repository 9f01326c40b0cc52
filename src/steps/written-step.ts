import type { ITestStepHookParameter } from '@cucumber/cucumber'
import type { Spot } from '../errors.js'

type GherkinDocument = ITestStepHookParameter['gherkinDocument']
type Child = NonNullable<GherkinDocument['feature']>['children'][number]

/** A step as it stands in the feature file, with its line numbers. */
export type WrittenStep = NonNullable<Child['scenario']>['steps'][number]

const indexes = new WeakMap<GherkinDocument, Map<string, WrittenStep>>()

export function writtenStep({ gherkinDocument, pickleStep }: ITestStepHookParameter): WrittenStep {
  let index = indexes.get(gherkinDocument)
  if (!index) {
    index = new Map(stepsOf(gherkinDocument.feature?.children ?? []).map((step) => [step.id, step]))
    indexes.set(gherkinDocument, index)
  }
  return index.get(pickleStep.astNodeIds[0]!)!
}

/** The line of a spot in a step's table or doc string, or else of the step. */
export function lineOf({ location, dataTable, docString }: WrittenStep, spot?: Spot): number {
  if (spot && docString) return docString.location.line + 1 + spot.row
  return (spot && dataTable?.rows[spot.row]?.location.line) ?? location.line
}

function stepsOf(children: readonly Child[]): WrittenStep[] {
  return children.flatMap(({ background, scenario, rule }) =>
    rule ? stepsOf(rule.children) : ((background ?? scenario)?.steps ?? []),
  )
}
