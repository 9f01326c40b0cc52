import { existsSync, statSync } from 'node:fs'
import { extname, join, resolve } from 'node:path'
import { attempt, explaining, SpecError } from '../errors.js'
import { noteUse } from '../file-uses.js'
import { shownPath } from '../files/errors.js'
import type { ReadOptions } from '../files/options.js'
import type { Entry } from '../files/parts/folder.js'
import { filesBehind, readFrame } from '../files/read.js'
import { once } from '../lazy.js'
import { doubtTotalRow } from '../files/total-row.js'
import { Frame } from '../tables/frame.js'
import { quote } from '../text/words.js'
import type { Schema } from '../types/model.js'
import { readConfig, type LakeConfig } from './config.js'
import { refuseStrayOptions, withWayToOptions } from './file-options.js'
import { findTables } from './find-tables.js'
import { readSchemas, type Declared } from './schemas.js'
import { doubtStrayKeys } from './stray-keys.js'
import { FileCache } from './file-cache.js'

export interface LakeOptions {
  /** Infers the types of the text columns that the schema file leaves out. It overrides the configuration file. */
  infer?: boolean
  /** The path of a configuration file, with `schema.infer`, `schema.config_file` and `options`. */
  config?: string
}

/** A table that is read when it is first used. */
export interface LakeTable {
  origin: string
  path: string
  lazy: true
  load(): Frame
  /** Its columns, if the schema file declares any. */
  declared?: () => Schema
}

export interface LakeContents {
  databases: string[]
  tables: Map<string, LakeTable>
  delta?: boolean
}

const SCHEMA_FILES = ['schema_config.yaml', 'schema_config.yml']

/** Opens lakes, and keeps what it has read of them. Frames never change, so any number of scenarios can share them. */
export class LakeReader {
  readonly #configs = new FileCache<LakeConfig>()
  readonly #schemas = new FileCache<Map<string, Declared>>()
  readonly #frames = new FileCache<Frame>()

  open(folder: string, { infer, config: configPath }: LakeOptions, python?: string): LakeContents {
    noteUse('data', folder)
    if (!statSync(folder).isDirectory()) throw new SpecError(`${shownPath(folder)} is a file, but a lake is a folder.`)
    const config = configPath ? this.#configs.get(configPath, [configPath], () => readConfig(configPath)) : {}
    const schemaPath = schemaFileIn(folder, config.schemaFile)
    const schemas = schemaPath
      ? this.#schemas.get(schemaPath, [schemaPath], () => readSchemas(schemaPath))
      : new Map<string, Declared>()
    const { databases, tables: entries } = findTables(folder, [...schemas.keys()])

    const tables = new Map<string, LakeTable>()
    const add = (name: string, path: string, load: () => Frame, declared?: () => Schema) =>
      tables.set(name, { origin: shownPath(path), path, lazy: true, load, declared })
    for (const [name, entry] of entries) {
      const schema = schemas.get(name)?.schema
      const given = { ...config.options?.overall, ...config.options?.tables.get(name)?.options }
      const options = { ...given, schema, python, infer: infer ?? given.infer ?? config.infer ?? false }
      const load = once(() => this.#read(entry, options))
      // The file may have more columns than are declared. If it is broken, a scenario that replaces it does not care.
      add(name, entry.path, load, schema && (() => attempt(load)?.schema ?? schema))
    }
    for (const [name, { schema }] of schemas) {
      if (entries.has(name)) continue
      refuseOtherSpelling(name, entries, schemaPath!)
      const load = once(() => Frame.empty(schema))
      add(name, schemaPath!, load, () => schema)
    }
    if (config.options) refuseStrayOptions(config.options, [...tables.keys()])
    doubtStrayKeys(schemas, { databases, tables: entries })
    return { databases, tables, delta: config.delta }
  }

  #read({ path, isFolder }: Entry, options: ReadOptions): Frame {
    return this.#frames.get(JSON.stringify([path, options]), filesBehind(path), () => {
      if (options.schema && !isFolder && statSync(path).size === 0) return Frame.empty(options.schema)
      const frame = explaining(() => readFrame(path, { ...options, goesByName: true }), withWayToOptions)
      doubtTotalRow(frame, shownPath(path))
      return frame
    })
  }
}

function schemaFileIn(folder: string, named: string | undefined): string | undefined {
  if (named === undefined || named === SCHEMA_FILES[0])
    return SCHEMA_FILES.map((name) => join(folder, name)).find((path) => existsSync(path))
  noteUse('file', resolve(folder, named))
  if (existsSync(resolve(folder, named))) return resolve(folder, named)
  throw new SpecError(
    `The configuration names the schema file ${quote(named)}, but ${shownPath(folder)} has no such file.`,
  )
}

/** Or the file would be read with no types, beside an empty table that is easily taken for it. */
function refuseOtherSpelling(name: string, entries: ReadonlyMap<string, Entry>, schemaPath: string): void {
  const meant = name.replace(/[\\/]/g, '.').toLowerCase()
  const actual = [...entries].find(([other, entry]) =>
    [other, other + extname(entry.name)].some((spelling) => spelling.toLowerCase() === meant),
  )
  if (!actual) return
  const remedy = 'Write it so: with the same capitals, and no extension.'
  throw new SpecError(
    `${shownPath(schemaPath)} declares ${quote(name)}, but the table is ${quote(actual[0])}. ${remedy}`,
  )
}
