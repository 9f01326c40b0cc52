import type { JobInputs, JobOutputs } from '../engines/inputs.js'

/** A function from named tables to named tables. It may be run again, on the same tables or on others. */
export interface Job {
  run(inputs: JobInputs): Promise<JobOutputs>
}
