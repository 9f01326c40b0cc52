import type { z as Zod } from 'zod'
import { SpecError } from '../errors.js'
import { lazyPackage, once } from '../lazy.js'
import { unknownName } from '../text/words.js'
import { LOG_AREAS, LOG_LEVELS } from './log.js'
import { DEFAULTS, DIALECTS, DTYPES, ENGINES, SPARK_TABLES, type FramesSettings, type Settings } from './settings.js'

const zod = lazyPackage<typeof import('zod')>('zod')

/** The longest delay that a timer takes. */
const LONGEST_TIMEOUT = 2 ** 31 - 1

interface Rule {
  takes: string
  schema: (z: typeof Zod) => Zod.ZodType
  /** Turns the text of the environment variable into the setting. */
  fromText?: (text: string) => unknown
}

const numberIfAny = (text: string) => (/^-?\d+$/.test(text) ? Number(text) : text)

const BOOLEANS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }))
const booleanIfAny = (text: string) => BOOLEANS.get(text.toLowerCase()) ?? text

const RULES: Record<keyof FramesSettings, Rule> = {
  resources: { takes: 'the path of a folder', schema: (z) => z.string().min(1) },
  logLevel: {
    takes: `one of ${LOG_LEVELS.join(', ')}, or a level for each of default, ${LOG_AREAS.join(', ')}`,
    schema: (z) => z.enum(LOG_LEVELS).or(z.partialRecord(z.enum(['default', ...LOG_AREAS]), z.enum(LOG_LEVELS))),
    fromText: (text) =>
      Object.fromEntries(text.split(',').map((part) => ['default', ...part.trim().split('=')].slice(-2))) as unknown,
  },
  timeout: {
    takes: 'a whole number of milliseconds above 0',
    schema: (z) => z.int().positive().max(LONGEST_TIMEOUT),
    fromText: numberIfAny,
  },
  seed: { takes: 'a whole number, or "random"', schema: (z) => z.int().or(z.literal('random')), fromText: numberIfAny },
  cases: { takes: 'a whole number above 0', schema: (z) => z.int().positive(), fromText: numberIfAny },
  engine: { takes: `one of ${ENGINES.join(', ')}`, schema: (z) => z.enum(ENGINES) },
  postgres: {
    takes: 'a URL such as postgres://user:password@localhost:5432/postgres',
    schema: (z) => z.url({ protocol: /^postgres(?:ql)?$/ }),
  },
  dialect: { takes: `one of ${DIALECTS.join(', ')}`, schema: (z) => z.enum(DIALECTS) },
  spark: {
    takes: `local[2] or sc://host:port, or { url, settings, tables }, where tables is one of ${SPARK_TABLES.join(', ')}`,
    schema(z) {
      const url = z.string().regex(/^(?:local(?:\[(?:\*|[1-9]\d*)\])?|sc:\/\/.+)$/)
      const settings = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]))
      return url.or(
        z.strictObject({ url: url.optional(), settings: settings.optional(), tables: z.enum(SPARK_TABLES).optional() }),
      )
    },
  },
  dbt: {
    takes: '{ project, target, adapter, catalog }, each of them a text, and { vars }, a mapping',
    schema(z) {
      const text = z.string().min(1)
      const vars = z.record(z.string(), z.json())
      return z.strictObject({ project: text, target: text, adapter: text, catalog: text, vars }).partial()
    },
    fromText: (project) => ({ project }),
  },
  python: { takes: 'the path or name of a Python interpreter', schema: (z) => z.string().min(1) },
  dtypes: { takes: `one of ${DTYPES.join(', ')}`, schema: (z) => z.enum(DTYPES) },
  collectLimit: { takes: 'a whole number above 0', schema: (z) => z.int().positive(), fromText: numberIfAny },
  reportRows: { takes: 'a whole number from 0', schema: (z) => z.int().nonnegative(), fromText: numberIfAny },
  strict: {
    takes: 'true or false, or the level 1 or 2',
    schema: (z) => z.boolean().or(z.literal([1, 2])),
    fromText: (text) => (text === '2' ? 2 : booleanIfAny(text)),
  },
  cache: { takes: 'true or false', schema: (z) => z.boolean(), fromText: booleanIfAny },
}

const SETTINGS = Object.entries(RULES).map(([name, rule]) => ({
  ...rule,
  name,
  variable: `FRAMES_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`,
  validator: once(() => rule.schema(zod().z)),
}))

type Setting = (typeof SETTINGS)[number]

/** Checks `worldParameters.frames`, lays the environment's overrides over it, and fills in the defaults. */
export function readSettings(configured: unknown = {}, environment: NodeJS.ProcessEnv = process.env): Settings {
  const overrides = SETTINGS.flatMap((setting) => {
    const text = environment[setting.variable]
    return text ? [[setting.name, checked(setting, setting.fromText?.(text) ?? text, setting.variable)]] : []
  })
  const settings = layOver(
    layOver(DEFAULTS, readConfigured(configured)),
    Object.fromEntries(overrides) as FramesSettings,
  )
  const { url, tables = 'views' } = settings.spark
  if (tables === 'views' || !url.startsWith('sc://')) return settings
  throw new SpecError(
    `The setting spark.tables is "${tables}", but Spark is a server, whose catalog must stay untouched. ` +
      'Use a local Spark, such as local[2], or set spark.tables to "views".',
  )
}

function readConfigured(configured: unknown): FramesSettings {
  if (typeof configured !== 'object' || configured === null || Array.isArray(configured)) {
    throw new SpecError(`worldParameters.frames must be an object of settings, such as { logLevel: 'debug' }.`)
  }
  const entries = Object.entries(configured).flatMap(([name, value]) => {
    const setting = SETTINGS.find((each) => each.name === name)
    if (!setting) throw new SpecError(`In worldParameters.frames: ${unknownName('setting', name, Object.keys(RULES))}`)
    return value === undefined ? [] : [[name, checked(setting, value, `worldParameters.frames.${name}`)]]
  })
  return Object.fromEntries(entries) as FramesSettings
}

function checked({ name, takes, validator }: Setting, value: unknown, source: string): unknown {
  if (validator().safeParse(value).success) return value
  // An address may hold a token or a password.
  const shown = name === 'spark' || name === 'postgres' ? 'not valid' : JSON.stringify(value)
  throw new SpecError(`${source} is ${shown}. It takes ${takes}.`)
}

function layOver(base: Settings, { logLevel, spark, dbt, ...plain }: FramesSettings): Settings {
  const {
    url = base.spark.url,
    settings,
    tables = base.spark.tables,
  } = typeof spark === 'string' ? { url: spark } : (spark ?? {})
  return {
    ...base,
    ...plain,
    ...(dbt && { dbt: { ...base.dbt, ...dbt } }),
    logLevel: { ...base.logLevel, ...(typeof logLevel === 'string' ? { default: logLevel } : logLevel) },
    spark: { url, settings: { ...base.spark.settings, ...settings }, ...(tables && { tables }) },
  }
}
