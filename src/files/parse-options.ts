import { SpecError } from '../errors.js'
import { describeValue } from '../tables/api.js'
import { isSeparator, type Grid } from '../tables/header.js'
import { atRow } from '../tables/records.js'
import { quote, unknownName } from '../text/words.js'
import { unquote } from '../types/cells.js'
import { parseSchema } from '../types/ddl.js'
import { checkEncoding } from './encoding.js'
import type { FileOptions, ReadOptions } from './options.js'
import { dateFormat } from './spellings/dates.js'

const DELIMITER_NAMES = new Map(
  Object.entries({ tab: '\t', '\\t': '\t', comma: ',', semicolon: ';', pipe: '|', space: ' ' }),
)

/** Each option by its name in a step, with how its value is read. */
const OPTIONS: Record<string, (text: string) => ReadOptions> = {
  delimiter: (text) => {
    const delimiter = DELIMITER_NAMES.get(text.toLowerCase()) ?? text
    if (/^[^"\r\n]$/.test(delimiter)) return { delimiter }
    return refuse('delimiter', text, 'one character, or tab, pipe or space')
  },
  quote: (text) =>
    /^(?:none|[^\s\w])$/i.test(text) ? { quote: text.toLowerCase() } : refuse('quote', text, 'one character, or none'),
  escape: (text) => {
    const escape = text.toLowerCase() === 'backslash' ? '\\' : text
    return /^[^\s\w]$/.test(escape) ? { escape } : refuse('escape', text, 'one character, or backslash')
  },
  comment: (text) => (/^\S+$/.test(text) ? { comment: text } : refuse('comment', text, 'what starts one, such as #')),
  'short rows': (text) =>
    text === 'padded' || text === 'refused' ? { shortRows: text } : refuse('short rows', text, 'padded or refused'),
  encoding: (text) => ({ encoding: checkEncoding(text) }),
  header: (text) => ({
    header: /^[1-9]\d{0,6}$/.test(text)
      ? Number(text)
      : (yesOrNo(text) ?? refuse('header', text, 'true, false or a line number')),
  }),
  infer: (text) => ({ infer: yesOrNo(text) ?? refuse('infer', text, 'true or false') }),
  null: (text) => ({ null: text }),
  'empty text': (text) => ({ emptyText: text }),
  'type row': (text) => ({ typeRow: yesOrNo(text) ?? refuse('type row', text, 'true or false') }),
  'date format': (text) => (dateFormat(text), { dateFormat: text }),
  'decimal mark': (text) => {
    const mark = text === 'comma' ? ',' : text === 'point' || text === 'dot' ? '.' : text
    return mark === '.' || mark === ',' ? { decimalMark: mark } : refuse('decimal mark', text, '"." or ","')
  },
  sheet: (text) => ({ sheet: text }),
  schema: (text) => ({ schema: parseSchema(text) }),
}

const NAMES = Object.keys(OPTIONS)

/** Reads the rows of option and value under a step. Only `null` may come more than once. */
export function parseFileOptions(grid: Grid): ReadOptions {
  const pairs = grid.flatMap((cells, row) => {
    const [written = '', value = ''] = cells
    const name = written.toLowerCase()
    if (cells.length !== 2) throw new SpecError('Write each option and its value in a row of two cells.', { row })
    if ((row === 0 && name === 'option') || isSeparator(cells)) return []
    if (!NAMES.includes(name)) throw new SpecError(unknownName('option', written, NAMES), { row })
    if (name !== 'null' && grid.slice(0, row).some(([earlier]) => earlier!.toLowerCase() === name)) {
      throw new SpecError(`The option ${quote(name)} appears twice. Keep one.`, { row })
    }
    return atRow(row, () => OPTIONS[name]!(unquote(value)))
  })
  return merge(pairs)
}

/** Checks the options that a program passed. */
export function checkFileOptions(given: FileOptions = {}): ReadOptions {
  if (typeof given !== 'object' || given === null) {
    throw new SpecError(`The options must be an object, but are ${describeValue(given)}.`)
  }
  const names = new Map(NAMES.map((name) => [name.replace(/ (.)/, (_, first: string) => first.toUpperCase()), name]))
  const pairs = Object.entries(given).flatMap(([key, value]: [string, unknown]) => {
    const name = names.get(key)
    if (!name) throw new SpecError(unknownName('option', key, names.keys()))
    const values: unknown[] = value === undefined ? [] : name === 'null' ? [value].flat() : [value]
    return values.map((each) => {
      if (typeof each === 'string' || typeof each === 'number' || typeof each === 'boolean')
        return OPTIONS[name]!(String(each))
      throw new SpecError(`The option ${key} takes text, a number, true or false.`)
    })
  })
  return merge(pairs)
}

/** Reads one option of a configuration file, where `date format` may also be `date_format` or `dateFormat`. */
export function parseFileOption(written: string, values: readonly string[]): ReadOptions {
  const name = written.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase()
  if (!NAMES.includes(name)) throw new SpecError(unknownName('option', written, NAMES))
  if (name === 'null') return { null: values }
  if (values.length !== 1) throw new SpecError(`The option ${quote(name)} takes one value.`)
  return OPTIONS[name]!(values[0]!)
}

function merge(parts: readonly ReadOptions[]): ReadOptions {
  return { ...parts.reduce((all, part) => ({ ...all, ...part }), {}), null: parts.flatMap((part) => part.null ?? []) }
}

function yesOrNo(text: string): boolean | undefined {
  return /^(?:true|yes)$/i.test(text) ? true : /^(?:false|no|none)$/i.test(text) ? false : undefined
}

function refuse(name: string, text: string, wanted: string): never {
  throw new SpecError(`The option ${quote(name)} takes ${wanted}, not ${quote(text)}.`)
}
