import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { SpecError } from '../../errors.js'
import { project } from '../../project.js'
import { quote } from '../../text/words.js'
import { repeatedName } from '../../types/model.js'
import { kindsUnder, StepArgument } from '../argument.js'
import type { StepDefinition } from '../definition.js'
import type { Problem } from '../feature-text.js'
import { findStep } from '../find-step.js'
import { formsOf } from '../forms.js'
import { BUILT_IN_STEPS } from '../language.js'
import { refuseGivenAsThen } from '../misplaced.js'
import { explainUnknown } from '../near-miss.js'
import { parseGherkin } from '../parse-gherkin.js'
import { sectionsOf, writtenStep, type PickledStep } from '../written-step.js'
import { unfilled } from '../written-doubts.js'
import { Phrase } from './phrase.js'
import type { Phrasebook } from './phrasebook.js'

export type FileProblem = Problem & { path: string }

/** Stops the support code from loading. */
export class PhrasesError extends SpecError {
  declare readonly problems: readonly FileProblem[]

  constructor(problems: readonly FileProblem[]) {
    super(problems.map(({ path, line, message }) => `${path}:${line}: ${message}`).join('\n'))
    this.stack = `${this.name}: ${this.message}`
    // Not enumerable, or Node would dump it under the message.
    Object.defineProperty(this, 'problems', { value: problems })
  }
}

/** `place` is such as `features/shop.phrases:3`. */
export function problemAt(place: string, message: string): FileProblem {
  const [, path, line] = /^(.*):(\d+)$/s.exec(place)!
  return { path: path!, line: Number(line), column: 1, message }
}

/** What a placeholder outside quotes may stand for in a step of ours. */
const SAMPLES = ['1', 'the result', ...BUILT_IN_STEPS.flatMap(({ pattern }) => pattern.match(/(?<=[(|])[^|)]+/g) ?? [])]

/** Adds the phrases of some files to a book, and gives what is wrong with them. They may use one another. */
export function readPhrases(book: Phrasebook, paths: readonly string[], isEveryday = false): FileProblem[] {
  const problems: FileProblem[] = []
  const refuse = (place: string, message: string) => problems.push(problemAt(place, message))
  const added: Phrase[] = []
  for (const path of paths) {
    const { document, pickles, ...file } = parseGherkin(path, readFileSync(resolve(project.folder, path)))
    problems.push(...file.problems.map((problem) => ({ ...problem, path })))
    if (pickles.length + file.problems.length === 0)
      refuse(`${path}:1`, 'The file has no phrase. Write each as a Scenario, under a Feature.')
    const sections = new Map(sectionsOf(document).map((section) => [section.id, section]))
    for (const pickle of pickles) {
      const { location, description } = sections.get(pickle.astNodeIds[0]!)!
      const steps = pickle.steps.map((pickleStep) => ({ gherkinDocument: document, pickle, pickleStep }))
      const phrase = new Phrase(pickle.name, steps, `${path}:${location.line}`, description.trim(), isEveryday)
      // A test holds ours to this, so that no run need pay for it.
      const fault = isEveryday ? undefined : faultInName(phrase, book)
      if (fault) refuse(phrase.place, fault)
      else for (const list of [added, book.phrases]) list.push(phrase)
    }
  }

  const checked = new Set<Phrase>()
  /** Gives what the phrase takes. */
  const check = (phrase: Phrase, callers: readonly Phrase[]): StepDefinition['takes'] => {
    if (checked.has(phrase) || !added.includes(phrase)) return phrase.takes
    const lacking: [number, StepDefinition['takes']][] = []
    phrase.steps.forEach((written, i) => {
      try {
        const { step, found } = sampleOf(phrase, i, book)
        const circle = found instanceof Phrase && [...callers, phrase].includes(found)
        if (circle)
          throw new SpecError(
            `The phrase ${quote(found.name)} calls itself${found === phrase ? '' : `, through ${quote(phrase.name)}`}. Spell out its steps.`,
          )
        const takes = found instanceof Phrase ? check(found, [...callers, phrase]) : found.takes
        if (takes && kindsUnder(step.pickleStep).length === 0) lacking.push([i, takes])
        else new StepArgument(step).readFor({ takes, example: found instanceof Phrase ? found.name : found.example })
        if (!(found instanceof Phrase)) refuseGivenAsThen(found, step, () => false)
        for (const { written: left, meant } of unfilled(written, phrase.placeholders)) {
          throw new SpecError(`${left} is not in the name of the phrase, so it is never filled in. Write <${meant}>.`)
        }
      } catch (error) {
        if (!(error instanceof SpecError)) throw error
        refuse(placeOf(written), error.message)
      }
    })
    const fault =
      problems.length === 0
        ? faultInColon(
            phrase,
            lacking.map(([i]) => phrase.steps[i]!),
          )
        : undefined
    if (fault) refuse(phrase.place, fault)
    phrase.receiver = lacking[0]?.[0]
    checked.add(phrase)
    return (phrase.takes = lacking[0]?.[1])
  }
  for (const phrase of added) check(phrase, [])
  return problems
}

