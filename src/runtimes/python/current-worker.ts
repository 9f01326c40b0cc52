import { atRunEnd } from '../../cleanup.js'
import type { ScenarioContext } from '../context.js'
import { sparkSettingsOf } from './spark-settings.js'
import { Worker } from './worker.js'

let current: { key: string; worker: Worker; ready: Promise<void> } | undefined

/** This thread's worker. A new one is started if there is none, or if the last has stopped or has other settings. */
export async function workerFor(scenario: ScenarioContext): Promise<Worker> {
  scenario.signal.throwIfAborted()
  const key = JSON.stringify([scenario.settings.python, sparkSettingsOf(scenario)])
  if (current?.key !== key || current.worker.isOver) {
    const [earlier, worker] = [current?.worker, new Worker(scenario.settings)]
    // Under `watch` it serves the next run too, and ends with this process.
    if (!scenario.overrides.isWatched) atRunEnd(() => worker.stop())
    current = { key, worker, ready: Promise.resolve(earlier?.stop()).then(() => worker.start(scenario)) }
  }
  const { worker, ready } = current
  await ready
  return worker
}
