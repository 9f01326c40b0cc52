import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { given, rows } from '../support/steps.js'

export const PYTHON = process.env.FRAMES_PYTHON ?? 'python3'

/** The environment of runs that start with nothing remembered. */
export function coldCache() {
  const folder = mkdtempSync(join(tmpdir(), 'frames-cache-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  return { XDG_CACHE_HOME: folder }
}

export const profile = (name: string, output: string) => `${name}: { target: dev, outputs: { dev: { ${output} } } }`

/** The files of a dbt project, in a folder of its name. It is for DuckDB, unless it has a profile. */
export function dbtProject(name: string, files: Record<string, string>, settings = '') {
  const all = {
    'dbt_project.yml': `name: ${name}\nprofile: ${name}\n${settings}`,
    'profiles.yml': profile(name, 'type: duckdb, path: warehouse.duckdb'),
    ...files,
  }
  return Object.fromEntries(Object.entries(all).map(([path, text]) => [`${name}/${path}`, text]))
}

export { given, rows }
export const run = (model: string, rest = '') => `When I run the dbt model "${model}"${rest}\n`
export const gives = (text: string) => `Then the result is:${rows(text)}\n`
