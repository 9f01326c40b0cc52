import { mkdirSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { quoted, writeFeature } from '../drafts/gherkin.js'
import { SpecError } from '../errors.js'
import { writeText } from '../files/drafts.js'
import { indent } from '../text/layout.js'
import { grouped, listNames, plural, quote } from '../text/words.js'
import { convert, nameOf, type Converted } from './dbt/convert.js'
import { DbtSandbox, type ProfileOptions } from './dbt/sandbox.js'
import type { UnitTest, UnitTests } from './dbt/unit-test.js'
import { FOUND_PROBLEMS } from './exit.js'
import { isTaken } from './init.js'

export function fromDbt(folder: string, { out, ...profile }: ProfileOptions & { out: string }): Promise<void> {
  return DbtSandbox.use(folder, profile, async (sandbox) => {
    const { tests, disabled, packages } = await sandbox.project.unitTests<UnitTests>()
    for (const name of disabled) console.log(`Left out ${quote(name)}: it is disabled, or its model is.`)
    if (packages.length > 0) console.log(`Left out the unit tests of the packages ${listNames(packages)}.`)
    if (tests.length === 0) throw new SpecError('The project has no unit tests. To start without any, use: init --dbt')

    const modelOf = (test: UnitTest) => nameOf(sandbox.project.node(test.model))
    const pathOf = (model: string) => join(out, `${model}.feature`)
    const models = [...new Set(tests.map(modelOf))].sort()
    const taken = models.map(pathOf).filter(isTaken)
    if (taken.length > 0)
      throw new SpecError(`Nothing was written, so as not to overwrite ${listNames(taken)}. Give --out another folder.`)

    const features = new Map<string, Converted[]>()
    for (const [i, test] of tests.entries()) {
      console.error(`Trying ${i + 1} of ${tests.length}: ${test.name}`)
      const scenario = await convertAloud(sandbox, test, `${quote(test.name)} of ${modelOf(test)}`)
      if (scenario) features.set(modelOf(test), [...(features.get(modelOf(test)) ?? []), scenario])
    }
    mkdirSync(out, { recursive: true })
    const background = {
      keyword: 'Given',
      text: `the dbt project ${quoted(sandbox.pathFrom(realpathSync(out)))}`,
    } as const
    for (const [model, scenarios] of features) {
      writeText(pathOf(model), writeFeature(model, [background], scenarios))
      console.log(`Created ${pathOf(model)}`)
    }

    const written = [...features.values()].flat()
    const passing = written.filter(({ failure }) => failure === undefined).length
    console.log(
      `\nOf ${plural(tests.length, 'unit test')}, ${grouped(written.length)} written and ${grouped(passing)} passing.`,
    )
    if (profile.adapter ?? profile.target) console.log(`To run them, give the setting dbt: ${JSON.stringify(profile)}`)
    if (passing < tests.length) process.exitCode = FOUND_PROBLEMS
  })
}

/** Says whatever is not carried over as it was. */
async function convertAloud(sandbox: DbtSandbox, test: UnitTest, title: string): Promise<Converted | undefined> {
  try {
    const scenario = await convert(sandbox, test)
    for (const remark of scenario.remarks) console.log(`Note on ${title}: ${remark}`)
    if (scenario.failure !== undefined) console.log(`Written, but failing: ${title}\n${indent(scenario.failure)}\n`)
    return scenario
  } catch (error) {
    if (!(error instanceof SpecError)) throw error
    console.log(`Left out ${title}: ${error.message}`)
    return undefined
  }
}
