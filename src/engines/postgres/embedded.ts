import { Duplex } from 'node:stream'
import { Worker } from 'node:worker_threads'
import { FramesError, messageOf } from '../../errors.js'
import { packageFile } from '../../package-files.js'
import { pg, type Backend } from './backend.js'

const THREAD = packageFile('dist/engines/postgres/embedded-thread.js')

/** PostgreSQL in a thread, as a socket that a client can talk to. */
class Socket extends Duplex {
  readonly thread: Worker

  constructor(usesCache: boolean) {
    super()
    // PostgreSQL must reach its own limit on recursion before Node does.
    this.thread = new Worker(THREAD, { workerData: { usesCache }, execArgv: [], resourceLimits: { stackSizeMb: 64 } })
    this.thread.on('message', (bytes: Uint8Array) =>
      this.push(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)),
    )
    this.thread.on('error', (error: Error) => this.destroy(error))
    this.thread.on('exit', () => this.destroy())
  }

  connect(): void {
    process.nextTick(() => this.emit('connect'))
  }

  setNoDelay(): void {}

  override _read(): void {}

  override _write(bytes: Buffer, _: string, done: () => void): void {
    this.thread.postMessage(Uint8Array.prototype.slice.call(bytes))
    done()
  }
}

export async function startEmbedded(usesCache: boolean): Promise<Backend> {
  const socket = new Socket(usesCache)
  const place = { host: 'embedded', user: 'postgres', database: 'postgres', ssl: false, options: ' ' }
  const client = new (pg().Client)({ ...place, stream: () => socket })
  client.on('error', () => {})
  await client.connect().catch((error: unknown) => {
    throw new FramesError(`The embedded PostgreSQL did not start: ${messageOf(error)}`)
  })
  return {
    client,
    // The half microsecond outweighs the rounding of a double.
    setClock: (now) =>
      socket.thread.postMessage({ milliseconds: now === undefined ? now : Number(now / 1000n) / 1000 + 0.0005 }),
    keepsNodeRunning: (keeps) => socket.thread[keeps ? 'ref' : 'unref'](),
    stop: async () => void (await socket.thread.terminate()),
  }
}
