// dbt casts the values of a fixture to the types that the warehouse has. Here those must be worked out.
import { attempt } from '../../errors.js'
import { parseValue, printCell } from '../../types/cells.js'
import { parseType, sameType, typeIn } from '../../types/ddl.js'
import { inferType } from '../../types/infer.js'
import { STRING, type DataType, type Value } from '../../types/model.js'
import { NUMBER } from '../../types/numbers.js'
import type { FixtureColumn } from './unit-test.js'

const OTHER_TYPES = ['timestamp', 'boolean', 'array<bigint>', 'array<double>', 'array<string>', 'string']

/** The types that a column may have, the likeliest first. `built` is the one that the parent's SQL gives it. */
export function typesFor({ texts, written }: FixtureColumn, documented?: DataType, built?: DataType): DataType[] {
  const filled = texts.filter((text) => text !== null)
  const fits = (type: DataType | undefined): type is DataType =>
    type !== undefined && filled.every((text) => cast(text, type) !== undefined)
  if (fits(documented)) return [documented]
  if (filled.length === 0) return built ? [built] : []

  const inferred = inferType(filled)
  const scale = Math.max(...filled.map((text) => /\.(\d+)$/.exec(text)?.[1]!.length ?? 0))
  const decimals = [18, 38].map((precision) => typeIn(`decimal(${precision},${scale})`))
  const decimal = decimals.find(fits)
  // YAML has no other way to write a date than as text.
  const isText = written === 'string' && inferred.kind !== 'date' && inferred.kind !== 'timestamp'
  const isLong = (written === 'bigint' || written === 'double') && inferred.kind === 'string'
  const first = isText ? STRING : isLong ? decimal : written?.includes('<') ? typeIn(written) : inferred
  // Of a parent whose sources have no types, only the kind of value is sure.
  const isAlike = (type: DataType) => !fits(built) || familyOf(type) === familyOf(built)
  const types = [built, first, inferred, decimal, ...OTHER_TYPES.map(parseType)].filter(fits).filter(isAlike)
  return types.filter((type, i) => types.findIndex((other) => sameType(type, other)) === i)
}

function familyOf({ kind }: DataType): string {
  return kind === 'float' || kind === 'decimal' ? 'integer' : kind === 'date' ? 'timestamp' : kind
}

/** A value as a cell of a column. One that does not fit stays as it is written, for the step to refuse. */
export function cellOf(text: string | null, type: DataType = STRING): string {
  const value = text === null ? null : cast(text, type)
  return value === undefined ? printCell(text, STRING) : printCell(value, type)
}

/** Undefined if it does not fit. Only a decimal rounds: a whole type may be no more than our guess. */
export function cast(text: string, type: DataType): Value | undefined {
  const read = (each: string) => attempt(() => parseValue(each, type))
  const exact = read(text) ?? read(text.trim().replace(/\.0*$|[ T]00:00:00(?:\.0+)?$/, ''))
  if (exact !== undefined || type.kind !== 'decimal' || type.scale === 0 || !NUMBER.test(text)) return exact
  // Given a text, this rounds exactly.
  const format = new Intl.NumberFormat('en', { maximumFractionDigits: Math.min(type.scale, 20), useGrouping: false })
  return read(format.format(text as `${number}`))
}

/** A number as a warehouse casts it to a whole type. */
export function rounded(text: string | null): string | null {
  if (text === null || !/^-?\d*\.\d+$/.test(text)) return text
  return new Intl.NumberFormat('en', { maximumFractionDigits: 0, useGrouping: false })
    .format(text as `${number}`)
    .replace(/^-0$/, '0')
}
