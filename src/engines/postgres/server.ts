import { randomBytes } from 'node:crypto'
import type { Client, ClientConfig } from 'pg'
import { atInterrupt, atRunEnd, unlessEnding } from '../../cleanup.js'
import { FramesError, messageOf, SpecError } from '../../errors.js'
import { once } from '../../lazy.js'
import { passwordsIn } from '../../runtimes/python/secrets.js'
import { pg, type Backend } from './backend.js'

const PATIENCE_MS = 5000
const NO_PRIVILEGE = '42501'

/** Makes a database on a server. It is dropped by `stop`, at the end of the run, or on Ctrl-C. */
export async function startOnServer(url: string): Promise<Backend> {
  await unlessEnding()
  const name = `cucumber_frames_${randomBytes(8).toString('hex')}`
  const onServer = async (sql: string) => {
    const admin = await connect(url)
    await admin.query(sql).finally(() => admin.end())
  }
  await onServer(`create database ${name} template template0 encoding 'UTF8'`).catch((error: unknown) => {
    if (error instanceof FramesError) throw error
    const remedy =
      (error as { code?: string }).code === NO_PRIVILEGE ? ' Give its role the right: alter role … createdb' : ''
    throw new SpecError(`The PostgreSQL server will not make a database for the run: ${messageOf(error)}.${remedy}`)
  })
  const stop = once(async () => {
    forget()
    await onServer(`drop database if exists ${name} with (force)`)
  })
  const forget = atInterrupt(stop)
  atRunEnd(stop)
  const client = await connect(url, name)
  const socket = client as Client & Record<'ref' | 'unref', () => void>
  return { client, stop, keepsNodeRunning: (keeps) => socket[keeps ? 'ref' : 'unref']() }
}

async function connect(url: string, database?: string): Promise<Client> {
  const address = new URL(url)
  if (database) address.pathname = database
  const config: ClientConfig = { connectionString: address.href, connectionTimeoutMillis: PATIENCE_MS }
  try {
    const client = new (pg().Client)({ ...config, application_name: 'cucumber-frames' })
    client.on('error', () => {})
    await client.connect()
    return client
  } catch (error) {
    const reason = messageOf(error) || String((error as { code?: string }).code)
    throw new SpecError(
      `Cannot reach PostgreSQL at ${address.host || 'its socket'}: ${passwordsIn(url).reduce((text, secret) => text.replaceAll(secret, '***'), reason)}. ` +
        'Check that the server is running, and the setting "postgres" or FRAMES_POSTGRES.',
    )
  }
}
