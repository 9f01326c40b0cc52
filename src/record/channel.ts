// Steps may run in other processes or threads than the formatter. Cucumber's own way across, an attachment, needs a
// World that has `attach` and shows up in every other formatter, so records go through a private folder instead.
import { appendFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const VARIABLE = 'CUCUMBER_FRAMES_RECORDS'

/** Makes the folder, and names it to this process and to the workers that it starts. */
export function openChannel(): { folder: string; close: () => void } {
  const folder = mkdtempSync(join(tmpdir(), 'cucumber-frames-report-'))
  const close = () => {
    delete process.env[VARIABLE]
    discard(folder)
  }
  process.env[VARIABLE] = folder
  return { folder, close }
}

export function recordsFolder(): string | undefined {
  return process.env[VARIABLE]
}

/** Each topic has one writer, so lines never interleave. */
export function send(folder: string, topic: string, record: unknown): void {
  try {
    appendFileSync(join(folder, topic), `${JSON.stringify(record)}\n`)
  } catch {
    // A report without its samples is better than a scenario that fails for want of them.
  }
}

/** Reads a topic and removes it, so that a run which is killed leaves next to no data behind. */
export function take<T>(folder: string, topic: string): T[] {
  const path = join(folder, topic)
  if (!existsSync(path)) return []
  const whole = readFileSync(path, 'utf8').split('\n').slice(0, -1)
  discard(path)
  return whole.map((line) => JSON.parse(line) as T)
}

export function workerTopic(workerId: string | undefined): string {
  return `worker-${workerId ?? 'main'}`
}

export function workerTopics(folder: string): string[] {
  return readdirSync(folder).filter((topic) => topic.startsWith(workerTopic('')))
}

function discard(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true, maxRetries: 3 })
  } catch {
    // On Windows a virus scanner may hold a file, which must not cost the report.
  }
}
