import { doubt, doubtAtLevel2, type Doubt } from '../doubts.js'
import { isTypoOf, quote } from '../text/words.js'
import { BY_A_SCHEMA, canonical, describeRef, sentenceRef, type Case, type TableRef, type TableSource } from './case.js'
import type { Cases } from './cases.js'

/** A doubt, and the line that it is about. */
export interface PlacedDoubt extends Omit<Doubt, 'spot'> {
  kind: 'doubt'
  place: string
}

/** Where a step gave a table. */
export interface GivenAt {
  place: string
  inBackground: boolean
  source: TableSource
}

/** Notes the table that a step has given since `before`, if it gave one. */
export function noteGiven(
  scenario: { cases: Cases; given: Map<string, GivenAt> },
  before: Case,
  place: string,
  inBackground: boolean,
): void {
  const { sample } = scenario.cases
  const name = sample.contents.latest
  if (typeof name !== 'string' || sample.source(name) === before.source(name) || sample.source(name)!.lazy) return
  if (sample.source(name)!.origin === BY_A_SCHEMA) return
  scenario.given.set(name, { place, inBackground, source: sample.source(name)! })
}

/** Of the tables that were given, those that nothing has read. */
export function unreadTables(state: Case, given: ReadonlyMap<string, GivenAt>): PlacedDoubt[] {
  // SQL that lists the tables uses them all, without reading one.
  if (state.contents.runs.some(({ sql = '' }) => /\bshow\s+(?:tables|databases|schemas)\b/i.test(sql))) return []
  const usedPlaces = [...given.values()].flatMap(({ place, source }) => (source.reads ? place : []))
  return [...given].flatMap(([name, { place, inBackground, source }]) => {
    if (state.source(name)?.origin !== source.origin || state.wasRead(name)) return []
    // The tables of a background, or of one phrase, serve many scenarios, and often have names alike.
    const isSibling = (other?: GivenAt) => other?.place === place || (inBackground && other?.inBackground)
    const rivals = state.names.filter((other) => state.wasRead(other) && !isSibling(given.get(other)))
    const instead = rivals.find((other) => isNear(name, other))
    if ((inBackground || usedPlaces.includes(place)) && instead === undefined) return []
    const remedy =
      instead === undefined
        ? 'Check its name against what the job reads, or leave it out.'
        : `The table ${quote(instead)} was read instead. If that is the one you mean, give it under that name.`
    return {
      kind: 'doubt',
      level: 1,
      place,
      message: `Nothing reads the table ${quote(name)}, so its rows have no bearing on the outcome. ${remedy}`,
    }
  })
}

/** Doubts a `Then` of a property that had no row to judge. */
export async function doubtIfAlwaysEmpty(cases: Cases, ref: TableRef): Promise<void> {
  if (!(await cases.isAlwaysEmpty?.(ref))) return
  doubt(
    `${sentenceRef(ref)} is empty in every case, so this step judged no row. Give the random columns values that get ` +
      'through the filters and joins, as in: one of paid, refunded. If it should be empty, write "is empty".',
  )
}

/** Doubts a step that holds a table against itself, under one name or two. */
export function doubtIfSame(state: Case, ref: TableRef, other: TableRef): void {
  const outputs = state.contents.runs.findLast(({ outputs }) => outputs.has(canonical(ref)))?.outputs
  const isOutput = (each: TableRef) =>
    outputs?.get(canonical(each)) === state.peek(ref) && state.peek(each) === state.peek(ref)
  if (canonical(ref) === canonical(other)) {
    doubtAtLevel2(`${sentenceRef(ref)} is compared with itself, so the step cannot fail. Name the other table.`)
  } else if (isOutput(ref) && isOutput(other)) {
    doubtAtLevel2(
      `${sentenceRef(ref)} and ${describeRef(other)} are the same output of one run, so the step cannot fail. ` +
        'If you gave the expected rows under that name, the run has replaced them. Give them another name.',
    )
  }
}

/** Whether one name may be a slip for the other. Names that differ only in a number are alike on purpose. */
export function isNear(a: string, b: string): boolean {
  const bare = (name: string) => name.slice(name.lastIndexOf('.') + 1)
  const isNumbered = a.replace(/\d/g, '') === b.replace(/\d/g, '')
  return !isNumbered && (isTypoOf(a, b) || isTypoOf(bare(a), b) || isTypoOf(a, bare(b)))
}
