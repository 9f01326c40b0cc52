import { explaining, SpecError } from '../errors.js'
import type { ReadOptions } from '../files/options.js'
import { parseFileOption } from '../files/parse-options.js'
import { withoutDefault } from '../tables/names.js'
import { unknownName } from '../text/words.js'
import type { Mappings } from './yaml-mappings.js'

export interface LakeFileOptions {
  overall: ReadOptions
  /** Each table's own, with the file and line of its key. */
  tables: Map<string, { options: ReadOptions; place: string }>
}

/** Under `options`, a key with a value is an option of every file, and a key with options under it is a table. */
export function readFileOptions(file: Mappings): LakeFileOptions {
  const keysAt = (keys: string[]) => file.keysAt(keys, 'file options, such as "header: false"')
  const read = (keys: string[], names: string[]) =>
    names.reduce<ReadOptions>((options, name) => ({ ...options, ...readOption(file, [...keys, name]) }), {})
  const tables = keysAt(['options']).filter((key) => file.isMapping(['options', key]))
  const own = (keys: string[]) => ({ options: read(keys, keysAt(keys)), place: file.placeOf(keys) })
  return {
    overall: read(
      ['options'],
      keysAt(['options']).filter((key) => !tables.includes(key)),
    ),
    tables: new Map(tables.map((table) => [withoutDefault(table), own(['options', table])])),
  }
}

function readOption(file: Mappings, keys: string[]): ReadOptions {
  const [name, values] = [keys.at(-1)!, file.textsAt(keys)]
  if (name === 'schema') throw file.refuse(keys, "Declare a table's columns in the lake's schema file.")
  return explaining(
    () => parseFileOption(name, values),
    ({ message }) => file.refuse(keys, message),
  )
}

/** Options that reach no table would leave the one they were meant for misread. */
export function refuseStrayOptions({ tables }: LakeFileOptions, names: readonly string[]): void {
  for (const [name, { place }] of tables) {
    if (!names.includes(name)) throw new SpecError(`${place}: ${unknownName('table', name, names)}`)
  }
}

export function withWayToOptions(error: SpecError): SpecError {
  const step = 'Given the lake "dir" configured by "config.yaml"'
  return new SpecError(`${error.message}\nA lake takes options under "options:" in its configuration file: ${step}`)
}
