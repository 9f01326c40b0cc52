import { Mismatch, SpecError } from '../errors.js'
import { previewTable } from '../tables/preview.js'
import { indent } from '../text/layout.js'
import { grouped, plural, quote } from '../text/words.js'
import { printValue } from '../types/cells.js'
import type { Build } from './build.js'
import type { DbtNode } from './project.js'

interface Thresholds {
  count: string
  warnIf: string
  errorIf: string
  limit: number | null
}

/** Runs the tests that are declared under a model, and the singular ones that read it. Gives the warnings. */
export async function expectDataTests(build: Build, model: DbtNode): Promise<string[]> {
  const isAbout = ({ kind, subject, parents }: DbtNode) =>
    kind === 'test' && (subject ? subject === model.id : parents.includes(model.id))
  const tests = build.project.contents.nodes.filter(isAbout).sort((a, b) => (a.id < b.id ? -1 : 1))
  const name = quote(model.names[0])
  if (tests.length === 0)
    throw new SpecError(
      `The model ${name} has no data tests, so this step would pass whatever its rows. Declare some under it.`,
    )
  const [failures, warnings] = [[] as string[], [] as string[]]
  for (const test of tests) {
    const { sql, used, count, warnIf, errorIf, limit } = await build.render<Thresholds>(test)
    const rows = `select * from (${sql.replace(/;\s*$/, '')}\n) dbt_internal_test${limit === null ? '' : ` limit ${limit}`}`
    const verdict = `select ${count} as failures, ${count} ${warnIf} as warns, ${count} ${errorIf} as fails from (${rows}) dbt_rows`
    const found = await build.select(test, { sql: verdict, used })
    const [figure = null, warns, fails] = found.row(0)
    if (figure === null)
      throw new SpecError(`The fail_calc of the test ${quote(test.names[0])} gives null. Wrap it in coalesce(…, 0).`)
    if (!warns && !(fails && !test.isWarning)) continue
    const heading = `${test.names[0]} (${build.project.pathOf(test)})`
    const shown = `${count} is ${printValue(figure, found.schema[0]!.type)}:\n${previewTable(await build.select(test, { sql: rows, used }))}`
    if (fails && !test.isWarning) failures.push(`Failed: ${heading}\n${indent(shown)}`)
    else warnings.push(`Warning: ${heading}\n${indent(shown)}`)
  }
  if (failures.length === 0) return warnings
  const headline = `The model ${name} fails ${grouped(failures.length)} of ${plural(tests.length, 'data test')}.`
  throw new Mismatch([headline, ...failures, ...warnings].join('\n\n'))
}
