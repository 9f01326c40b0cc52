import { isDeepStrictEqual } from 'node:util'
import type { Planned } from '../suite/run-log.js'
import type * as messages from '@cucumber/messages'
import type { Exhibit } from '../record/exhibit.js'
import type { Anchors } from './anchors.js'
import type { Indexes } from './indexes.js'
import { needsAttention, worstOf, type Flag, type Scenario, type Section, type Step, type Titled } from './model.js'
import { dedent } from './prose.js'
import { exhibitAttempt, statusOf, stepsOf, toMilliseconds, type StepContext } from './steps.js'

export interface OutlineContext extends Omit<StepContext, 'keywords'> {
  anchors: Anchors
  indexes: Indexes
  /** By the id of the scenario as it is written. An outline has one for each row of examples. */
  planned: ReadonlyMap<string, Planned[]>
}

type Written = messages.Feature | messages.Rule | messages.Scenario

/** Lays the results of one file out as it is written. What was not planned, as under `--tags`, is left out. */
export class Outline {
  readonly #uri: string
  readonly #context: OutlineContext & StepContext
  readonly #keywords = new Map<string, string>()
  /** Each step of a background, as the first scenario ran it. */
  readonly #backgroundSteps = new Map<string, Step | undefined>()

  constructor(uri: string, context: OutlineContext) {
    this.#uri = uri.replaceAll('\\', '/')
    this.#context = { ...context, keywords: this.#keywords }
  }

  section(written: messages.Feature | messages.Rule): Section[] {
    const children: readonly messages.FeatureChild[] = written.children
    for (const { background, scenario } of children) {
      for (const { id, keyword } of (background ?? scenario)?.steps ?? []) this.#keywords.set(id, keyword)
      for (const { id } of background?.steps ?? []) this.#backgroundSteps.set(id, undefined)
    }
    const title = this.#title(written, 'language' in written ? [] : ['rule', written.name])
    const scenarios = children.flatMap(({ scenario }) => (scenario ? this.#scenarios(scenario) : []))
    const rules = children.flatMap(({ rule }) => (rule ? this.section(rule) : []))
    if (scenarios.length + rules.length === 0) return []
    const background = children.find((child) => child.background)?.background
    return [{ ...title, scenarios, rules, background: background && this.#background(background) }]
  }

  #background({ keyword, name, description, steps }: messages.Background): Section['background'] {
    const shown = steps.flatMap(({ id }) => this.#backgroundSteps.get(id) ?? [])
    return { keyword, name, description: dedent(description), steps: shown }
  }

  #scenarios(written: messages.Scenario): Scenario[] {
    const all = this.#context.planned.get(written.id) ?? []
    const placed = all.map((planned) => ({ planned, ...exampleOf(written, planned.pickle) }))
    placed.sort((a, b) => a.location.line - b.location.line)
    return placed.map(({ planned, location, description, example }) => {
      const { name } = planned.pickle
      const title = this.#title({ ...written, location, description, name }, [name])
      const tags = [...new Set(planned.pickle.tags.map((tag) => tag.name))]
      const scenario = { ...title, tags, example, ...this.#outcome(planned) }
      this.#context.indexes.add(scenario, planned)
      return scenario
    })
  }

  #outcome(planned: Planned): Omit<Scenario, keyof Titled> {
    const last = planned.attempts.at(-1)
    const results = [...(last?.results.values() ?? [])]
    const records = [...(last?.records.values() ?? [])]
    const steps = stepsOf(planned, last, this.#context)
    const earlierAttempts = planned.attempts
      .slice(0, -1)
      .flatMap((attempt, i) => exhibitAttempt(attempt, i + 1, this.#context.rows))
    const flags: Flag[] = []
    if (earlierAttempts.length > 0) flags.push('retried')
    if (steps.some(([, step]) => step.exhibits.some(warns))) flags.push('warning')
    if (steps.some(([, step]) => step.exhibits.some((each) => each.kind === 'note' && each.isDoubt)))
      flags.push('doubt')
    return {
      status: last?.finished ? worstOf(results.map((result) => ({ status: statusOf(result) }))) : 'unfinished',
      flags,
      seed: records.findLast(({ seed }) => seed !== undefined)?.seed,
      cases: records.findLast(({ cases }) => cases)?.cases,
      milliseconds: results.reduce((sum, { duration }) => sum + toMilliseconds(duration), 0),
      steps: steps.flatMap(([id, step]) => (id === undefined ? step : this.#beyondBackground(id, step))),
      earlierAttempts,
    }
  }

  /** A background is shown once. A scenario repeats a step of it only where that went wrong or came out otherwise. */
  #beyondBackground(id: string, step: Step): Step[] {
    if (!this.#backgroundSteps.has(id)) return [step]
    const shown = this.#backgroundSteps.get(id)
    if (!shown || (shown.status !== 'passed' && step.status === 'passed')) this.#backgroundSteps.set(id, step)
    if (needsAttention(step)) return [step]
    const common = this.#backgroundSteps.get(id)!.exhibits
    const exhibits = step.exhibits.filter((exhibit, i) => !isDeepStrictEqual(exhibit, common[i]))
    return step.status === 'skipped' || exhibits.length === 0 ? [] : [{ ...step, exhibits }]
  }

  #title({ keyword, name, description, tags, location }: Written, idParts: string[]): Titled {
    const file = this.#uri.replace(/^features\/|\.feature(?:\.md)?$/g, '')
    const id = this.#context.anchors.make('spec', file, ...idParts)
    return {
      id,
      keyword,
      name,
      description: dedent(description),
      tags: tags.map((tag) => tag.name),
      place: `${this.#uri}:${location.line}`,
    }
  }
}

function exampleOf({ examples, location, description }: messages.Scenario, { astNodeIds }: messages.Pickle) {
  for (const { tableHeader, tableBody, name, description: more } of examples) {
    const row = tableBody.find(({ id }) => id === astNodeIds[1])
    if (!row) continue
    const values = row.cells.map(({ value }, i) => `${tableHeader!.cells[i]!.value} = ${value}`).join(', ')
    return {
      location: row.location,
      description: `${dedent(description)}\n\n${dedent(more)}`,
      example: name ? `${name}: ${values}` : values,
    }
  }
  return { location, description }
}

function warns(exhibit: Exhibit): boolean {
  return exhibit.kind === 'checks' && exhibit.checks.some(({ status }) => status === 'warning')
}
