import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import type { Faker } from '@faker-js/faker'
import { SpecError } from '../../errors.js'
import { lazyPackage, once } from '../../lazy.js'
import { grouped, nearest, quote } from '../../text/words.js'
import { parseValue } from '../../types/cells.js'
import { TIMESTAMP } from '../../types/model.js'
import type { GeneratorContext, ValueGenerator } from './generators.js'
import type { Random } from './random.js'

type Chance = Pick<Random, 'next'>
type Methods = Record<string, (...values: unknown[]) => unknown>

/** Faker's "today". Left alone it would be the real one, and tables would change from day to day. */
const TODAY = '2025-01-01T00:00:00Z'
/** The options in which Faker takes a date. */
const MOMENTS = ['from', 'to', 'refDate']
/** For one value. A length of a billion, or a loop that waits for a value that never comes, would not end. */
const MOST_NUMBERS = 1_000_000
const EXAMPLE = 'faker number.int {"min": 1, "max": 6}'

const locales = once(() => {
  const files = readdirSync(dirname(createRequire(import.meta.url).resolve('@faker-js/faker/locale/en')))
  return files.filter((file) => file.endsWith('.js') && file !== 'base.js').map((file) => file.slice(0, -3))
})
const fakers = new Map<string, Faker>()

/** What every Faker draws from. Generators are synchronous, so it stays put while one runs. */
let chance: Chance = { next: () => 0 }
/** How many more numbers the value that is being made may take. */
let allowance = 0

function random(): number {
  if (allowance-- > 0) return chance.next()
  throw new Error(`one value took over ${grouped(MOST_NUMBERS)} random numbers. Ask for a shorter one.`)
}

/** Faker's name for a locale such as `de-ch`. */
export function readLocale(text: string): string {
  const found = locales().find((locale) => locale.toLowerCase() === text.toLowerCase().replaceAll('-', '_'))
  if (found) return found
  const guess = locales().find((locale) => locale === text.split(/[-_]/)[0]) ?? nearest(text, locales())
  throw new SpecError(
    `Faker has no locale ${quote(text)}. ${guess ? `Did you mean ${quote(guess)}?` : 'Try de or pt_BR.'}`,
  )
}

/** A generator as a function of chance alone. Faker is loaded only if the generator uses it. */
export function withFaker(generator: ValueGenerator, locale = 'en'): (from: Chance) => unknown {
  const faker = once(() => fakerFor(locale))
  const context: GeneratorContext = {
    get faker() {
      return faker()
    },
    random,
  }
  return (from) => {
    chance = from
    allowance = MOST_NUMBERS
    return generator(context)
  }
}

/** Reads what follows `faker`: a method, and its arguments as JSON. */
export function readFakerCall(text: string): ValueGenerator {
  const [, path = '', rest = ''] = /^([^\s(]*)\s*(.*)$/s.exec(text)!
  const known = methodsOf(fakerFor('en'))
  if (!known.includes(path)) {
    const guess = known.find((each) => each.endsWith(`.${path.split('.').at(-1)}`)) ?? nearest(path, known)
    const remedy = guess ? `Did you mean ${quote(guess)}?` : `Write a module and a method, as in: ${EXAMPLE}`
    throw new SpecError(`Faker has no method ${quote(path)}. ${remedy}`)
  }
  const [module, method] = path.split('.') as [keyof Faker, string]
  const values = readArguments(rest.replace(/^\((.*)\)$/s, '$1'), module !== 'helpers')
  return ({ faker }) => {
    try {
      const made = (faker[module] as unknown as Methods)[method]!(...values)
      return path === 'helpers.fake' ? withoutLocalTime(made as string) : made
    } catch (error) {
      if (!(error instanceof TypeError)) throw error
      throw new SpecError(`Faker's ${path} needs other arguments. See Faker's manual, and write them like: ${EXAMPLE}`)
    }
  }
}

function withoutLocalTime(text: string): string {
  if (!/\d GMT[+-]\d{4} \(/.test(text)) return text
  const remedy = 'Give the date a column of its own, or write a generator with defineGenerator().'
  throw new SpecError(
    `Faker's helpers.fake prints dates in the machine's zone, so no seed would replay them. ${remedy}`,
  )
}

function readArguments(text: string, takesDates: boolean): unknown[] {
  // Faker would read a time with no offset in the machine's zone.
  const inUtc = (key: string, value: unknown) =>
    takesDates && MOMENTS.includes(key) && typeof value === 'string'
      ? Number((parseValue(value, TIMESTAMP) as bigint) / 1_000_000n)
      : value
  try {
    return JSON.parse(`[${text}]`, inUtc) as unknown[]
  } catch (error) {
    if (error instanceof SpecError) throw error
    throw new SpecError(`The arguments ${quote(text)} are not JSON. Put names and text in double quotes: ${EXAMPLE}`)
  }
}

function fakerFor(locale: string): Faker {
  let faker = fakers.get(locale)
  if (faker) return faker
  // The package's own instance is left alone, since the user's code may be using it.
  const shared = lazyPackage<{ faker: Faker }>(`@faker-js/faker/locale/${locale}`)().faker
  const Own = shared.constructor as typeof Faker
  faker = new Own({ locale: shared.rawDefinitions, randomizer: { next: random, seed() {} } })
  faker.setDefaultRefDate(TODAY)
  fakers.set(locale, faker)
  return faker
}

/** Such as `person.firstName`. Each module holds its methods, bound, as properties of its own. */
function methodsOf(faker: Faker): string[] {
  const modules = Object.entries(faker).filter(([, module]) => typeof module === 'object' && 'faker' in module)
  return modules.flatMap(([name, module]) =>
    Object.entries(module as object).flatMap(([key, value]) => (typeof value === 'function' ? `${name}.${key}` : [])),
  )
}
