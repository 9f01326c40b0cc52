import fc from 'fast-check'
import { afterAll, describe, expect, it } from 'vitest'
import { python } from '../../src/jobs/python/api.js'
import { literal } from '../../src/engines/spark/sql.js'
import { Frame } from '../../src/tables/frame.js'
import { printTable } from '../../src/tables/print.js'
import { collect } from '../../src/tables/table.js'
import { parseTableText } from '../../src/tables/text.js'
import { parseType } from '../../src/types/ddl.js'
import { anyFrame, anyRow, frameOf, seeded } from '../support/arbitraries.js'
import { Project } from '../support/project.js'
import { anySparkFrame } from './arbitraries.js'
import { inSpark, IS_CONNECT, IS_SPARK_35, resultOf, scenarioWith, sql } from './support.js'

const project = new Project({ 'jobs.py': 'def copy(t):\n    return t\n' }, false)
const scenario = scenarioWith({ resources: project.folder })
afterAll(() => project.remove())

const through = async (library, t) => collect(await resultOf(scenario, python('jobs.py:copy', { library }), { t }))
const expectUnchanged = async (library, t) => {
  expect(printTable(await through(library, t))).toBe(printTable(t))
}

describe.skipIf(IS_CONNECT || IS_SPARK_35).each(['pandas', 'polars'])('through %s', (library) => {
  it('any table comes back unchanged', async () => {
    await fc.assert(
      fc.asyncProperty(anyFrame(), (t) => expectUnchanged(library, t)),
      seeded(300),
    )
  })

  it('so do nanoseconds, columns of nulls, and pairs that are no map', async () => {
    const t = parseTableText(`
      | at: timestamp                 | d: duration    | v: void | pairs: array<struct<key:string,value:int>> |
      | 2024-01-01 00:00:00.000000001 | 0.000000001 seconds | NULL    | [{"key": null, "value": 1}]                |
      | NULL                          | NULL           | NULL    | NULL                                       |`)
    await expectUnchanged(library, t)
  })

  it('so does a table that Polars holds', async () => {
    const schema = ['bigint', 'string', 'map<string,array<date>>'].map((type, i) => ({
      name: `n${i}`,
      type: parseType(type),
    }))
    await expectUnchanged(library, frameOf(schema, fc.sample(anyRow(schema), seeded(3000))))
  })
})

describe('through Spark', () => {
  it('any table of its types comes back unchanged', async () => {
    for (const t of fc.sample(anySparkFrame(12, 6), seeded(8))) await expectUnchanged('pyspark', t)
  })

  it('so does a table with no rows', async () => {
    await expectUnchanged('pyspark', Frame.empty(fc.sample(anySparkFrame(20, 1), seeded(1))[0].schema))
  })

  it('any value can be spelled in SQL', async () => {
    for (const t of fc.sample(anySparkFrame(30, 1), seeded(6))) {
      const cells = t.schema.map(({ name, type }, i) => `${literal(t.row(0)[i], type)} AS ${name}`)
      expect(printTable(await collect(await resultOf(scenario, sql(`select ${cells.join()}`))))).toBe(printTable(t))
    }
  })

  it.each([
    ['UInt32', '1', 'Spark has no UInt32'],
    ['array<UInt8>', '[1]', 'Spark has no UInt8'],
    ['timestamp(Europe/Paris)', '2024-01-01 00:00:00', 'keep no zone'],
    ['timestamp', '2024-01-01 00:00:00.000000001', 'microseconds'],
    ['time', '01:02:03.000000001', IS_SPARK_35 ? 'has no time' : 'microseconds'],
  ])('%s %s is refused', async (type, cell, words) => {
    const refusal = inSpark(scenario, parseTableText(`| odd: ${type} |\n| ${cell} |`))
    await expect(refusal).rejects.toThrow(new RegExp(`"odd".*${words}`))
  })

  it.skipIf(IS_SPARK_35)('a type that only Spark has is refused', async () => {
    await expect(resultOf(scenario, sql(`select parse_json('1') as v`))).rejects.toThrow('"v" holds variant')
  })

  it.skipIf(IS_SPARK_35)('a table in Spark reaches pandas, up to the limit', async () => {
    const t = fc.sample(anySparkFrame(12, 6), seeded(1))[0]
    expect(printTable(await through('pandas', await inSpark(scenario, t)))).toBe(printTable(t))
    const large = await resultOf(scenario, sql('select * from range(1000001)'))
    await expect(through('pandas', large)).rejects.toThrow('more than 1,000,000 rows')
  })
})
