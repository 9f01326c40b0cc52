import { readFileSync } from 'node:fs'
import { noteUse } from '../file-uses.js'
import { inFile } from './errors.js'
import { lazyPackage } from '../lazy.js'

export type Mapping = Record<string, unknown>

const yaml = lazyPackage<typeof import('yaml')>('yaml')
const parsed = new Map<string, Mapping>()

/** One of dbt's YAML files, as far as it can be read. dbt says what is wrong with it. */
export function readSettingsFile(path: string): Mapping {
  noteUse('file', path)
  const text = inFile(path, () => readFileSync(path, 'utf8'))
  if (!parsed.has(text))
    parsed.set(text, Object(yaml().parseDocument(text, { merge: true, uniqueKeys: false }).toJS()) as Mapping)
  return parsed.get(text)!
}
