import { SpecError } from '../../errors.js'
import { doubtLength, doubtList } from '../../quality/doubt-wording.js'
import { readValues, splitList, splitRange, splitReference, type Reference } from '../../quality/operands.js'
import { parsePattern } from '../../quality/pattern.js'
import { nearest, quote } from '../../text/words.js'
import { unquote } from '../../types/cells.js'
import { printType } from '../../types/ddl.js'
import type { DataType } from '../../types/model.js'
import { readFakerCall } from './faker.js'
import { BUILT_IN, generators, type ValueGenerator } from './generators.js'
import { Random } from './random.js'
import type { Source } from './source.js'
import { anyOf, between } from './sources/by-type.js'
import { choice } from './sources/choice.js'
import { generated } from './sources/generated.js'
import { matching } from './sources/matching.js'
import { sequence } from './sources/sequence.js'

/** What the `values` of a column list say. Only keys need data, and only a name needs the support code. */
export type Values =
  | { kind: 'drawn' | 'sequence'; source: Source }
  | { kind: 'keys'; reference: Reference }
  | { kind: 'named'; name: string }

interface Column {
  type: DataType
  nulls: number
  locale: string | undefined
}

const FORMS = [
  'one of a, b',
  'between 1 and 10',
  'matches [A-Z]{3}',
  'found in customers.id',
  'sequence',
  'faker color.human',
]

export function readColumnValues(text: string | ValueGenerator, { type, nulls, locale }: Column): Values {
  const drawn = (source: Source): Values => ({ kind: 'drawn', source })
  if (typeof text === 'function') return drawn(generated('The generator', text, type, locale))
  if (text === '') return drawn(anyOf(type, nulls, locale))

  const [opening, words, word] = BUILT_IN.exec(text) ?? []
  if (opening === undefined) return { kind: 'named', name: text }
  const [form, operand] = [(words ?? word!).toLowerCase(), text.slice(opening.length)]
  if (words && !operand) {
    throw new SpecError(`${quote(words)} needs more. Write it like: ${FORMS.find((each) => each.startsWith(form))}`)
  }
  switch (form) {
    case 'one of':
      doubtList(operand)
      return drawn(choice(readValues(splitList(operand), type), type))
    case 'between':
      splitRange(operand).forEach(doubtLength)
      return drawn(between(splitRange(operand), type))
    case 'matches':
      if (type.kind !== 'string') throw new SpecError(`"matches" is for the type string, not ${printType(type)}.`)
      return drawn(matching(parsePattern(unquote(operand))))
    case 'found in':
      return { kind: 'keys', reference: splitReference(operand) }
    case 'faker':
      return drawn(triedOnce(generated(`Faker's ${operand.split(/[\s(]/)[0]}`, readFakerCall(operand), type, locale)))
    default:
      return { kind: 'sequence', source: sequence(type) }
  }
}

export function namedSource(name: string, { type, locale }: Column): Source {
  const generator = generators.find(name)
  if (generator) return generated(`The generator ${quote(name)}`, generator, type, locale)
  const bare = name.replace(/^is /, '')
  const form = BUILT_IN.test(bare) ? bare : FORMS.find((each) => nearest(bare.slice(0, 7), [each.slice(0, 7)]))
  const guess = nearest(name, generators.names) ?? form
  const remedy = guess ? `Did you mean: ${guess}?` : `Write one of these: ${FORMS.join('; ')}.`
  throw new SpecError(`${quote(name)} is not a kind of values, nor a name from defineGenerator(). ${remedy}`)
}

/** So that wrong arguments or a wrong type show even if no row is drawn. */
function triedOnce(source: Source): Source {
  source.draw(new Random())
  return source
}
