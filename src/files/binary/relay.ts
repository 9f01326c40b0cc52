// The thread between a caller that waits and the helper process. See helper.ts.
import { fork, type ChildProcess } from 'node:child_process'
import { tmpdir } from 'node:os'
import { parentPort, workerData } from 'node:worker_threads'
import { packageFile } from '../../package-files.js'
import { grouped } from '../../text/words.js'
import { MAX_TABLE_BYTES, MIB } from '../limits.js'
import type { RelayData, Reply, Request } from './helper.js'

const STOPPED = `It is damaged, or takes more than ${grouped(MAX_TABLE_BYTES / MIB)} MiB to unpack, which is the limit.`

const { port, replied } = workerData as RelayData
let helper: ChildProcess | undefined
let isAwaited = false

port.on('message', (request: Request) => {
  isAwaited = true
  helper ??= start()
  helper.send(request)
})

parentPort!.on('message', () => {
  helper?.kill('SIGKILL')
  process.exit()
})

function start(): ChildProcess {
  // The user's loaders and debugger are not for this process, and Windows cannot remove a folder that it stands in.
  const options = { execArgv: [], env: { ...process.env, NODE_OPTIONS: '' }, cwd: tmpdir(), windowsHide: true }
  const child = fork(packageFile('dist/files/binary/serve.js'), {
    ...options,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  })
  const end = (problem: string) => {
    if (helper !== child) return
    helper = undefined
    answer({ problem })
  }
  child.on('message', answer)
  child.on('exit', () => end(STOPPED))
  child.on('error', ({ message }) => end(`The process that reads such files could not run: ${message}.`))
  return child
}

function answer(reply: Reply): void {
  if (!isAwaited) return
  isAwaited = false
  port.postMessage(reply)
  Atomics.store(replied, 0, 1)
  Atomics.notify(replied, 0)
}
