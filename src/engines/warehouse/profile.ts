import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { SpecError } from '../../errors.js'
import { shownPath } from '../../files/errors.js'
import { readSettingsFile, type Mapping } from '../../files/settings-file.js'
import type { Variables } from '../../runtimes/python/process.js'
import { DIALECTS, type Settings, type SqlDialect } from '../../settings/settings.js'
import { listNames, quote, unknownName } from '../../text/words.js'

/** All that is taken from a profile. No credential is. */
export interface Profile {
  profile: string
  target: string
  adapter: string
  /** The SQL that is nearest to the adapter's. */
  dialect: SqlDialect
  schema: string
  /** Absent if the profile does not say it outright. */
  database?: string
  /** Its profiles.yml, for the engine `warehouse`. */
  file?: string
}

const NAME_THE_ADAPTER = `Or name the adapter in the settings, as in: dbt: { adapter: 'snowflake' }. For init and from-dbt, use --adapter.`
const ENV_VAR = /\{\{\s*env_var\(\s*['"](\w+)['"]\s*(?:,\s*['"]([^'"]*)['"]\s*)?\)[^}]*\}\}/g

export function profileOf(
  folder: string,
  project: Mapping,
  { dbt: { target, adapter: named } = {}, engine }: Pick<Settings, 'dbt' | 'engine'>,
  environment: Variables = process.env,
): Profile {
  const isLive = engine === 'warehouse'
  const adapter = isLive ? undefined : named
  const plain = (value: unknown) => filledIn(value, environment)
  const profile = plain(project.profile) ?? 'default'
  const places = [environment.DBT_PROFILES_DIR, folder, join(homedir(), '.dbt')].flatMap((each) =>
    each ? join(each, 'profiles.yml') : [],
  )
  const path = adapter ? undefined : places.find((each) => existsSync(each) && profile in readSettingsFile(each))
  if (adapter) return { profile, target: target ?? 'dev', adapter, dialect: known(adapter), schema: 'main' }
  if (!path) {
    throw new SpecError(
      `No profiles.yml has the profile ${quote(profile)}, which says what SQL the project is in. Add one, with no credentials. ${NAME_THE_ADAPTER}`,
    )
  }
  const { target: usual, outputs = {} } = (readSettingsFile(path)[profile] ?? {}) as {
    target?: unknown
    outputs?: Record<string, Mapping>
  }
  const name = target ?? environment.DBT_TARGET ?? plain(usual) ?? Object.keys(outputs)[0] ?? 'default'
  const output = outputs[name]
  if (!output) throw new SpecError(`${shownPath(path)}: ${unknownName('target', name, Object.keys(outputs))}`)
  const type = plain(output.type)
  if (type === undefined)
    throw new SpecError(`${shownPath(path)}: The target ${quote(name)} needs a "type". ${NAME_THE_ADAPTER}`)
  return {
    profile,
    target: name,
    file: isLive ? resolve(path) : undefined,
    adapter: type,
    dialect: isLive ? nearestTo(type) : known(type),
    schema: plain(output.schema ?? output.dataset) ?? 'main',
    database:
      plain(output.database ?? output.dbname ?? output.project ?? output.catalog) ??
      /([\w-]+)\.\w+$/.exec(plain(output.path) ?? '')?.[1],
  }
}

function nearestTo(adapter: string): SqlDialect {
  return DIALECTS.find((each) => each === adapter) ?? (/spark|glue|hive/.test(adapter) ? 'databricks' : 'postgres')
}

function known(adapter: string): SqlDialect {
  const dialect = DIALECTS.find((each) => each === adapter)
  if (dialect) return dialect
  throw new SpecError(
    `The dbt adapter ${quote(adapter)} is not supported. These are: ${listNames(DIALECTS)}. The setting dbt.adapter can name the nearest, and the engine "warehouse" takes any.`,
  )
}

/** A value with its environment variables filled in. Undefined if it needs any other Jinja, or a variable that is unset. */
function filledIn(value: unknown, environment: Variables): string | undefined {
  if (typeof value !== 'string') return undefined
  const text = value.replace(ENV_VAR, (whole, name: string, usual?: string) => environment[name] ?? usual ?? whole)
  return text.includes('{') ? undefined : text
}
