import { attempt, prefixing, SpecError } from '../../errors.js'
import { DUCKDB, type Dialect } from '../../sql/dialect.js'
import { edited, type Statement } from '../../sql/statements.js'
import type { Token } from '../../sql/tokens.js'
import { Frame } from '../../tables/frame.js'
import { isUntyped } from '../../tables/open-columns.js'
import { quote } from '../../text/words.js'
import { parseValue, printValue } from '../../types/cells.js'
import { parseType, printInputType, printType } from '../../types/ddl.js'
import {
  isNested,
  isNumeric,
  isTemporal,
  itemType,
  namesOf,
  repeatedName,
  TIMESTAMP,
  type DataType,
  type Schema,
  type Value,
} from '../../types/model.js'
import { pickParameter } from '../parameters.js'
import type { ResultColumn } from './link.js'

/** As DuckDB spells it, from which sqlglot gives the warehouse's own. */
function portableType(type: DataType): string {
  if (type.kind === 'array') return `${portableType(type.item)}[]`
  if (type.kind === 'map') return `map(${portableType(type.key)}, ${portableType(type.value)})`
  if (type.kind === 'struct')
    return `struct(${type.fields.map((field) => `${DUCKDB.quoteName(field.name)} ${portableType(field.type)}`).join()})`
  if (type.kind === 'string') return type.spelling ?? 'text'
  if (type.kind === 'integer' && !type.signed) return type.bits === 64 ? 'decimal(20,0)' : 'bigint'
  const printed = type.kind === 'timestamp' && type.zone ? 'timestamptz' : printInputType(type)
  return { tinyint: 'smallint', float: 'real', binary: 'blob', duration: 'interval', void: 'text' }[printed] ?? printed
}

function textsOf(value: Value, type: DataType): unknown {
  if (value === null) return null
  const parts = value as Value[]
  if (type.kind === 'struct') return parts.map((part, i) => textsOf(part, type.fields[i]!.type))
  if (isNested(type)) return parts.map((item) => textsOf(item, itemType(type)))
  if (isTemporal(type) && typeof value === 'bigint' && value % 1000n !== 0n)
    throw new SpecError(`A warehouse is given times to the microsecond, so it cannot have ${printValue(value, type)}.`)
  if (type.kind === 'duration') return `${(value as bigint) / 1000n} microseconds`
  if (type.kind === 'timestamp') return printValue(value, TIMESTAMP) + (type.zone || type.isInstant ? '+00:00' : '')
  return printValue(value, type).slice(type.kind === 'binary' ? '0x'.length : 0)
}

/** An open column has no type, and gets one from its use. */
export function columnsToSend(frame: Frame): object[] {
  return frame.schema.map(({ name, type }, i) => ({
    name,
    type: isUntyped(frame, i) ? null : portableType(type),
    values: frame.values(i).map((value) => textsOf(value, type)),
  }))
}

/** Puts a literal in place of each `$name`. */
export function withLiterals(statement: Statement, parameters: Frame | undefined, dialect: Dialect): Statement {
  const edits = statement.tokens.flatMap(({ kind, value: name, start, end }) => {
    if (kind !== 'parameter' || /^\d+$/.test(name)) return []
    const column = pickParameter(name, parameters)
    const [{ type }, value] = [column.schema[0]!, column.values(0)[0]!]
    if (value === null) return { start, end, text: 'null' }
    const text = textsOf(value, type)
    const isBare = type.kind === 'boolean' || (isNumeric(type) && Number.isFinite(Number(text)))
    if (isBare) return { start, end, text: `(${text as string})` }
    const word = type.kind === 'string' ? '' : ['date', 'time', 'timestamp'].find((each) => each === type.kind)
    if (word !== undefined) return { start, end, text: `${word} ${dialect.quoteText(text as string)}` }
    throw new SpecError(
      `The parameter ${quote(name)} is ${printType(type)}, which has no literal in every warehouse. Give it as a table.`,
    )
  })
  return edited(statement, edits, dialect)
}

/** A driver says little of types, so a column that went in gives its own to one of its name, if that holds the values. */
export function frameOfColumns(
  columns: readonly ResultColumn[],
  sources: readonly Schema[],
  tokens: readonly Token[],
  dialect: Dialect,
): Frame {
  const known = sources.flat()
  const spellings = [...namesOf(known), ...tokens.flatMap(({ kind, value }) => (kind === 'word' ? value : []))]
  const read = columns.map(({ name: given, type: stated, isGuess, texts }) => {
    // Snowflake gives names in capitals.
    const isFolded = dialect.fold(given) === given && given !== given.toLowerCase()
    const name = (isFolded && spellings.find((each) => dialect.fold(each) === given)) || given
    const [own, was] = [parseType(stated), known.find((field) => field.name === name)?.type]
    const valuesAs = (type: DataType) => texts.map((text) => (text === null ? null : parseValue(text, type)))
    const isAlike =
      was &&
      (was.kind === own.kind || (isNested(was) && (isNested(own) || isGuess)) || (was.kind === 'void' && isGuess))
    const values = isAlike && attempt(() => valuesAs(was))
    if (values) return { field: { name, type: was }, values }
    return { field: { name, type: own }, values: prefixing(`In the column ${quote(name)}: `, () => valuesAs(own)) }
  })
  const repeated = repeatedName(read.map(({ field }) => field.name))
  if (repeated !== undefined)
    throw new SpecError(`There are two columns ${quote(repeated)}. Rename one with "as", or leave it out.`)
  return Frame.fromValues(
    read.map(({ field }) => field),
    read.map(({ values }) => values),
  )
}
