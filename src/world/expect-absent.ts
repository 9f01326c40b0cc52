import { doubt, doubtAtLevel2 } from '../doubts.js'
import { Mismatch } from '../errors.js'
import { isTypoOf, quote } from '../text/words.js'
import { namesOf } from '../types/model.js'
import { canonical, sentenceRef, type Case, type TableRef } from './case.js'
import { isNear } from './doubts.js'

const MEND = 'If that is the one you mean, spell it so.'

export function expectNoColumn(state: Case, ref: TableRef, name: string): void {
  const names = namesOf(state.table(ref).schema)
  if (names.includes(name)) throw new Mismatch(`${sentenceRef(ref)} has the column ${quote(name)}, but should not.`)
  doubtSeveral('column', name, names)
  // A column that a job read under this very name was not misspelt.
  const wasRead = () =>
    state.contents.runs.some(({ before, reads }) =>
      reads.some((read) => before.source(read) && namesOf(before.peek(read).schema).includes(name)),
    )
  const typo = names.find((other) => isTypoOf(name, other) && isNear(name, other))
  const near = inOtherCase(name, names) ?? (typo !== undefined && !wasRead() ? typo : undefined)
  if (near === undefined) return
  doubt(`${sentenceRef(ref)} has no column ${quote(name)}, so the step passes, but it has ${quote(near)}. ${MEND}`)
}

export function expectNoTable(state: Case, written: string): void {
  const name = canonical(written) as string
  const source = state.source(name)
  if (source) throw new Mismatch(`${sentenceRef(written)} exists, but should not. It comes from ${source.origin}.`)
  doubtSeveral('table', name, state.names)
  const wasDropped = state.contents.runs.some(({ dropped = [] }) => dropped.map(canonical).includes(name))
  const near = inOtherCase(name, state.names) ?? state.names.find((other) => !wasDropped && isNear(name, other))
  if (near === undefined) return
  doubt(`There is no table ${quote(written)}, so the step passes, but there is ${quote(near)}. ${MEND}`)
}

function doubtSeveral(noun: string, name: string, names: readonly string[]): void {
  const hasPart = name.split(/\s*;\s*|\s+(?:and|or)\s+/).some((part) => names.includes(part))
  if (!hasPart && !/,|^\*|\*$|^%.*%$|_%$/.test(name)) return
  doubtAtLevel2(
    `${quote(name)} is read as the name of one ${noun}, so the step cannot fail. Write a step for each ${noun}.`,
  )
}

function inOtherCase(name: string, names: readonly string[]): string | undefined {
  return names.find((other) => other.toLowerCase() === name.toLowerCase())
}
