import { quoted, writeScenario, type DraftStep } from '../drafts/gherkin.js'
import { expectedRows, givenRows } from '../drafts/table-steps.js'
import { differs, type Answer } from '../search/differs.js'
import { Random } from '../search/generate/random.js'
import { search, type Found } from '../search/search.js'
import { frameOf, type Input } from '../search/subject.js'
import { keywordIn } from '../steps/parse-gherkin.js'
import { runDrafted } from '../steps/run-drafted.js'
import { quote } from '../text/words.js'
import type { Scenario } from '../world/scenario.js'
import type { Judge } from './judge.js'
import { touches, type Mutant } from './mutants.js'
import type { Spec, TakenStep } from './specs.js'
import { subjectOf } from './subject.js'
import { tryUnder } from './trial.js'

/** Steps that pass with the original SQL and fail with a mutant's. */
export interface Example {
  /** The scenario that it was made from. */
  spec: Spec
  steps: DraftStep[]
  /** Set if it cannot follow the Background of that scenario. */
  standsAlone: boolean
}

/** The most runs of the suite that are started from, for one mutant. */
const STARTS = 3

/** Writes the scenarios that are missing. One that kills several mutants serves for them all. */
export class ExampleFinder {
  readonly #found: Example[] = []
  /** The inputs that told other mutants from the original. They reach parts of the SQL that a scenario's own may not. */
  readonly #witnesses: { step: TakenStep; mutant: Mutant; input: Input }[] = []

  constructor(private readonly judge: Judge) {}

  async exampleFor(mutant: Mutant, tries: number, round: number): Promise<Example | undefined> {
    for (const known of this.#found) {
      if (mutant.specs.includes(known.spec) && (await this.#run(known, mutant)) === 'failed') return known
    }
    const starts = mutant.specs
      .flatMap((spec) => spec.steps.map((step) => ({ spec, step })))
      .filter(({ step }) => step.run && step.used.some((sql) => touches(mutant, sql)))
      // The fewer files a step runs, the nearer its tables are to the change.
      .sort((a, b) => a.step.used.length - b.step.used.length)
      .slice(0, STARTS)
    for (const { spec, step } of starts) {
      const subject = await subjectOf(spec, step, this.judge.timeoutOf(spec))
      if (!subject) continue
      const distanceTo = (other: Mutant) => Math.abs(other.start - mutant.start)
      const nearest = this.#witnesses
        .filter((each) => each.step === step && each.mutant.file === mutant.file)
        .sort((a, b) => distanceTo(a.mutant) - distanceTo(b.mutant))
      const sql = step.used.find((each) => touches(mutant, each))!
      const goal = {
        focus: { sql, ...mutant.edits.get(sql.text)![0]! },
        witness: differs(subject.run, subject.under(mutant)),
      }
      const random = new Random(mutant.file, mutant.start, mutant.text, round)
      const effort = { tries: tries / starts.length, random, nearest: nearest.map(({ input }) => input) }
      const difference = await search(subject, goal, effort)
      if (!difference) continue
      this.#witnesses.push({ step, mutant, input: difference.input })
      for (const example of wordings(spec, step, difference)) {
        if ((await this.#run(example)) !== 'passed' || (await this.#run(example, mutant)) === 'passed') continue
        this.#found.push(example)
        return example
      }
    }
    return undefined
  }

  async #run({ spec, steps, standsAlone }: Example, mutant?: Mutant): Promise<string> {
    const background = spec.steps.filter(({ inBackground }) => inBackground && !standsAlone)
    const work = (scenario: Scenario) => runDrafted(scenario, [...background, ...steps])
    const { ended } = await tryUnder(spec, mutant, this.judge.timeoutOf(spec), work)
    return ended
  }
}

/**
 * First with only the earlier steps that set the scene, and then with all of them, since one may have made a macro. Each is
 * to follow the Background, or else to do without it.
 */
function wordings(spec: Spec, step: TakenStep, { input, witness: answer }: Found<Answer>): Example[] {
  const earlier = spec.steps.slice(0, spec.steps.indexOf(step)).filter(({ keyword }) => keyword !== 'Then')
  const scene = earlier.filter(
    ({ keyword, isAside, text }) => keyword === 'Given' && isAside && !/^the (?:seed|number)/.test(text),
  )
  const given = input.map((table) => givenRows(table.name, frameOf(table)))
  const then = expectedRows(
    typeof answer.name === 'string' ? `the table ${quoted(answer.name)}` : 'the result',
    answer.frame,
  )
  return [false, true].flatMap((standsAlone) =>
    [scene, earlier].map((before) => ({
      spec,
      standsAlone,
      steps: [...before.filter(({ inBackground }) => standsAlone || !inBackground), ...given, step, then],
    })),
  )
}

/** Where it is to be pasted. Each rule may have a Background of its own. */
export function placeOf({ spec: { pickle, gherkinDocument }, standsAlone }: Example): string {
  if (standsAlone) return `a feature with no Background, in the folder of ${pickle.uri}`
  const hasRules = gherkinDocument.feature!.children.some(({ rule }) => rule)
  return hasRules ? `${pickle.uri}, after ${quote(pickle.name)}` : pickle.uri
}

/** With the keywords of its feature's language. */
export function printExample(name: string, { spec, steps }: Example): string {
  return writeScenario({ name, steps }, (keyword) => keywordIn(spec.pickle.language, keyword))
}
