import type { Faker } from '@faker-js/faker'
import { SpecError } from '../../errors.js'
import { Registry } from '../../registry.js'
import { describeValue } from '../../tables/api.js'
import { quote } from '../../text/words.js'
import { parseType, printType } from '../../types/ddl.js'
import type { DataType } from '../../types/model.js'

/** The only chance that a generator may use, if the same seed is to give the same tables. */
export interface GeneratorContext {
  /** Seeded, and in the column's locale. */
  readonly faker: Faker
  /** A seeded `Math.random`. */
  readonly random: () => number
}

/** Gives one value for a cell: as `toRows` would give it, as a `Date`, or as the text of a cell. */
export type ValueGenerator = (context: GeneratorContext) => unknown

/** How the built-in descriptions of values start. */
export const BUILT_IN = /^(?:(one of|between|matches|found in|faker)(?:\s+|$)|(sequence)$)/i

export const generators = new Registry<ValueGenerator>('generator', 'defineGenerator')
const byType = new Registry<ValueGenerator>('generator for the type', 'defineGenerator')

/**
 * Names a generator, for the `values` of a column list. Given `{ type: 'string' }` in place of a name, it replaces
 * what that type gives when `values` is empty, inside arrays, maps and structs too.
 */
export function defineGenerator(name: string | { type: string }, generator: ValueGenerator): void {
  if (typeof generator !== 'function') {
    throw new SpecError(`defineGenerator() takes a name and then a function, but got ${describeValue(generator)}.`)
  }
  if (typeof name === 'object' && typeof name?.type === 'string') {
    return byType.define(printType(parseType(name.type)), generator)
  }
  if (typeof name === 'string' && BUILT_IN.test(name)) {
    throw new SpecError(`A generator cannot be called ${quote(name)}: a column list reads that as built in. Rename it.`)
  }
  generators.define(name as string, generator)
}

export function generatorForType(type: DataType): ValueGenerator | undefined {
  return byType.find(printType(type))
}
