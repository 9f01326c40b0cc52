import type { DataFrame } from 'nodejs-polars'
import { SpecError } from '../../errors.js'
import { readSettings } from '../../settings/read.js'
import type { Settings } from '../../settings/settings.js'
import { adopt, describeValue, type AnyFrame } from '../../tables/api.js'
import type { Frame } from '../../tables/frame.js'
import { isPolarsFrame } from '../../tables/polars.js'
import { unknownName } from '../../text/words.js'
import { parseSchema, printInputType } from '../../types/ddl.js'
import { OPTIONAL_KEYS, readColumns, REQUIRED_KEYS, type WrittenColumn } from './column-list.js'
import type { ValueGenerator } from './generators.js'
import { RandomTable, type Parents } from './random-table.js'
import { resolveSeed } from './random.js'
import { checkSize, type Size } from './sizes.js'

/** A row of a column list. */
export interface RandomColumn {
  column: string
  type: string
  /** As in a feature, such as `between 1 and 10`, or a generator. By default, the type's whole range. */
  values?: string | ValueGenerator
  /** `'10%'` or `0.1`. */
  nulls?: string | number
  unique?: boolean | 'yes' | 'no'
  /** Faker's locale, such as `de`. */
  locale?: string
}

/** A column of `schemaOf`, to which the keys of a column list may be added. */
type NamedColumn = Omit<RandomColumn, 'column'> & { name: string }

export interface GenerateOptions {
  /** A column list, what `schemaOf` gives, or DDL such as `id int, name string`. */
  columns: readonly (RandomColumn | NamedColumn)[] | string
  rows?: number | { min: number; max: number }
  /** How many frames. */
  count?: number
  /** By default `FRAMES_SEED`, or else a fixed number. */
  seed?: number | 'random'
  /** Faker's locale for the columns that name none. */
  locale?: string
  /** The tables that columns are `found in`. */
  tables?: Readonly<Record<string, AnyFrame>>
  /** Applied to each frame. */
  transform?: (df: DataFrame) => AnyFrame
}

export interface ForAllOptions extends GenerateOptions {
  /** How many frames to try: another name for `count`. By default `FRAMES_CASES`, or else 100. */
  cases?: number
}

interface Generation {
  table: RandomTable
  parents: Parents
  seed: number
  settings: Settings
}

const OPTIONS = ['columns', 'rows', 'count', 'seed', 'locale', 'tables', 'transform']
const KEYS: readonly string[] = [...REQUIRED_KEYS, ...OPTIONAL_KEYS]

/** Checks what a program passed to `receiver`, which also takes the options in `more`. */
export function readOptions(receiver: string, options: GenerateOptions, size: Size, more: string[] = []): Generation {
  if (!Array.isArray(options?.columns) && typeof options?.columns !== 'string') {
    throw new SpecError(`${receiver} takes options with columns, as in { columns: [{ column: 'id', type: 'int' }] }.`)
  }
  refuseUnknown('option', options, [...OPTIONS, ...more])
  const settings = readSettings()
  const { rows = size, seed = settings.seed, locale, tables = {}, transform } = options
  if (seed !== undefined && seed !== 'random' && !Number.isSafeInteger(seed)) {
    throw new SpecError(`The seed is ${String(seed)}, but must be a whole number or 'random'.`)
  }
  if (transform !== undefined && typeof transform !== 'function') throw new SpecError('transform must be a function.')

  const written = listOf(options.columns).map((column, row) => ({ cells: asWritten(column, locale), row }))
  const checked = typeof rows === 'object' && rows ? checkSize(rows.min, rows.max ?? NaN) : checkSize(rows)
  const table = new RandomTable('this', readColumns(written), checked)
  const parents = table.parents.map(({ name }) => {
    if (Object.hasOwn(tables, name)) return [name, adopt(tables[name], 'The option tables')] as const
    throw new SpecError(`${unknownName('table', name, Object.keys(tables))} Pass it in the option tables.`)
  })
  return { table, parents: new Map(parents), seed: resolveSeed(seed, ''), settings }
}

export function applyTransform(frame: Frame, transform: GenerateOptions['transform']): DataFrame {
  if (!transform) return frame.toPolars()
  const changed = transform(frame.toPolars())
  if (isPolarsFrame(changed)) return adopt(changed, 'transform').toPolars()
  throw new SpecError(`transform must return a frame, but returned ${describeValue(changed)}.`)
}

function listOf(columns: GenerateOptions['columns']): RandomColumn[] {
  if (typeof columns === 'string') {
    return parseSchema(columns).map(({ name, type }) => ({ column: name, type: printInputType(type) }))
  }
  return columns.map((each) => {
    if (!('name' in Object(each)) || 'column' in each) return each as RandomColumn
    const { name, ...rest } = each
    return { column: name, ...rest }
  })
}

function asWritten(column: RandomColumn, locale: string | undefined): WrittenColumn {
  if (typeof column !== 'object' || column === null) {
    throw new SpecError(`Each of the columns is an object, such as { column: 'id', type: 'int' }.`)
  }
  refuseUnknown('key', column, KEYS)
  const { values, nulls } = column
  if (values !== undefined && typeof values !== 'string' && typeof values !== 'function') {
    throw new SpecError(`values is a function, or text such as 'one of a, b'.`)
  }
  const text = (value: string | number | boolean | undefined) => String(value ?? '') || undefined
  return {
    column: text(column.column),
    type: text(column.type),
    values,
    nulls: typeof nulls === 'number' ? `${(nulls * 100).toFixed(6).replace(/\.?0+$/, '')}%` : text(nulls),
    unique: text(column.unique),
    locale: text(column.locale ?? locale),
  }
}

function refuseUnknown(noun: string, object: object, known: readonly string[]): void {
  const unknown = Object.keys(object).find((key) => !known.includes(key))
  if (unknown !== undefined) throw new SpecError(unknownName(noun, unknown, known))
}
