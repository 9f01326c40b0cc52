import type { JobInputs } from '../engines/inputs.js'
import { printTimestamp } from '../types/dates.js'
import { TIMESTAMP } from '../types/model.js'
import type { DbtNode, DbtProject } from './project.js'

export interface Rendered {
  sql: string
  /** The nodes that it refers to. */
  used: string[]
}

export interface RenderOptions {
  vars: Record<string, unknown>
  macros: Readonly<Record<string, string>>
  envVars: Readonly<Record<string, string>>
}

/** A stretch of time for which a microbatch model runs. The other end is python/cucumber_frames/dbt/batches.py. */
export interface Batch {
  start: string
  end: string
  /** The parents that are cut to it. */
  filtered: string[]
  /** Set if no parent has rows in it, and other such batches are not run. */
  standsForOthers?: boolean
}

/** What to render of a node: its own SQL, unless a `text` or a `part` is named. */
export interface RenderRequest {
  fullRefresh?: boolean
  batch?: Batch
  text?: string
  /** The other end is python/cucumber_frames/dbt/materializing.py. */
  part?: 'strategy' | 'plain strategy' | 'batches' | 'first snapshot' | 'snapshot changes' | 'snapshot merge'
  /** Those that the part fills. */
  columns?: readonly string[]
}

/** What a macro asks of the warehouse. The other end is python/cucumber_frames/dbt/stand_in.py. */
export type Question = [kind: 'exists' | 'columns' | 'count' | 'query' | 'tables', subject: string]
type Answerer = (question: Question, used: readonly string[]) => Promise<unknown>

/** Has dbt render a node, again with each answer until it has no more questions. */
export class Renderer {
  constructor(
    private readonly project: DbtProject,
    private readonly options: RenderOptions,
    private readonly now: JobInputs['now'],
  ) {}

  async render<More extends object>(node: DbtNode, more: RenderRequest, answer: Answerer): Promise<Rendered & More> {
    const answers: Record<string, unknown> = {}
    const now = this.now === undefined ? undefined : printTimestamp(this.now, TIMESTAMP)
    const request = { about: 'sql', ...this.options, now, fullRefresh: true, ...more, answers }
    for (;;) {
      const reply = await this.project.ask<Rendered & More & { question?: string }>(node, request)
      if (reply.question === undefined) return reply
      answers[reply.question] = await answer(JSON.parse(reply.question) as Question, reply.used)
    }
  }
}
