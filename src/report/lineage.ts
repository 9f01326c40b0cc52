import type { TransformationEntry } from './model.js'

/** With more, a picture is too tangled to read and slow to lay out. */
const TRANSFORMATIONS_DRAWN = 30

export interface LineageNode {
  id: string
  kind: 'table' | 'transformation'
  name: string
}

export interface Lineage {
  nodes: LineageNode[]
  /** Pairs of ids, in the direction in which data flows. */
  edges: [string, string][]
}

/** A picture for each group of transformations that share tables. */
export function lineagesOf(entries: readonly TransformationEntry[]): Lineage[] {
  return connectedGroups(entries.filter((entry) => tablesOf(entry).length > 0)).flatMap((group) => {
    const pictures: Lineage[] = []
    while (group.length > 0) pictures.push(toLineage(group.splice(0, TRANSFORMATIONS_DRAWN)))
    return pictures
  })
}

function tablesOf({ reads, writes }: TransformationEntry): string[] {
  return [...reads, ...writes]
}

function connectedGroups(entries: readonly TransformationEntry[]): TransformationEntry[][] {
  const users = new Map<string, TransformationEntry[]>()
  for (const entry of entries) {
    for (const table of tablesOf(entry)) if (!users.get(table)?.push(entry)) users.set(table, [entry])
  }
  return entries.flatMap((first) => {
    if (!users.has(tablesOf(first)[0]!)) return []
    // A set goes on to the members that are added while it is being walked.
    const group = new Set([first])
    for (const entry of group) {
      for (const table of tablesOf(entry)) {
        for (const user of users.get(table) ?? []) group.add(user)
        users.delete(table)
      }
    }
    return [[...group]]
  })
}

function toLineage(entries: readonly TransformationEntry[]): Lineage {
  const tables = new Map([...new Set(entries.flatMap(tablesOf))].map((name, i) => [name, `t${i}`]))
  return {
    nodes: [
      ...[...tables].map(([name, id]): LineageNode => ({ id, kind: 'table', name })),
      ...entries.map(({ name }, i): LineageNode => ({ id: `x${i}`, kind: 'transformation', name })),
    ],
    edges: entries.flatMap(({ reads, writes }, i) => [
      ...reads.map((name): [string, string] => [tables.get(name)!, `x${i}`]),
      ...writes.map((name): [string, string] => [`x${i}`, tables.get(name)!]),
    ]),
  }
}
