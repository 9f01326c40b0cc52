import fc from 'fast-check'
import { Frame } from '../../src/tables/frame.js'
import { parseType } from '../../src/types/ddl.js'
import { keyOf } from '../../src/types/identity.js'
import type { DataType, Schema, Value } from '../../src/types/model.js'
import { integerRange } from '../../src/types/numbers.js'

/** Property tests are seeded, so a run is the same every time. */
export const seeded = (numRuns: number) => ({ seed: Number(process.env.TEST_SEED ?? 1), numRuns })

const SCALARS = `string tinyint smallint int bigint UInt8 UInt16 UInt32 UInt64 float double decimal(10,2) decimal(38,0)
  decimal(38,38) boolean binary date timestamp timestamp(Europe/Paris) timestamp(Asia/Kolkata) time duration`

const AWKWARD = [
  '',
  ' ',
  ' a ',
  'NULL',
  'null',
  'None',
  '<null>',
  '"',
  '""',
  '"a"',
  "'",
  '|',
  '\\',
  '\\n',
  'a\nb',
  '***',
]
const NAMES = ['a', 'B', 'b', '2024', '*', '^a$', 'height', 'columns', '__proto__', 'id: int', 'date', 'a b', '名前']

export const anyText = fc.oneof(
  fc.constantFrom(...AWKWARD, '---', '#', 'a, b', '[1]', '{a -> 1}', '1', 'int'),
  fc.string({ maxLength: 5 }),
  fc.string({ unit: 'grapheme', maxLength: 3 }),
)

export const anyScalarType = fc.constantFrom(...SCALARS.split(/\s+/).map(parseType))

export function anyType(depth = 2): fc.Arbitrary<DataType> {
  if (depth === 0) return anyScalarType
  const inner = anyType(depth - 1)
  return fc.oneof(
    { weight: 6, arbitrary: anyScalarType },
    { weight: 1, arbitrary: inner.map((item) => ({ kind: 'array', item })) },
    { weight: 1, arbitrary: fc.tuple(anyScalarType, inner).map(([key, value]) => ({ kind: 'map', key, value })) },
    { weight: 1, arbitrary: anySchema(inner).map((fields) => ({ kind: 'struct', fields })) },
  )
}

export function anySchema(types = anyType()): fc.Arbitrary<Schema> {
  const field = fc.record({ name: fc.constantFrom(...NAMES), type: types }, { noNullPrototype: true })
  return fc.uniqueArray(field, { minLength: 1, maxLength: 3, selector: ({ name }) => name })
}

export function anyValue(type: DataType): fc.Arbitrary<Value> {
  return fc.option(presentValue(type), { freq: 4 })
}

function presentValue(type: DataType): fc.Arbitrary<Value> {
  const micros = (min: bigint, max: bigint) => fc.bigInt({ min, max }).map((count) => count * 1000n)
  switch (type.kind) {
    case 'string':
      return anyText
    case 'integer':
      return fc.bigInt(...integerRange(type)).map((value) => (type.bits === 64 ? value : Number(value)))
    case 'float':
      return type.bits === 32 ? fc.float() : fc.double()
    case 'decimal':
      return fc.bigInt(1n - 10n ** BigInt(type.precision), 10n ** BigInt(type.precision) - 1n)
    case 'boolean':
      return fc.boolean()
    case 'binary':
      return fc.uint8Array({ maxLength: 3 })
    case 'date':
      return fc.integer({ min: -719_162, max: 2_932_896 })
    case 'timestamp':
      return micros(-62_135_510_400_000_000n, 253_402_214_400_000_000n)
    case 'time':
      return fc.bigInt(0n, 86_399_999_999_999n)
    case 'duration':
      return micros(-(2n ** 62n), 2n ** 62n)
    case 'array':
      return fc.array(anyValue(type.item), { maxLength: 3 })
    case 'map': {
      const entry = fc.tuple(presentValue(type.key), anyValue(type.value))
      return fc.uniqueArray(entry, { maxLength: 3, selector: ([key]) => keyOf(key, type.key) })
    }
    case 'struct':
      return fc.tuple(...type.fields.map((field) => anyValue(field.type)))
    case 'void':
      return fc.constant(null)
  }
}

export function anyRow(schema: Schema): fc.Arbitrary<Value[]> {
  return fc.tuple(...schema.map(({ type }) => anyValue(type)))
}

export function frameOf(schema: Schema, rows: Value[][]): Frame {
  return Frame.fromValues(
    schema,
    schema.map((_, i) => rows.map((row) => row[i])),
  )
}

export function rowsOf(frame: Frame): Value[][] {
  return Array.from({ length: frame.height }, (_, row) => frame.row(row))
}

/** A small frame of any types, with awkward names and values. */
export function anyFrame(schemas = anySchema()): fc.Arbitrary<Frame> {
  return schemas.chain((schema) => fc.array(anyRow(schema), { maxLength: 5 }).map((rows) => frameOf(schema, rows)))
}
