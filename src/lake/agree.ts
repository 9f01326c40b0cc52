import { SpecError } from '../errors.js'
import { formatOf } from '../files/formats.js'
import { shownPath } from '../files/place.js'
import type { Frame } from '../tables/frame.js'
import { quote } from '../text/words.js'
import { printType } from '../types/ddl.js'
import { BIGINT, DOUBLE, INT, isNested, STRING, TIMESTAMP, DATE, type DataType, type Schema } from '../types/model.js'

interface ReadPart {
  path: string
  frame: Frame
}

/** The types that inference tries, each able to hold those before it. */
const LADDERS = [
  [INT, BIGINT, DOUBLE],
  [DATE, TIMESTAMP],
]

const WITH_OWN_TYPES = ['parquet', 'arrow', 'arrows', 'avro']

/** The schema that the parts of a table would have if they were one file. */
export function agreedSchema(parts: readonly ReadPart[]): Schema {
  const names = [...new Set(parts.flatMap(({ frame }) => frame.names))]
  return names.map((name) => {
    const having = parts.filter(({ frame }) => frame.names.includes(name))
    // JSON leaves out a key whose value is null.
    const lacking = parts.find((part) => !part.frame.names.includes(name) && !formatOf(part.path)?.startsWith('json'))
    if (!lacking) return { name, type: agreedType(name, having) }
    const [has, lacks] = [having[0]!, lacking].map(({ path }) => shownPath(path))
    throw new SpecError(
      `${has} has the column ${quote(name)}, but ${lacks} does not. The parts of a table need the same columns.`,
    )
  })
}

function agreedType(name: string, parts: readonly ReadPart[]): DataType {
  const typeOf = ({ frame }: ReadPart) => frame.schema[frame.indexOf(name)]!.type
  const byType = (some: readonly ReadPart[]) => new Map(some.map((part) => [printType(typeOf(part)), part]))
  if (byType(parts).size === 1) return typeOf(parts[0]!)
  // A part with nothing but nulls says nothing about the type.
  const telling = byType(parts.filter(({ frame }) => frame.values(frame.indexOf(name)).some((value) => value !== null)))
  const [first = parts[0]!, second] = telling.values()
  if (!second) return typeOf(first)

  const isInferred = (part: ReadPart) => !WITH_OWN_TYPES.includes(formatOf(part.path)!) && !isNested(typeOf(part))
  const ladder = LADDERS.find((types) => [...telling.keys()].every((type) => types.map(printType).includes(type)))
  if ([...telling.values()].every(isInferred)) return ladder?.findLast((type) => telling.has(printType(type))) ?? STRING
  const [one, other] = [first, second].map((part) => `${printType(typeOf(part))} in ${shownPath(part.path)}`)
  throw new SpecError(`The column ${quote(name)} is ${one}, but ${other}. Declare its type in the lake's schema file.`)
}
