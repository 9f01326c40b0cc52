import { readFileSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { attempt, SpecError } from '../errors.js'
import { noteUse } from '../file-uses.js'
import { shownPath } from '../files/errors.js'
import { project } from '../project.js'

/** The types of columns, by a node's id and the column's name in lower case. */
export type Catalog = ReadonlyMap<string, Record<string, string>>

type Entries = Record<string, { columns: Record<string, { type: string }> }>

let last: { version: string; catalog: Catalog } | undefined

/** What `dbt docs generate` found in the warehouse: the file that is `named`, or else the project's if it has one. */
export function readCatalog(folder: string, named: string | undefined): Catalog {
  const path = named === undefined ? join(folder, 'target', 'catalog.json') : resolve(project.folder, named)
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats && named === undefined) return new Map()
  noteUse('file', path)
  const version = [path, stats?.ctimeMs, stats?.size].join()
  if (last?.version === version) return last.catalog
  const catalog = attempt(() => parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')))
  if (!catalog && named !== undefined)
    throw new SpecError(
      `The setting dbt.catalog names ${shownPath(path)}, which is not a catalog of dbt's. Write one with: dbt docs generate`,
    )
  last = { version, catalog: catalog ?? new Map() }
  return last.catalog
}

function parse(text: string): Catalog {
  const { nodes, sources } = JSON.parse(text) as Record<'nodes' | 'sources', Entries>
  return new Map(
    [...Object.entries(nodes), ...Object.entries(sources)].map(([id, { columns }]) => [
      id,
      Object.fromEntries(Object.entries(columns).map(([name, { type }]) => [name.toLowerCase(), type])),
    ]),
  )
}
