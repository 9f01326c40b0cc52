// The thread that runs PGlite, which blocks while it works and has no timeouts. See embedded.ts.
import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { parentPort, workerData } from 'node:worker_threads'
import { gunzipSync, gzipSync } from 'node:zlib'
import { PGlite, type Extensions } from '@electric-sql/pglite'
import { readCached, writeCached } from '../../runtimes/cache-folder.js'

const require = createRequire(import.meta.url)
const contrib = dirname(require.resolve('@electric-sql/pglite/contrib/citext'))
const { version } = require(join(contrib, '../../package.json')) as { version: string }
const realNow = Date.now

const extensions: Extensions = {}
for (const name of readdirSync(contrib).filter((each) => each.endsWith('.cjs'))) {
  Object.assign(extensions, require(join(contrib, name)))
}

/** Making a new database takes several times as long as opening one. */
async function open(usesCache: boolean): Promise<PGlite> {
  const key = `pglite-${version}.tar.gz`
  const options = { extensions, relaxedDurability: true }
  const cached = usesCache ? readCached(key) : undefined
  try {
    if (cached) return await PGlite.create({ ...options, loadDataDir: new Blob([gunzipSync(cached)]) })
  } catch {
    // A damaged file is written again.
  }
  const made = await PGlite.create(options)
  if (usesCache) writeCached(key, gzipSync(await (await made.dumpDataDir('none')).arrayBuffer(), { level: 1 }))
  return made
}

const database = await open((workerData as { usesCache: boolean }).usesCache)
let turn = Promise.resolve()

parentPort!.on('message', (message: Uint8Array | { milliseconds?: number }) => {
  turn = turn.then(async () => {
    if (message instanceof Uint8Array) return parentPort!.postMessage((await database.execProtocolRaw(message)).slice())
    const { milliseconds } = message
    Date.now = milliseconds === undefined ? realNow : () => milliseconds
  })
})
