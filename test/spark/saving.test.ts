import { readdirSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { afterAll, expect, it } from 'vitest'
import { saveFromSpark } from '../../src/engines/spark/save.js'
import { readTable } from '../../src/index.js'
import { Frame } from '../../src/tables/frame.js'
import { printTable } from '../../src/tables/print.js'
import { parseTableText } from '../../src/tables/text.js'
import { printType } from '../../src/types/ddl.js'
import { Project } from '../support/project.js'
import { inSpark, resultOf, scenarioWith, sql } from './support.js'

// No table can be fetched whole, so these files can only come from Spark.
const scenario = scenarioWith({ collectLimit: 1 })
const project = new Project({}, false)
afterAll(() => project.remove())

const FLAT = parseTableText(String.raw`
  | s: string   | n: bigint           | x: double | f: float | d: decimal(38,10) | at: timestamp              | on: date   | b: binary | ok: boolean |
  | " a,\n"b" " | 9223372036854775807 | NaN       | 0.1      | 0.0000000001      | 2024-03-10 02:30:00.000001 | 0001-01-01 | 0x00ff    | true        |
  | ""          | -1                  | 1e-300    | 1e30     | 0                 | 1500-01-01 00:00:00        | 9999-12-31 | 0x        | false       |
  | "NULL"      | 0                   | -Infinity | -0.0     | -1                | 1970-01-01 00:00:00        | 1582-10-10 | 0x20      | NULL        |
  |             |                     |           |          |                   |                            |            |           |             |`)
const NESTED = parseTableText('| m: map<string,array<int>> |\n| {"a": [1, null]} |\n| {} |\n| NULL |')

async function expectReadsBack(path: string, frame: Frame) {
  const schema = frame.schema.map(({ name, type }) => `${name} ${printType(type)}`).join()
  const read = await readTable(path, path.includes('.parquet') ? {} : { schema })
  expect(printTable(Frame.fromPolars(read))).toBe(printTable(frame))
}

it.each([
  ['a.csv', FLAT],
  ['a.tsv.gz', FLAT],
  ['new folder/a.jsonl', FLAT],
  ['a.parquet', FLAT],
  ['nested.parquet', NESTED],
])('Spark writes %s as one file that reads back the same', async (name, frame) => {
  await saveFromSpark(await inSpark(scenario, frame), project.path(name), {})
  await expectReadsBack(project.path(name), frame)
})

it('keeps the order of rows that are in several parts', async () => {
  const table = await resultOf(scenario, sql('select -id as number from range(0, 50, 1, 5)'))
  await saveFromSpark(table, project.path('order.parquet'), {})
  await expectReadsBack(project.path('order.parquet'), await table.head(50))
})

it('warns of the first formula in a CSV file, or escapes them all', async () => {
  const table = await inSpark(
    scenario,
    parseTableText('| n | s |\n| -1 | -1.5 |\n| -2 | -1+1 |\n| -3 | =A1 |\n| -4 | |'),
  )
  const warnings: string[] = []
  const formulas = { warn: (message: string) => warnings.push(message), option: 'the option' }
  await saveFromSpark(table, project.path('exact.csv'), { formulas })
  await saveFromSpark(table, project.path('escaped.csv'), { formulas, escapeFormulas: true })
  expect(warnings).toEqual([expect.stringContaining('"-1+1" in row 2, column "s"')])
  expect(project.read('escaped.csv')).toBe(`n,s\n-1,"-1.5"\n-2,"'-1+1"\n-3,"'=A1"\n-4,\n`)
})

it('at a URL it writes a folder of parts, and replaces nothing', async () => {
  const [table, url] = [await inSpark(scenario, NESTED), pathToFileURL(project.path('parts.parquet')).href]
  await saveFromSpark(table, url, {})
  expect(readdirSync(project.path('parts.parquet'))).toContain('_SUCCESS')
  await expect(saveFromSpark(table, url, {})).rejects.toThrow('already exists')
})

it('what only the local writer can do is refused past the limit', async () => {
  await expect(saveFromSpark(await inSpark(scenario, NESTED), project.path('a.arrow'), {})).rejects.toThrow(
    'more than 1 row',
  )
})
