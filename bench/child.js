// Does one task of one job: writes its input files, or measures one of its sides on them.
import { deepStrictEqual } from 'node:assert'
import { setImmediate } from 'node:timers/promises'
import { median } from './harness.js'
import { GROWTH } from './jobs/index.js'

const [name, task, scale] = process.argv.slice(2)
const job = GROWTH.find((each) => each.name === name)
const rows = job.rows * Number(scale)
const RUNS = scale === '1' ? 7 : 3

if (task === 'prepare') {
  job.prepare?.(rows)
} else {
  const before = process.memoryUsage.rss()
  const input = job.load?.() ?? {}
  await timeOnce(input)
  // Taken after one run, because Polars frees a frame only when JavaScript collects it.
  const peakBytes = process.resourceUsage().maxRSS * 1024
  const times = []
  while (times.length < RUNS) times.push(await timeOnce(input))
  console.log(
    JSON.stringify({ median: median(times), peakBytes, grownBytes: peakBytes - before, inputBytes: input.bytes }),
  )
}

async function timeOnce(input) {
  globalThis.gc()
  await setImmediate()
  const started = performance.now()
  const answer = await job[task](input, rows)
  const took = performance.now() - started
  deepStrictEqual(answer, job.answers(rows)[task])
  return took
}
