import { take, workerTopic, workerTopics } from '../record/channel.js'
import { MUTATION_TOPIC, type FileMutation } from '../record/mutation.js'
import { rowsAllowed, secretsIn } from '../record/privacy.js'
import type { StepRecord, WorkerRecord } from '../record/records.js'
import { RunLog } from '../suite/run-log.js'
import { transformations } from '../world/transformations.js'

/** What Cucumber says of a run, and what its workers and `mutate` have recorded. */
export class RecordedRun {
  readonly log = new RunLog({
    started: (_, { workerId }) => this.#hear(workerTopic(workerId)),
    finished: (_, attempt) => {
      for (const record of take<StepRecord>(this.folder, attempt.id)) attempt.records.set(record.id, record)
    },
  })
  readonly #workers: WorkerRecord[] = []

  constructor(private readonly folder: string) {}

  mutation(): FileMutation[] | undefined {
    return take<FileMutation[]>(this.folder, MUTATION_TOPIC)[0]
  }

  /** What the workers said of themselves. In a dry run there are none, and this process speaks for them. */
  workers(): WorkerRecord {
    for (const topic of workerTopics(this.folder)) this.#hear(topic)
    // A hook that fails ahead of ours leaves the settings unknown, and with them what its message may not show.
    const hookFailed = this.log.hookResults.some(({ status }) => String(status) === 'FAILED')
    return {
      rows: this.#workers[0]?.rows ?? (hookFailed ? 0 : rowsAllowed()),
      secrets: [...secretsIn(), ...this.#workers.flatMap(({ secrets }) => secrets)],
      transformations: [...transformations.names, ...this.#workers.flatMap((worker) => worker.transformations)],
    }
  }

  #hear(topic: string): void {
    this.#workers.push(...take<WorkerRecord>(this.folder, topic))
  }
}
