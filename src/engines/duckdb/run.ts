import type { JobInputs, JobOutputs } from '../job.js'
import type { Script } from '../sql/script.js'

export function runOnDuckDb(script: Script, inputs: JobInputs): Promise<JobOutputs> {
  return Promise.reject(new Error(`SQL cannot run yet: ${script.text} ${inputs.tableNames.length}`))
}
