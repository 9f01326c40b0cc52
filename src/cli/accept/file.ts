import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { ExpectedTypes } from '../../compare/expected-types.js'
import { describeDifference } from '../../compare/message.js'
import type { Options } from '../../compare/options.js'
import { compareTables } from '../../compare/tables.js'
import { attempt, SpecError } from '../../errors.js'
import { readBytes } from '../../files/bytes.js'
import { shownPath } from '../../files/errors.js'
import { formatOf } from '../../files/formats.js'
import { readFrame } from '../../files/read.js'
import { writeFrame } from '../../files/write.js'
import { Frame } from '../../tables/frame.js'
import { printTable } from '../../tables/print.js'
import { plural } from '../../text/words.js'
import { sameType } from '../../types/ddl.js'
import { expectRows } from '../../world/expect-rows.js'
import { columnsToList } from './columns.js'
import { prove, type Rewrite, type Use } from './rewrite.js'
import { rowsToList, type NewRow } from './rows.js'
import { showLines } from './show.js'
import { redraftText } from './text-file.js'

const ROWS_SHOWN = 60
const TEXT = ['csv', 'tsv', 'json', 'jsonl']
const BINARY = ['parquet', 'arrow', 'arrows']

/** Redrafts an expected file for the first of its uses. It is proved on a copy in a scratch folder. */
export async function redraftFile(path: string, uses: readonly Use[]): Promise<Rewrite> {
  const format = formatOf(path) ?? ''
  if (![...TEXT, ...BINARY].includes(format)) {
    throw new SpecError(
      'Only CSV, TSV, JSON, Parquet and Arrow files are rewritten, since others hold more than their rows. Mend it by hand.',
    )
  }
  const before = readFileSync(path)
  const actual = uses[0]!.actual!
  const types = new ExpectedTypes(actual, uses[0]!.options, 'equals')
  const isNew = before.length === 0
  // A column whose type has changed may not be readable in the new one.
  const old = isNew
    ? Frame.empty([])
    : (attempt(() => types.read((given) => readFrame(path, given))) ?? types.read(() => readFrame(path)))
  const { options } = types
  const names = columnsToList(old.names, actual.names, options)
  const rows = rowsToList(actual, old, names, options)
  const frame = merged(old, actual, names, rows, options)

  const folder = mkdtempSync(join(tmpdir(), 'frames-accept-'))
  try {
    const draft = join(folder, basename(path))
    if (TEXT.includes(format) && !isNew) {
      const text = redraftText(readBytes(path), format, { old, frame, rows })
      writeFileSync(draft, before[0] === 0x1f && before[1] === 0x8b ? gzipSync(text) : text)
    } else writeFrame(frame, draft)
    await prove(uses, (table, given) => {
      const again = new ExpectedTypes(table, given, 'equals')
      const expected = again.read((known) => readFrame(draft, known))
      return expectRows(table, expected, again.options, 'equals')
    }).catch((error: Error) => {
      error.message = error.message.replace(shownPath(draft), 'The new file')
      throw error
    })
    const shown = isNew ? showNew(frame) : await showChange(old, frame, actual, options)
    return { path, before, bytes: readFileSync(draft), shown }
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

function showNew(frame: Frame): string {
  const more = frame.height > ROWS_SHOWN ? `\n… and ${plural(frame.height - ROWS_SHOWN, 'more row')}` : ''
  return showLines([], printTable(frame.head(ROWS_SHOWN)).split('\n')) + more
}

async function showChange(old: Frame, frame: Frame, actual: Frame, options: Options): Promise<string> {
  if (old.height + frame.height > ROWS_SHOWN)
    return describeDifference(await compareTables(actual, old, options, 'equals'))
  return showLines(printTable(old).split('\n'), printTable(frame).split('\n'))
}

/** The actual values, but for those of the file that may stay. An ignored column has none for a new row. */
function merged(old: Frame, actual: Frame, names: readonly string[], rows: readonly NewRow[], options: Options): Frame {
  const columns = names.map((name) => {
    const [was, is] = [old.names.indexOf(name), actual.names.indexOf(name)]
    const field = was !== -1 && options.ignoring.includes(name) ? old.schema[was]! : actual.schema[is]!
    const [olds, actuals] = [old, actual].map((side) => {
      const column = side.names.indexOf(name)
      return column !== -1 && sameType(side.schema[column]!.type, field.type) ? side.values(column) : undefined
    })
    const values = rows.map(
      (row) => (olds && row.kept.includes(name) ? olds[row.from!] : actuals?.[row.actual]) ?? null,
    )
    return { field, values }
  })
  return Frame.fromValues(
    columns.map(({ field }) => field),
    columns.map(({ values }) => values),
  )
}
