// Steps may run in other processes or threads than the formatter. Cucumber's own way across, an attachment, needs a
// World that has `attach` and shows up in every other formatter, so records go through a private folder instead.
import { appendFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const VARIABLE = 'CUCUMBER_FRAMES_RECORDS'

/** By topic, what was sent from the formatter's own thread, which needs no file. */
let nearby: Map<string, string> | undefined

/** Makes the folder, and names it to this process and to the workers that it starts. */
export function openChannel(): { folder: string; close: () => void } {
  const folder = mkdtempSync(join(tmpdir(), 'cucumber-frames-report-'))
  const close = () => {
    delete process.env[VARIABLE]
    nearby = undefined
    discard(folder)
  }
  process.env[VARIABLE] = folder
  nearby = new Map()
  return { folder, close }
}

export function recordsFolder(): string | undefined {
  return process.env[VARIABLE]
}

/** Each topic has one writer, so lines never interleave. */
export function send(folder: string, topic: string, record: unknown): void {
  try {
    const line = `${JSON.stringify(record)}\n`
    if (nearby) nearby.set(topic, (nearby.get(topic) ?? '') + line)
    else appendFileSync(join(folder, topic), line)
  } catch {
    // A report without its samples is better than a scenario that fails for want of them.
  }
}

/** Reads a topic and removes it, so that a run which is killed leaves next to no data behind. */
export function take<T>(folder: string, topic: string): T[] {
  const path = join(folder, topic)
  const isFiled = !nearby?.has(topic) && existsSync(path)
  const text = isFiled ? readFileSync(path, 'utf8') : (nearby?.get(topic) ?? '')
  nearby?.delete(topic)
  if (isFiled) discard(path)
  return text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line) as T)
}

export function workerTopic(workerId: string | undefined): string {
  return `worker-${workerId ?? 'main'}`
}

export function workerTopics(folder: string): string[] {
  return [...readdirSync(folder), ...(nearby?.keys() ?? [])].filter((topic) => topic.startsWith(workerTopic('')))
}

function discard(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true, maxRetries: 3 })
  } catch {
    // On Windows a virus scanner may hold a file, which must not cost the report.
  }
}
