import { explaining, SpecError } from '../errors.js'
import { quote, unknownName } from '../text/words.js'
import { printType } from './ddl.js'
import { keyOf } from './identity.js'
import { isNested, namesOf, STRING, type DataType, type NestedType, type Schema, type Value } from './model.js'
import { parseScalar, printScalar } from './scalars.js'
import { Scanner } from './scanner.js'

const NULL = /^(?:null|NULL|None|<null>)(?=\s*(?:[,\]}]|$))/
const QUOTED = /^"([^"\\]*(?:\\.[^"\\]*)*)"|^'([^'\\]*(?:\\.[^'\\]*)*)'/s
const BARE_VALUE = /^[^,[\]{}]+/
const BARE_KEY = /^[^,[\]{}]+?(?=->)|^[^,[\]{}:]+/
const NAMED_FIELD = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\p{L}_][\p{L}\p{N}_]*)\s*(?::(?!\/\/)|->)/u
const ESCAPE = /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|(.))/gs
const ESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' }

/** Reads an array, map or struct as JSON, Python or Spark prints it. The type guides the reading. */
export function parseNested(text: string, type: NestedType): Value {
  const scanner = new Scanner(text)
  const value = readValue(scanner, type)
  scanner.expectEnd()
  return value
}

/** Prints a value as JSON, with every digit kept. */
export function printNested(value: Value, type: DataType): string {
  if (value === null) return 'null'
  if (!isNested(type)) {
    const text = printScalar(value, type)
    return ['integer', 'float', 'decimal', 'boolean'].includes(type.kind) ? text : JSON.stringify(text)
  }
  const parts = value as Value[]
  if (type.kind === 'array') return `[${parts.map((item) => printNested(item, type.item)).join(', ')}]`
  const entries =
    type.kind === 'struct'
      ? type.fields.map((field, i) => `${JSON.stringify(field.name)}: ${printNested(parts[i] ?? null, field.type)}`)
      : (parts as ([Value, Value] | null)[]).map((entry) =>
          entry ? `${printKey(entry[0], type.key)}: ${printNested(entry[1], type.value)}` : 'null',
        )
  return `{${entries.join(', ')}}`
}

function printKey(key: Value, type: DataType): string {
  return key === null || isNested(type) ? printNested(key, type) : JSON.stringify(printScalar(key, type))
}

function readValue(scanner: Scanner, type: DataType, bare = BARE_VALUE): Value {
  if (scanner.match(NULL)) return null
  switch (type.kind) {
    case 'array':
      scanner.expect('[')
      return scanner.list(']', () => readValue(scanner, type.item))
    case 'map':
      return readMap(scanner, type.key, type.value)
    case 'struct':
      scanner.expect('{')
      return scanner.sees(NAMED_FIELD) || scanner.sees(/^}/)
        ? readNamedFields(scanner, type.fields)
        : readFieldsInOrder(scanner, type.fields)
  }
  const text = readText(scanner, bare) ?? scanner.fail(`a value of type ${printType(type)}`)
  return explaining(
    () => parseScalar(text, type),
    (error) => new SpecError(`Inside it, ${quote(text)} does not fit ${printType(type)}. ${error.message}`),
  )
}

function readText(scanner: Scanner, bare: RegExp): string | undefined {
  if (!scanner.sees(/^["']/)) return scanner.match(bare)?.[0].trim()
  const quoted = scanner.match(QUOTED) ?? scanner.fail('a closing quote')
  return (quoted[1] ?? quoted[2]!).replace(ESCAPE, (whole, u?: string, x?: string, wide?: string, other?: string) => {
    if (other === undefined) return String.fromCodePoint(parseInt(u ?? x ?? wide!, 16))
    return ESCAPED[other] ?? (`"'\\/`.includes(other) ? other : whole)
  })
}

function readMap(scanner: Scanner, keyType: DataType, valueType: DataType): Value {
  const seen = new Set<string>()
  scanner.expect('{')
  return scanner.list('}', () => {
    if (scanner.sees(/^(?:null|NULL|None)\s*(?::|->)/)) throw new SpecError('A map key cannot be null.')
    const key = readValue(scanner, keyType, BARE_KEY)
    if (seen.size === seen.add(keyOf(key, keyType)).size) {
      throw new SpecError(`The key ${printNested(key, keyType)} appears twice.`)
    }
    readArrow(scanner)
    return [key, readValue(scanner, valueType)]
  })
}

function readNamedFields(scanner: Scanner, fields: Schema): Value {
  const values = new Map<string, Value>()
  scanner.list('}', () => {
    const name = readValue(scanner, STRING, BARE_KEY) as string | null
    const field = fields.find((each) => each.name === name)
    if (!field) throw new SpecError(unknownName('field', String(name), namesOf(fields)))
    if (values.has(field.name)) throw new SpecError(`The field ${quote(field.name)} appears twice.`)
    readArrow(scanner)
    values.set(field.name, readValue(scanner, field.type))
  })
  return fields.map((field) => values.get(field.name) ?? null)
}

/** Spark prints a struct without its names: `{1, a}`. */
function readFieldsInOrder(scanner: Scanner, fields: Schema): Value {
  const values = fields.map((field, i) => {
    if (i > 0) scanner.expect(',')
    return readValue(scanner, field.type)
  })
  scanner.expect('}')
  return values
}

function readArrow(scanner: Scanner): void {
  if (!scanner.skip(':') && !scanner.skip('->')) scanner.fail('":" or "->"')
}
