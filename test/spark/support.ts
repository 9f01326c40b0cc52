import { afterAll } from 'vitest'
import { endRun } from '../../src/cleanup.js'
import type { SparkTable } from '../../src/engines/spark/table.js'
import { sparkEngine } from '../../src/engines/spark/engine.js'
import type { Job } from '../../src/jobs/job.js'
import { Case, RESULT } from '../../src/world/case.js'
import { run } from '../../src/world/run.js'
import { Scenario } from '../../src/world/scenario.js'

/** scripts/test-spark.js runs these tests twice. What does not depend on Spark's mode runs only the first time. */
export const IS_CONNECT = process.env.FRAMES_SPARK?.startsWith('sc://') ?? false

/** It then runs a few of the files on Spark 3.5, which has no `time` or `variant`. */
export const IS_SPARK_35 = process.env.SPARK_UNDER_TEST === '3.5'

/** A scenario for tests that drive the worker from this process. */
export function scenarioWith(settings = {}) {
  afterAll(endRun)
  return new Scenario(settings)
}

export function caseOf(tables) {
  return Object.entries(tables).reduce((state, [name, table]) => state.withTable(name, table, 'a test'), Case.EMPTY)
}

export async function resultOf(scenario: Scenario, job: Job, tables = {}) {
  return (await run(scenario, caseOf(tables), { job })).table(RESULT)
}

export const sql = (text: string): Job => ({ run: (inputs) => sparkEngine.run({ text }, inputs) })

export async function inSpark(scenario: Scenario, frame) {
  return (await resultOf(scenario, sql('select * from t'), { t: frame })) as SparkTable
}

/** A doc string. */
export const doc = (text: string) => `"""\n${text}\n"""`

/** Support code that makes each function of a Python file a transformation of the same name. */
export function transformationsIn(path: string, source: string, library: string) {
  const names = [...source.matchAll(/^def ([a-z]\w*)/gm)].map(([, name]) => name)
  const define = (name) =>
    `frames.defineTransformation('${name}', frames.python('${path}:${name}', { library: '${library}' }))\n`
  return names.map(define).join('')
}
