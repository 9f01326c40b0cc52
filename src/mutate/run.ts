import { basename } from 'node:path'
import type { FileMutation, MutantRecord, Position } from '../record/mutation.js'
import { clip } from '../text/layout.js'
import { ExampleFinder, placeOf, printExample, type Example } from './example.js'
import { Judge, type Host, type Verdict } from './judge.js'
import { mutantsOf, type Mutant } from './mutants.js'
import type { Spec } from './specs.js'

/**
 * How many inputs each round tries on a survivor. A round starts from what the earlier ones found for the others, so the last is
 * repeated for as long as it finds something.
 */
const ROUNDS = [30, 70, 100]

/** Tries every mutant of the SQL that some passing scenarios ran, and writes an example for each survivor. */
export async function mutateAll(
  specs: readonly Spec[],
  host: Host,
  show: (stage: string) => void,
): Promise<FileMutation[]> {
  const judge = new Judge(host)
  const finder = new ExampleFinder(judge)
  show('Finding mutants')
  const files = await mutantsOf(specs)
  for (const spec of specs) await judge.prepare(spec)

  const all = files.flatMap(({ mutants }) => mutants)
  const verdicts = new Map<Mutant, Verdict>()
  const survivors: Mutant[] = []
  for (const mutant of all) {
    show(`Mutant ${verdicts.size + 1} of ${all.length}, ${survivors.length} survived, in ${mutant.file}`)
    verdicts.set(mutant, await judge.verdictOn(mutant))
    if (verdicts.get(mutant)!.status === 'survived') survivors.push(mutant)
  }

  const examples = new Map<Mutant, Example>()
  for (let round = 0, known = 0; round < ROUNDS.length || examples.size > known; round++) {
    known = examples.size
    for (const mutant of survivors.filter((each) => !examples.has(each))) {
      show(`Found a scenario for ${examples.size} of ${survivors.length} survivors, in ${mutant.file}`)
      const example = await finder.exampleFor(mutant, ROUNDS[round] ?? ROUNDS.at(-1)!, round)
      if (example) examples.set(mutant, example)
    }
  }

  await judge.restore()

  const printed = new Map<Example, string>()
  const recordOf = (mutant: Mutant, source: string): MutantRecord => {
    const { status, by } = verdicts.get(mutant)!
    const record = { ...describe(mutant, source), status, killedBy: by?.pickle.name }
    const example = examples.get(mutant)
    if (!example) return record
    const name = `Line ${record.start.line} of ${basename(mutant.file)} pins ${excerpt(source, mutant) || 'its order'}`
    if (!printed.has(example)) printed.set(example, printExample(name, example))
    return { ...record, example: { feature: placeOf(example), text: printed.get(example)! } }
  }
  return files.map(({ file, source, mutants, unparsed }) => ({
    file,
    source,
    mutants: mutants.map((mutant) => recordOf(mutant, source)),
    unparsed: unparsed.map((at) => positionOf(source, at).line),
  }))
}

function describe(mutant: Mutant, source: string): Omit<MutantRecord, 'status'> {
  const { kind, start, end, text } = mutant
  const [was, now] = [excerpt(source, mutant), oneLine(text)]
  const isDropped = now === '' || kind === 'condition' || kind === 'partition'
  const description = isDropped
    ? `${was} is dropped`
    : kind === 'case'
      ? `the branch ${was} is dropped`
      : was === ''
        ? `${now} is added`
        : `${was} becomes ${now}`
  return { kind, description, start: positionOf(source, start), end: positionOf(source, end), replacement: text }
}

const oneLine = (text: string) => clip(text.replace(/\s+/g, ' ').trim(), 60)
const excerpt = (source: string, { start, end }: Mutant) => oneLine(source.slice(start, end))

function positionOf(source: string, offset: number): Position {
  const lines = source.slice(0, offset).split('\n')
  return { line: lines.length, column: lines.at(-1)!.length + 1 }
}
