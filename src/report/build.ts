import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { project } from '../project.js'
import { note, type Exhibit } from '../record/exhibit.js'
import { RunLog, type Planned } from '../suite/run-log.js'
import { Anchors } from './anchors.js'
import { exhibitFailure } from './failure.js'
import { Indexes } from './indexes.js'
import type { Report } from './model.js'
import { Outline } from './outline.js'
import { RecordedRun } from './recorded-run.js'
import { redact } from './redact.js'
import { statusOf, toMilliseconds } from './steps.js'
import { strengthOf } from './strength.js'

export function buildReport(run: RecordedRun): Report {
  const { log } = run
  const { rows, secrets, transformations } = run.workers()
  const [anchors, indexes] = [new Anchors(), new Indexes(transformations)]
  const context = { rows, hooks: log.hooks, anchors, indexes, planned: byWrittenScenario(log) }
  const features = log.documents
    .toSorted((a, b) => (a.uri! < b.uri! ? -1 : 1))
    .flatMap(({ uri, feature }) => (feature ? new Outline(uri!, context).section(feature) : []))
  const report = { title: projectName(), timing: timingOf(log), problems: problemsOf(log, rows), rows, features }
  const mutation = run.mutation()
  const strength = mutation && strengthOf(mutation, rows, anchors)
  return redact({ ...report, ...indexes.finish(anchors), strength }, secrets)
}

function byWrittenScenario(log: RunLog): Map<string, Planned[]> {
  const groups = new Map<string, Planned[]>()
  for (const planned of log.planned.values()) {
    const id = planned.pickle.astNodeIds[0]!
    if (!groups.get(id)?.push(planned)) groups.set(id, [planned])
  }
  return groups
}

function problemsOf({ parseErrors, hookResults, finished }: RunLog, rows: number): Exhibit[] {
  const failedHooks = hookResults.filter((result) => statusOf(result) === 'failed')
  const distinct = new Map(failedHooks.map((result) => [result.message, result])).values()
  return [
    ...parseErrors.map(({ source, message }): Exhibit => ({
      kind: 'text',
      caption: `${source.uri} cannot be read`,
      text: message,
      isError: true,
    })),
    ...[...distinct].flatMap((result) => [
      note('A BeforeAll or AfterAll hook failed.'),
      ...exhibitFailure(result, rows)[0],
    ]),
    ...((!finished || finished.exception) && failedHooks.length + parseErrors.length === 0
      ? [note("The run broke off. Cucumber's output says why.")]
      : []),
  ]
}

function timingOf({ started, finished }: RunLog): Report['timing'] {
  if (!started || !finished) return undefined
  const [from, to] = [toMilliseconds(started.timestamp), toMilliseconds(finished.timestamp)]
  return { started: from, milliseconds: to - from }
}

function projectName(): string {
  try {
    const { name } = JSON.parse(readFileSync(join(project.folder, 'package.json'), 'utf8')) as { name?: unknown }
    if (typeof name === 'string' && name !== '') return name
  } catch {
    // A project needs no package.json to have a report.
  }
  return 'Specifications'
}
