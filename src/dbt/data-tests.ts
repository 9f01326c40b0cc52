import { Mismatch, SpecError } from '../errors.js'
import { previewTable } from '../tables/preview.js'
import { indent } from '../text/layout.js'
import { grouped, plural, quote, unknownName } from '../text/words.js'
import { printValue } from '../types/cells.js'
import type { Build } from './build.js'
import type { DbtNode } from './project.js'

interface Thresholds {
  count: string
  warnIf: string
  errorIf: string
  limit: number | null
}

/** What a test found, if that is enough for a warning or a failure. */
interface Finding {
  fails: boolean
  text: string
}

/** Runs the tests that are declared under a model, and the singular ones that read it. Gives the warnings. */
export async function expectDataTests(build: Build, model: DbtNode): Promise<string[]> {
  const tests = testsOf(build, model)
  const name = quote(model.names[0])
  if (tests.length === 0)
    throw new SpecError(
      `The model ${name} has no data tests, so this step would pass whatever its rows. Declare some under it.`,
    )
  const [failures, warnings] = [[] as string[], [] as string[]]
  for (const test of tests) {
    const found = await runTest(build, test)
    if (found?.fails) failures.push(`Failed: ${found.text}`)
    else if (found) warnings.push(`Warning: ${found.text}`)
  }
  if (failures.length === 0) return warnings
  const headline = `The model ${name} fails ${grouped(failures.length)} of ${plural(tests.length, 'data test')}.`
  throw new Mismatch([headline, ...failures, ...warnings].join('\n\n'))
}

export async function expectTestToFail(build: Build, model: DbtNode, name: string): Promise<string[]> {
  const tests = testsOf(build, model)
  const test = tests.find(({ names }) => names[0] === name)
  if (!test)
    throw new SpecError(
      unknownName(
        'data test',
        name,
        tests.map(({ names }) => names[0]),
      ),
    )
  const found = await runTest(build, test)
  if (found?.fails) return []
  const opening = `The model ${quote(model.names[0])} should fail its data test ${quote(name)}, but`
  throw new Mismatch(found ? `${opening} that only warns: ${found.text}` : `${opening} it passes.`)
}

function testsOf({ project }: Build, model: DbtNode): DbtNode[] {
  const isAbout = ({ kind, subject, parents }: DbtNode) =>
    kind === 'test' && (subject ? subject === model.id : parents.includes(model.id))
  return project.contents.nodes.filter(isAbout).sort((a, b) => (a.id < b.id ? -1 : 1))
}

async function runTest(build: Build, test: DbtNode): Promise<Finding | undefined> {
  const { sql, used, count, warnIf, errorIf, limit } = await build.render<Thresholds>(test)
  const rows = `select * from (${sql.replace(/;\s*$/, '')}\n) dbt_internal_test${limit === null ? '' : ` limit ${limit}`}`
  const verdict = `select ${count} as failures, ${count} ${warnIf} as warns, ${count} ${errorIf} as fails from (${rows}) dbt_rows`
  const found = await build.select(test, { sql: verdict, used })
  const [figure = null, warns, errs] = found.row(0)
  if (figure === null)
    throw new SpecError(`The fail_calc of the test ${quote(test.names[0])} gives null. Wrap it in coalesce(…, 0).`)
  const fails = Boolean(errs) && !test.isWarning
  if (!warns && !fails) return undefined
  const shown = `${count} is ${printValue(figure, found.schema[0]!.type)}:\n${previewTable(await build.select(test, { sql: rows, used }))}`
  return { fails, text: `${test.names[0]} (${build.project.pathOf(test)})\n${indent(shown)}` }
}
