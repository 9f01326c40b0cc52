import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { profileOf, type Profile } from '../engines/warehouse/profile.js'
import { SpecError } from '../errors.js'
import { noteUse } from '../file-uses.js'
import { shownPath } from '../files/errors.js'
import { readSettingsFile } from '../files/settings-file.js'
import type { ScenarioContext } from '../runtimes/context.js'
import { digestOf } from '../runtimes/file-digests.js'
import type { Variables } from '../runtimes/python/process.js'
import { readSources, type SourceFile } from './sources.js'

/** A project's files and profile, as they are at one moment. */
export interface ProjectFiles {
  folder: string
  sources: SourceFile[]
  /** The environment variables that the scenario has set. */
  variables: Variables
  description: Profile
}

export function readProjectFiles(scenario: ScenarioContext, path: string, variables: Variables = {}): ProjectFiles {
  const folder = resolve(path)
  const file = join(folder, 'dbt_project.yml')
  if (!existsSync(file)) throw new SpecError(`${shownPath(folder)} has no dbt_project.yml. Name the folder that has.`)
  const settings = readSettingsFile(file)
  const sources = readSources(folder, settings)
  for (const { path } of sources) noteUse('parsed', path)
  const environment = { ...process.env, ...variables }
  // dbt takes its flags from these.
  const flags = Object.entries(environment).filter(([name]) => name.startsWith('DBT_'))
  const digest = digestOf([sources.map(({ path, digest }) => path + digest), flags.sort()])
  const description = { folder, digest, ...profileOf(folder, settings, scenario.settings, environment) }
  return { folder, sources, variables, description }
}
