import { randomUUID } from 'node:crypto'
import { resolve } from 'node:path'
import { readText } from '../files/text.js'
import { project } from '../project.js'
import type { FileSql } from '../runtimes/overrides.js'
import { applyEdits } from '../sql/statements.js'
import { sourceMap } from './source-map.js'
import type { Spec } from './specs.js'
import type { Change } from './sql/change.js'
import { changesOf } from './sql/changes.js'

/** A change of a file. Its span is in the file as it is written. */
export interface Mutant extends Change {
  file: string
  /** Its edits of each text that the file ran as. A dbt model may render in several ways, and a line many times. */
  edits: Map<string, Change[]>
  /** The scenarios that run one of those texts. */
  specs: Spec[]
}

export interface MutatedFile {
  file: string
  source: string
  mutants: Mutant[]
  /** Where the statements start that could not be parsed. */
  unparsed: number[]
}

export async function mutantsOf(specs: readonly Spec[]): Promise<MutatedFile[]> {
  const uses = specs.flatMap((spec) => spec.steps.flatMap(({ used }) => used.map((sql) => ({ spec, sql }))))
  const files: MutatedFile[] = []
  for (const file of [...new Set(uses.map(({ sql }) => sql.file))].sort()) {
    const own = uses.filter(({ sql }) => sql.file === file)
    const source = readText(resolve(project.folder, file))
    const mutants = new Map<string, Mutant>()
    const unparsed = new Set<number>()
    for (const { spec, sql } of new Map(own.map((use) => [use.sql.text, use])).values()) {
      const found = await changesOf(spec.scenario, sql)
      const place = sourceMap(sql, source)
      for (const start of found.unparsed) unparsed.add(sql.text === source ? start : 0)
      for (const change of found.changes) {
        const span = place(change)
        if (!span) continue
        // Only a comparison has two changes. Another's text may differ with each turn of a loop.
        const key = JSON.stringify([span, change.kind, change.kind === 'comparison' && change.text])
        if (!mutants.has(key)) mutants.set(key, { ...change, ...span, file, edits: new Map(), specs: [] })
        const { edits } = mutants.get(key)!
        edits.set(sql.text, [...(edits.get(sql.text) ?? []), change])
      }
    }
    for (const mutant of mutants.values()) {
      mutant.specs = [...new Set(own.flatMap(({ spec, sql }) => (touches(mutant, sql) ? spec : [])))]
    }
    files.push({
      file,
      source,
      mutants: [...mutants.values()].sort((a, b) => a.start - b.start),
      unparsed: [...unparsed],
    })
  }
  return files
}

export function touches(mutant: Mutant, { file, text }: FileSql): boolean {
  return file === mutant.file && mutant.edits.has(text)
}

/** It means what the original does, in words that no cache has seen. */
export function placeboOf(mutant: Mutant): Mutant {
  const edits = [...mutant.edits].map(([text, [edit]]): [string, Change[]] => [
    text,
    [{ ...edit!, start: edit!.end, text: `/* ${randomUUID()} */` }],
  ])
  return { ...mutant, edits: new Map(edits) }
}

/** The SQL as it is under a mutant. Spaces keep `a+-1` from becoming a comment. */
export function mutated(mutant: Mutant | undefined, sql: FileSql): string {
  if (!mutant || !touches(mutant, sql)) return sql.text
  const edits = mutant.edits.get(sql.text)!.map((edit) => ({ ...edit, text: ` ${edit.text} ` }))
  return applyEdits(sql.text, edits)
}
