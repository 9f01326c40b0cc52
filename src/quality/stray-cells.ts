import { SpecError } from '../errors.js'
import { Frame } from '../tables/frame.js'
import type { Table } from '../tables/table.js'
import { grouped, quote } from '../text/words.js'
import { inferType } from '../types/infer.js'
import { isNumeric, type Schema } from '../types/model.js'
import type { Check } from './check.js'

/** Adds to a refusal of checks the cells, such as `n/a`, without which their columns would have had suitable types. */
export function withStrayCells(
  error: SpecError,
  subject: Table,
  checks: readonly Check[],
  bind: (schema: Schema) => unknown,
): SpecError {
  if (!(subject instanceof Frame)) return error
  const named = checks.flatMap(({ columns, rule }) =>
    rule.kind === 'compare columns' ? [...columns, rule.other] : columns,
  )
  const strays = subject.schema.flatMap(({ name, type }, column) => {
    const stray = type.kind === 'string' && named.includes(name) && strayIn(subject.values(column) as (string | null)[])
    return stray ? { ...stray, name } : []
  })
  const schemaWith = (some: typeof strays) =>
    subject.schema.map((field) => ({
      ...field,
      type: some.find(({ name }) => name === field.name)?.type ?? field.type,
    }))
  const refusalWith = (some: typeof strays) => {
    try {
      bind(schemaWith(some))
    } catch (other) {
      return other instanceof SpecError ? other.message : ''
    }
  }
  const cause = strays.find((stray) => refusalWith([stray]) !== error.message)
  if (!cause) return error
  const { name, row, text, type } = cause
  const found = `Row ${grouped(row + 1)} of ${quote(name)} has ${quote(text)}, which is not a ${isNumeric(type) ? 'number' : type.kind}.`
  return new SpecError(`${error.message}\n${found} Mend that cell, or name it in the file's option "null".`, error.spot)
}

/** The first text that is text, if at least half of the others are not. */
function strayIn(texts: readonly (string | null)[]) {
  const distinct = [...new Set(texts.filter((text) => text !== null))].slice(0, 10_000)
  const isText = (text: string) => inferType([text.trim()]).kind === 'string'
  const values = distinct.filter((text) => !isText(text)).map((text) => text.trim())
  const text = distinct.find(isText) ?? texts.find((each) => each !== null && isText(each))
  const type = inferType(values)
  if (typeof text !== 'string' || type.kind === 'string' || values.length * 2 < distinct.length) return undefined
  return { row: texts.indexOf(text), text, type }
}
