import { attempt, prefixing, SpecError } from '../../errors.js'
import { Frame } from '../../tables/frame.js'
import { quote } from '../../text/words.js'
import { parseValue } from '../../types/cells.js'
import { DAY, SECOND } from '../../types/dates.js'
import {
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  INSTANT,
  INT,
  MAX_PRECISION,
  namesOf,
  repeatedName,
  STRING,
  TIMESTAMP,
  type DataType,
  type Field,
  type Schema,
  type Value,
} from '../../types/model.js'
import { Session, type Result } from './session.js'
import { postgresType } from './types-in.js'

/** A type as PostgreSQL's catalog has it, with any domain looked through. */
type Native = {
  name: string
  isBuiltIn: boolean
  modifier: number
  item?: Native
  fields?: { name: string; type: Native }[]
}
/** A value cut into its parts, each still a text. */
type Parts = string | null | Parts[]

const SIMPLE: Record<string, DataType> = {
  bool: BOOLEAN,
  int2: { kind: 'integer', bits: 16, signed: true },
  int4: INT,
  int8: BIGINT,
  oid: BIGINT,
  float4: { kind: 'float', bits: 32 },
  float8: DOUBLE,
  bytea: { kind: 'binary' },
  date: DATE,
  time: { kind: 'time' },
  timestamp: TIMESTAMP,
  timestamptz: INSTANT,
  interval: { kind: 'duration' },
}
const PLAIN_TEXT = /^(?:text|varchar|bpchar|char|name|unknown|void|record|reg\w+)$/
const FIRST_OWN_OID = 16_384

/** The same in every database. */
const builtIn = new Map<number, Native>()

async function nativeOf(session: Session, oid: number, modifier: number): Promise<Native> {
  const known = builtIn.get(oid)
  if (known) return { ...known, modifier, item: known.item && { ...known.item, modifier } }
  const [[name, base, baseModifier, item, relation]] = (await session.rows(
    `select typname, typbasetype, typtypmod, case when typoutput = 'array_out'::regproc then typelem else 0 end, typrelid from pg_type where oid = ${oid}`,
  )) as [[string, string, string, string, string]]
  if (base !== '0') return nativeOf(session, Number(base), Number(baseModifier))
  const native: Native = { name, modifier, isBuiltIn: oid < FIRST_OWN_OID }
  if (item !== '0') native.item = await nativeOf(session, Number(item), modifier)
  if (relation !== '0') {
    const list = `select attname, atttypid, atttypmod from pg_attribute where attrelid = ${relation} and attnum > 0 and not attisdropped order by attnum`
    native.fields = []
    for (const [name, type, own] of await session.rows<[string, string, string]>(list))
      native.fields.push({ name, type: await nativeOf(session, Number(type), Number(own)) })
  }
  if (native.isBuiltIn) builtIn.set(oid, native)
  return native
}

/** A result as a frame, called `what` in messages. The schemas that went in give back what PostgreSQL has no type for. */
export async function frameOfResult(
  session: Session,
  { fields, rows }: Result,
  what: string,
  sources: readonly Schema[],
): Promise<Frame> {
  const repeated = repeatedName(namesOf(fields))
  if (repeated !== undefined)
    throw new SpecError(`There are two columns ${quote(repeated)} in ${what}. Rename one with "as", or leave it out.`)
  const known = new Map(
    sources
      .flat()
      .toReversed()
      .map(({ name, type }) => [name, type]),
  )
  const columns: { field: Field; values: Value[] }[] = []
  for (const [i, { name, dataTypeID, dataTypeModifier }] of fields.entries()) {
    const native = await nativeOf(session, dataTypeID, dataTypeModifier)
    const read = () => {
      const parts = rows.map((row) => split(row[i]!, native))
      const type = typeOf(native, parts, known.get(name))
      return { field: { name, type }, values: parts.map((each) => valueOf(each, type)) }
    }
    columns.push(prefixing(`In the column ${quote(name)} of ${what}: `, read))
  }
  return Frame.fromValues(
    columns.map(({ field }) => field),
    columns.map(({ values }) => values),
  )
}

const unquoted = (text: string) => (text.startsWith('"') ? text.slice(1, -1).replace(/\\(.)|"(")/gs, '$1$2') : text)

