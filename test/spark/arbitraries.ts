import fc from 'fast-check'
import { scalarsOf } from '../../src/types/model.js'
import { anyRow, anyType, frameOf } from '../support/arbitraries.js'

const sparkHas = (type) => type.signed !== false && !type.zone && type.kind !== 'time'
/** Spark cannot tell the fields `b` and `B` apart. */
const hasTwins = (type) => /"name":"b"/.test(JSON.stringify(type)) && /"name":"B"/.test(JSON.stringify(type))

export const anySparkType = anyType().filter((type) => scalarsOf(type).every(sparkHas) && !hasTwins(type))

/** Wide, since a query costs the same whatever the number of its columns. */
export function anySparkFrame(width: number, height: number) {
  return fc.array(anySparkType, { minLength: width, maxLength: width }).chain((types) => {
    const schema = types.map((type, i) => ({ name: `n${i}`, type }))
    return fc.array(anyRow(schema), { minLength: height, maxLength: height }).map((rows) => frameOf(schema, rows))
  })
}