/** Texts that a phrase matches, to try on other steps. */
export function examplesOf(phrase: Phrase): string[] {
  return ['"x"', 'x', '1'].map((value) => phrase.example(() => value)).filter((text) => phrase.regexp.test(text))
}

function faultInName(phrase: Phrase, book: Phrasebook): string | undefined {
  const { name, placeholders, steps } = phrase
  const repeated = repeatedName(placeholders)
  if (name === '') return 'The phrase has no name. Write it after the keyword, as features will.'
  if (steps.length === 0) return `The phrase ${quote(name)} has no steps, so it would do nothing. Add one.`
  if (repeated !== undefined) return `<${repeated}> stands twice in ${quote(name)}. Give each value a name of its own.`
  const other = book.phrases.find((each) => each !== phrase && !each.isEveryday && overlap(phrase, each))
  return (
    other &&
    `The phrase ${quote(name)} clashes with the phrase ${quote(other.name)} at ${other.place}\n` +
      'A step that matched both would be ambiguous. Reword it.'
  )
}

/** The built-in step or everyday wording whose words a phrase takes, if there is one. */
export function wordingHiddenBy(phrase: Phrase, book: Phrasebook): string | undefined {
  const builtIn =
    examplesOf(phrase).map(findStep).find(Boolean)?.definition ??
    BUILT_IN_STEPS.find(({ pattern }) => formsOf(pattern).some((form) => phrase.regexp.test(form)))
  return (
    builtIn?.pattern ?? book.phrases.find((each) => each !== phrase && each.isEveryday && overlap(phrase, each))?.name
  )
}

function overlap(a: Phrase, b: Phrase): boolean {
  return examplesOf(a).some((text) => b.regexp.test(text)) || examplesOf(b).some((text) => a.regexp.test(text))
}

function faultInColon({ name }: Phrase, lacking: readonly PickledStep[]): string | undefined {
  if (lacking.length === Number(name.endsWith(':'))) return undefined
  if (lacking.length === 0)
    return `${quote(name)} ends in a colon, but none of its steps lacks a table or a doc string. Leave one out, or the colon.`
  const lines = lacking.map((step) => writtenStep(step).location.line).join(' and ')
  if (lacking.length > 1)
    return `The steps on lines ${lines} each lack a table or a doc string, and ${quote(name)} can hand on only one.`
  return `The step on line ${lines} lacks its table or doc string. Add it, or end the name ${quote(name)} with a colon to take it from the feature.`
}

/** A step of a phrase with values that make it a known step, and that step. */
function sampleOf(
  phrase: Phrase,
  index: number,
  book: Phrasebook,
): { step: PickledStep; found: Phrase | StepDefinition } {
  const { pickleStep } = phrase.steps[index]!
  const bare = phrase.placeholders.filter((name) => pickleStep.text.replace(/"[^"]*"/g, '').includes(`<${name}>`))
  let choices = [new Map(phrase.placeholders.map((name) => [name, '1']))]
  for (const name of bare.slice(0, 2))
    choices = choices.flatMap((values) => SAMPLES.map((value) => new Map(values).set(name, value)))
  for (const values of choices) {
    const step = phrase.stepsWith(values)[index]!
    const found = book.find(step.pickleStep.text, [phrase])
    if (found) return { step, found: found instanceof Phrase ? found : found.definition }
  }
  const problem = explainUnknown(
    pickleStep.text,
    kindsUnder(pickleStep)[0] ?? (pickleStep.text.endsWith(':') ? 'table' : undefined),
    book,
  )
  throw new SpecError(
    `${problem}\nA phrase is made of built-in steps, and of phrases that are loaded with it or before it.`,
  )
}

function placeOf(step: PickledStep): string {
  return `${step.pickle.uri}:${writtenStep(step).location.line}`
}
