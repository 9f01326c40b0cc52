import pl, { type DataFrame } from 'nodejs-polars'
import { attempt, SpecError } from '../../errors.js'
import { Frame } from '../../tables/frame.js'
import { slot } from '../../tables/polars.js'
import { BIGINT, STRING } from '../../types/model.js'
import { typeColumns, type TextColumn } from '../columns.js'
import { givenTypes } from '../declared.js'
import { nullWords, type ReadOptions } from '../options.js'
import type { Texts } from '../readings.js'
import { namedColumns } from '../named-columns.js'
import { DELIMITERS, type Layout } from './layout.js'
import { NULL_MARK } from './rows.js'
import { Scan } from './scan.js'
import { shapeOf, type Shape } from './shapes.js'

/**
 * Reads the rows in Polars, once a scan has proved that Polars will read them as `readInMemory` does. It gives
 * undefined for any other file, and for any fault, which is left for `readInMemory` to word.
 */
export function readInPolars(layout: Layout, options: ReadOptions): Frame | undefined {
  const { names, delimiter, body } = layout
  const nulls = nullWords(options)
  const isUsual = DELIMITERS.includes(delimiter) && nulls.every((word) => /^[\w\\/.#?!-]+$/.test(word))
  if (!isUsual || layout.padded || body.length === 0 || body.includes(NULL_MARK)) return undefined

  const given = givenTypes(options)
  const scan = new Scan(layout, nulls, (column, seen) => {
    const name = names[column]
    return name === undefined ? undefined : shapeOf(seen, given.get(name), options)
  })
  const rows = scan.run()
  const data = rows && parse(rows, scan.shapes, delimiter, nulls)
  return data && attempt(() => assemble(data, scan, options))
}

function parse(rows: Buffer[], shapes: Scan['shapes'], sep: string, nullValues: string[]): DataFrame | undefined {
  const header = Buffer.from(`${shapes.map((_, i) => slot(i)).join(sep)}\n`)
  const dtypes = Object.fromEntries(shapes.map((shape, i) => [slot(i), shape?.parsed ?? pl.String]))
  const strict = { ignoreErrors: false, truncateRaggedLines: false, inferSchemaLength: 0 }
  return unlessRefused(() => pl.readCSV(Buffer.concat([header, ...rows]), { ...strict, sep, dtypes, nullValues }))
}

/** Columns with no shape are typed in JavaScript. The others take part with their samples, as evidence of spellings. */
function assemble(data: DataFrame, { layout, shapes, samples }: Scan, options: ReadOptions): Frame {
  const refuse = () => new SpecError('')
  const columnAt = (index: number, name: string): TextColumn & { index: number } => {
    const strings = Frame.fromData([{ name, type: STRING }], data.select(slot(index)))
    return { name, index, refuse, texts: shapes[index] ? samples[index]! : (strings.values(0) as Texts) }
  }
  const columns = namedColumns(layout.names, columnAt, refuse, options)
  const typed = typeColumns(columns, { ...options, delimiter: layout.delimiter })
  const given = givenTypes(options)
  const parts = columns.map(({ name, index }, i) => {
    const shape = shapes[index]
    if (shape) return store(data.select(slot(index)), name, shape, given.has(name))
    return Frame.fromValues([{ name, type: typed[i]!.type }], [typed[i]!.values])
  })
  const series = parts.map((part, i) => part.data.getColumn(slot(0)).alias(slot(i)))
  return Frame.fromData(
    parts.flatMap((part) => part.schema),
    pl.DataFrame(series),
  )
}

/** An inferred int that proves too small is a bigint. */
function store(column: DataFrame, name: string, { type, stored }: Shape, isGiven: boolean): Frame {
  const cast = stored ? unlessRefused(() => column.select(pl.col('*').cast(stored, true))) : column
  if (!cast && isGiven) throw new SpecError('')
  return Frame.fromData([{ name, type: cast ? type : BIGINT }], cast ?? column)
}

function unlessRefused(work: () => DataFrame): DataFrame | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
