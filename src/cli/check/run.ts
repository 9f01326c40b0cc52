import { isRefused, listenForDoubts } from '../../doubts.js'
import { SpecError } from '../../errors.js'
import type { FileOptions, ReadOptions } from '../../files/options.js'
import { checkFileOptions } from '../../files/parse-options.js'
import { filesBehind, readFrame } from '../../files/read.js'
import { doubtTotalRow } from '../../files/total-row.js'
import { checksInFile } from '../../quality/check-file.js'
import { Filters } from '../../quality/doubt-data.js'
import { judge } from '../../quality/judge.js'
import { describeChecks } from '../../quality/message.js'
import { readSettings } from '../../settings/read.js'
import type { Frame } from '../../tables/frame.js'
import { collect } from '../../tables/table.js'
import { visible } from '../../text/layout.js'
import { plural, quote, unknownName } from '../../text/words.js'
import { findData, findIn } from '../../world/paths.js'
import { FOUND_PROBLEMS } from '../exit.js'
import { withProgress } from '../progress.js'
import { refuseBadOutputs, writeOutputs } from './outputs.js'

export interface CheckFlags extends FileOptions {
  valid?: string
  invalid?: string
  escapeFormulas?: boolean
  table?: string[]
  json?: boolean
  strict?: boolean
}

export async function check(data: string, checksPath: string, flags: CheckFlags): Promise<void> {
  const { valid, invalid, escapeFormulas, table: pairs = [], json, strict: flag = false, ...reading } = flags
  const strict = readSettings().strict || flag
  const outputs = (['valid', 'invalid'] as const).flatMap((side) => {
    const path = { valid, invalid }[side]
    return path === undefined ? [] : { side, path }
  })
  const options = checkFileOptions(reading)
  const lookups = lookupFiles(pairs)
  const inputs = [data, ...lookups.values()].flatMap((path) => filesBehind(findData(['.'], path)))
  refuseBadOutputs(outputs, [...inputs, findIn(['.'], checksPath)])
  const warnings: string[] = []
  const formulas = { warn: (message: string) => warnings.push(message), option: '--escape-formulas' }
  const doubts = new Set<string>()
  let failsByDoubt = false
  const stopListening = listenForDoubts((doubt) => {
    doubts.add(doubt.message)
    failsByDoubt ||= isRefused(doubt, strict)
  })
  const checks = checksInFile(checksPath, [])

  const { rows, passed, results, written } = await withProgress(async (show) => {
    const read = (path: string, how: ReadOptions = {}) => {
      show(`Reading ${path}`)
      return readFrame(path, how)
    }
    const frame = read(data, options)
    doubtTotalRow(frame, data)
    const tables = new Map([...lookups].map(([name, path]) => [name, read(path)]))
    show(`Running ${plural(checks.length, 'check')} on ${plural(frame.height, 'row')}`)
    const table = (name: string) => tables.get(name) ?? noTable(name, tables)
    const judgement = await judge(frame, checks, { table }).catch(offerSchema)
    const filters = new Filters()
    filters.see(judgement, frame)
    await filters.doubtIdle()
    await judgement.doubtValues()
    if (outputs.length === 0) return { ...judgement, written: [] }

    const sides = await judgement.split()
    const written = await Promise.all(
      outputs.map(async (output) => ({ ...output, frame: await collect(sides[output.side]) })),
    )
    show(`Writing ${outputs.map(({ path }) => path).join(' and ')}`)
    writeOutputs(written, { escapeFormulas, formulas })
    return { ...judgement, written }
  }).finally(stopListening)

  if (json) {
    const files = written.map(({ side, path, frame }) => [side, { file: path, rows: frame.height }] as const)
    console.log(JSON.stringify({ passed, rows, results, doubts: [...doubts], ...Object.fromEntries(files) }, null, 2))
  } else {
    const notes = written.map(({ side, path, frame }) => `Wrote ${plural(frame.height, `${side} row`)} to ${path}.`)
    const report = describeChecks(`${visible(data)} (${plural(rows, 'row')})`, results)
    console.log([report, notes.join('\n')].filter(Boolean).join('\n\n'))
  }
  for (const message of warnings) console.error(`Warning: ${message}`)
  for (const message of doubts) console.error(`Doubt: ${visible(message)}`)
  if (failsByDoubt) console.error(`With --strict or FRAMES_STRICT, a doubt fails the run.`)
  if (!passed || failsByDoubt) process.exitCode = FOUND_PROBLEMS
}

function lookupFiles(pairs: readonly string[]): Map<string, string> {
  const files = new Map<string, string>()
  for (const pair of pairs) {
    const [, name, path] = /^([^=]+)=(.+)$/s.exec(pair) ?? []
    if (!name || !path)
      throw new SpecError(`--table takes a name and a file, like customers=customers.csv, not ${quote(pair)}.`)
    if (files.has(name)) throw new SpecError(`--table gives the table ${quote(name)} twice. Keep one.`)
    files.set(name, path)
  }
  return files
}

/** One stray word makes a column of a text file a string. With a declared type, the reader says where the word is. */
function offerSchema(error: unknown): never {
  if (!(error instanceof SpecError && error.needsType)) throw error
  throw new SpecError(
    `${error.message}\nAn option like --schema "amount double" gives a type, and finds any cell that does not fit it.`,
  )
}

function noTable(name: string, tables: ReadonlyMap<string, Frame>): never {
  throw new SpecError(`${unknownName('table', name, tables.keys())} Give it with --table ${name}=FILE.`)
}
