import pl, { type DataFrame } from 'nodejs-polars'
import { attempt, SpecError } from '../../errors.js'
import { Frame } from '../../tables/frame.js'
import { slot } from '../../tables/polars.js'
import { STRING } from '../../types/model.js'
import { frameOf, typeColumns } from '../columns.js'
import { givenTypes } from '../declared.js'
import { nullWords, type ReadOptions } from '../options.js'
import type { Texts } from '../type-candidates.js'
import { namedColumns } from '../header.js'
import { checkMemory } from '../limits.js'
import { DELIMITERS, type CsvDialect } from './dialect.js'
import { NULL_MARK } from './rows.js'
import { lineEndAfter, Scan } from './scan.js'
import { shapeOf } from './field-patterns.js'

/**
 * Reads the rows in Polars, once a scan has proved that Polars will read them as `readInMemory` does. It gives
 * undefined for any other file, and for any fault, which is left for `readInMemory` to word.
 */
export function readInPolars(files: readonly CsvDialect[], options: ReadOptions): Frame[] | undefined {
  const first = files[0]!
  const syntaxOf = ({ names, delimiter, padded }: CsvDialect) => JSON.stringify([names, delimiter, padded])
  if (files.some((file) => syntaxOf(file) !== syntaxOf(first))) return undefined
  const bodies = files.map(({ body }) => body)
  const body = files.length === 1 ? first.body : Buffer.concat(bodies.flatMap((body) => [body, lineEndAfter(body)]))
  const frame = readBody({ ...first, body }, options)
  let end = 0
  return frame?.cutAt(files.slice(0, -1).map((file) => (end += countRows(file))))
}

/** Of a body that a scan has passed, where every quote opens or closes a field or is half of a pair. */
function countRows({ body, keepsBlankLines, delimiter }: CsvDialect): number {
  const [quote, lineFeed] = Buffer.from('"\n')
  const blanks = Buffer.from(' \t\r'.replace(delimiter, ''))
  let [count, isQuoted, isFilled] = [0, false, false]
  for (const byte of Buffer.concat([body, lineEndAfter(body)])) {
    if (byte === quote) isQuoted = !isQuoted
    if (byte !== lineFeed || isQuoted) isFilled ||= !blanks.includes(byte)
    else [count, isFilled] = [count + Number(isFilled || keepsBlankLines === true), false]
  }
  return count
}

function readBody(dialect: CsvDialect, options: ReadOptions): Frame | undefined {
  const { names, delimiter, body, quote = '"', escape = '"', comment } = dialect
  const nulls = nullWords(options)
  const isUsual = DELIMITERS.includes(delimiter) && nulls.every((word) => /^[\w\\/.#?!-]+$/.test(word))
  if (options.emptyText) return undefined
  if (!isUsual || dialect.padded || body.length === 0 || body.includes(NULL_MARK)) return undefined
  if (quote !== '"' || (escape !== quote && (body.includes(escape) || body.includes('""')))) return undefined
  if (comment && (body.indexOf(comment) === 0 || body.includes(`\n${comment}`))) return undefined

  const given = givenTypes(options)
  const scan = new Scan(dialect, nulls, (column, seen) => {
    const name = names[column]
    return name === undefined ? undefined : shapeOf(seen, given.get(name), options)
  })
  const rows = scan.run()
  const data = rows && parse(rows, scan.shapes, delimiter, nulls)
  if (!data) return undefined
  checkMemory(data.height * scan.shapes.filter((shape) => !shape).length)
  return attempt(() => assemble(data, scan, options))
}

function parse(rows: Buffer[], shapes: Scan['shapes'], sep: string, nullValues: string[]): DataFrame | undefined {
  const header = Buffer.from(`${shapes.map((_, i) => slot(i)).join(sep)}\n`)
  const dtypes = Object.fromEntries(shapes.map((shape, i) => [slot(i), shape?.parsed ?? pl.String]))
  const strict = { ignoreErrors: false, truncateRaggedLines: false, inferSchemaLength: 0 }
  const casts = shapes.flatMap((shape, i) => (shape?.stored ? pl.col(slot(i)).cast(shape.stored, true) : []))
  try {
    const data = pl.readCSV(Buffer.concat([header, ...rows]), { ...strict, sep, dtypes, nullValues })
    return casts.length > 0 ? data.withColumns(...casts) : data
  } catch {
    // A pattern lets 30 February through.
    return undefined
  }
}

/** Columns with no shape are typed in JavaScript. The others take part with their samples, as evidence of spellings. */
function assemble(data: DataFrame, { dialect, shapes, samples }: Scan, options: ReadOptions): Frame {
  const slots = shapes.map((shape, i) => ({ name: slot(i), type: shape?.type ?? STRING }))
  const parsed = Frame.fromData(slots, data)
  const columnAt = (index: number, name: string) => {
    const refuse = (_: number, problem: string) => new SpecError(`Column ${JSON.stringify(name)}: ${problem}`)
    return { name, index, refuse, texts: shapes[index] ? samples[index]! : (parsed.values(index) as Texts) }
  }
  const columns = namedColumns(dialect.names, columnAt, (problem) => new SpecError(problem), options)
  const typed = typeColumns(columns, { ...options, delimiter: dialect.delimiter })
  const slow = columns.flatMap(({ index }, i) => (shapes[index] ? [] : { ...typed[i]!, name: `typed ${index}` }))
  const picked = parsed
    .beside(frameOf(slow))
    .select(columns.map(({ index }) => (shapes[index] ? slot(index) : `typed ${index}`)))
  const schema = picked.schema.map(({ type }, i) => {
    const { name, isInferred } = typed[i]!
    return { name, type, ...(isInferred && { isInferred }) }
  })
  // A frame of its data alone lets go of the JavaScript values.
  return Frame.fromData(schema, picked.data)
}