function split(text: string | null, { item, fields }: Native): Parts {
  if (text === null) return null
  if (fields) {
    const cells = [...text.matchAll(/[(,]("(?:[^"\\]|\\.|"")*"|[^,)]*)/gs)].map(([, cell]) => cell!)
    return fields.map(({ type }, i) => split(cells[i] ? unquoted(cells[i]) : null, type))
  }
  if (!item) return text
  const open: Parts[][] = [[]]
  for (const [token] of text.replace(/^\[.*?\]=/, '').matchAll(/[{}]|"(?:[^"\\]|\\.)*"|[^{},]+/gs)) {
    if (token === '{') open.push([])
    else if (token === '}') open.at(-2)!.push(open.pop()!)
    else open.at(-1)!.push(split(token === 'NULL' ? null : unquoted(token), item))
  }
  return open[0]![0]!
}

function typeOf(native: Native, all: readonly Parts[], was: DataType | undefined): DataType {
  const { name, item, fields, modifier, isBuiltIn } = native
  const present = all.filter((parts) => parts !== null)
  if (item) {
    const items = (present as Parts[][]).flat()
    const wasItem = was?.kind === 'array' ? was.item : was
    // The type of an array does not say how many dimensions it has.
    const isDeeper = items.length > 0 ? depthOf(items) > levelsOf(item) : wasItem?.kind === 'array' && !item.item
    return { kind: 'array', item: typeOf(isDeeper ? native : item, items, wasItem) }
  }
  if (fields) {
    const wasField = (name: string) =>
      was?.kind === 'struct' ? was.fields.find((each) => each.name === name)?.type : undefined
    const partsOf = (i: number) => (present as Parts[][]).map((parts) => parts[i]!)
    return {
      kind: 'struct',
      fields: fields.map(({ name, type }, i) => ({ name, type: typeOf(type, partsOf(i), wasField(name)) })),
    }
  }
  const own: DataType =
    name === 'numeric'
      ? decimalFor(modifier, present as string[])
      : (SIMPLE[name] ?? (isBuiltIn && !PLAIN_TEXT.test(name) ? { kind: 'string', spelling: name } : STRING))
  if (!was || was.kind === 'array' || was.kind === 'struct') return own
  if (was.kind === 'void') return own === STRING && present.length === 0 ? was : own
  const isStoredAlike = postgresType(was, () => [], String) === postgresType(own, () => [], String)
  return isStoredAlike && present.every((parts) => attempt(() => valueOf(parts, was)) !== undefined) ? was : own
}

function depthOf(all: readonly Parts[]): number {
  const lists = all.filter((parts) => Array.isArray(parts))
  return lists.length === 0 ? 0 : 1 + depthOf(lists.flat())
}

function levelsOf({ item, fields }: Native): number {
  return item ? 1 + levelsOf(item) : fields ? 1 + Math.max(...fields.map(({ type }) => levelsOf(type))) : 0
}

/** A `numeric` with no stated size gets the places that its values need. */
function decimalFor(modifier: number, texts: readonly string[]): DataType {
  const [precision, stated] = [(modifier - 4) >> 16, (modifier - 4) & 0xffff]
  if (modifier >= 0 && precision <= MAX_PRECISION && stated <= precision)
    return { kind: 'decimal', precision, scale: stated }
  const most = (pattern: RegExp) =>
    texts.reduce((longest, text) => Math.max(longest, pattern.exec(text)?.[1]?.length ?? 0), 0)
  const [whole, needed, shown] = [most(/^-?0*(\d*)/), most(/\.(\d*?)0*$/), most(/\.(\d*)/)]
  if (whole + needed <= MAX_PRECISION)
    return { kind: 'decimal', precision: MAX_PRECISION, scale: Math.min(shown, MAX_PRECISION - whole) }
  throw new SpecError(
    `It has a numeric of more than ${MAX_PRECISION} digits. Round it, or cast it to double precision or text.`,
  )
}

function valueOf(parts: Parts, type: DataType): Value {
  if (parts === null) return null
  if (type.kind === 'array') return (parts as Parts[]).map((item) => valueOf(item, type.item))
  if (type.kind === 'struct') return (parts as Parts[]).map((part, i) => valueOf(part, type.fields[i]!.type))
  const text = parts as string
  if (type.kind === 'string') return text
  if (type.kind === 'boolean') return text === 't'
  if (type.kind === 'duration') return durationOf(text)
  if (type.kind === 'binary') return parseValue(`0${text.slice(1)}`, type)
  const isDated = type.kind === 'date' || type.kind === 'timestamp'
  const withYear = (_: string, year: string, rest: string, era?: string) => {
    const count = era ? 1 - Number(year) : Number(year)
    return `${count < 0 ? '-' : count > 9999 ? '+' : ''}${String(Math.abs(count)).padStart(4, '0')}${rest}`
  }
  return parseValue(isDated ? text.replace(/^(\d+)(.*?)( BC)?$/, withYear) : text, type)
}

function durationOf(text: string): bigint {
  const [, days = '0', sign, hours = '0', minutes = '0', seconds = '0', fraction = ''] =
    /^(?:([+-]?\d+) days?)? ?(?:([+-]?)(\d+):(\d+):(\d+)(?:\.(\d+))?)?$/.exec(text) ?? refuseInterval(text)
  const time =
    (BigInt(hours) * 3600n + BigInt(minutes) * 60n + BigInt(seconds)) * SECOND + BigInt(fraction.padEnd(9, '0'))
  return BigInt(days) * DAY + (sign === '-' ? -time : time)
}

function refuseInterval(text: string): never {
  throw new SpecError(`The interval ${quote(text)} has months or years, which have no fixed length. Cast it to text.`)
}
