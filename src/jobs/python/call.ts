import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { JobInputs, JobOutputs } from '../../engines/inputs.js'
import { runInWorker } from '../../engines/spark/exchange.js'
import { JobError, SpecError } from '../../errors.js'
import { noteUnseenReads } from '../../file-uses.js'
import { sendFrame } from '../../runtimes/python/crossing.js'
import { workerFor } from '../../runtimes/python/current-worker.js'
import type { Failure } from '../../runtimes/python/messages.js'
import { pythonEnvironment } from '../../runtimes/python/process.js'
import type { Worker } from '../../runtimes/python/worker.js'
import type { Dtypes } from '../../settings/settings.js'
import { doubtClockCalls } from './clock.js'
import { doubtSkippedCells } from './notebook.js'

interface PythonFunction {
  path: string
  name: string
  library: string
  dtypes?: Dtypes
}

export async function callFunction(
  { path, name, library, dtypes }: PythonFunction,
  inputs: JobInputs,
): Promise<JobOutputs> {
  const { scenario, parameters, hasInput, inputName = '', inputIsNamed } = inputs
  return runFile(path, name, `${path}:${name}`, inputs, (worker) => ({
    do: 'call',
    function: name,
    library,
    params: parameters ? sendFrame(parameters, worker.folder) : null,
    input: hasInput ? inputName : null,
    inputIsNamed,
    dtypes: dtypes ?? scenario.settings.dtypes ?? null,
  }))
}

export async function runScript(path: string, commandLine: string, inputs: JobInputs): Promise<JobOutputs> {
  return runFile(path, '__main__', path, inputs, () => ({ do: 'main', commandLine }))
}

async function runFile(
  path: string,
  name: string,
  title: string,
  inputs: JobInputs,
  requestFor: (worker: Worker) => object,
): Promise<JobOutputs> {
  const file = resolve(inputs.scenario.findPath(path))
  noteUnseenReads()
  const worker = await workerFor(inputs.scenario)
  const explain = ({ refused, type, reason, traceback }: Failure) => {
    if (refused) return new SpecError(`${title}: ${reason}`)
    const said = reason ? `${type}: ${reason}` : type!
    return new JobError(`${title} failed. ${said}\n\n${traceback}`.trim(), said)
  }
  const variables = { environment: pythonEnvironment(), given: inputs.variables ?? {} }
  const request = { ...requestFor(worker), ...variables, file, now: inputs.now?.toString() ?? null }
  const [outputs, { asked }] = await runInWorker<{ asked: string[] }>(worker, inputs, request, { explain })
  const source = readFileSync(file, 'utf8')
  if (inputs.now !== undefined) doubtClockCalls(path, name.split('.')[0]!, source)
  if (name === '__main__') doubtSkippedCells(path, source)
  const named = [...outputs.tables.values()]
  return { ...outputs, asked, result: outputs.result ?? (named.length === 1 ? named[0] : undefined) }
}
